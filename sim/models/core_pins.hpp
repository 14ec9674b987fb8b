// Pins on a Verilated core_harness.
#pragma once

#include <algorithm>
#include <string>

#include "uwram/assembler.hpp"
#include "verilated_pins.hpp"

namespace uwram {

template <class Model>
class CorePins : public VerilatedPins<Model> {
 public:
  CorePins(unsigned width, unsigned log_capacity, const RtlOptions& options)
      : VerilatedPins<Model>({width, log_capacity, true, true, true, true}, options),
        width_(width) {
    this->model().peek = 0;
  }

  void set_observer(const Observer& observer) override {
    VerilatedPins<Model>::set_observer(observer);
    running_ = false;
    step_.stores.clear();
  }

 private:
  ProgramEvents events() override {
    const Model& model = this->model();
    return {model.program_begins != 0, model.program_rests != 0, model.program_runs != 0,
            model.retire != 0, model.conflict != 0};
  }

  void annotate() override {
    Model& model = this->model();
    constexpr std::size_t kLength = sizeof(model.instruction_text);
    std::string text = model.executing ? disassemble(model.instruction) : "";
    text.resize(kLength, ' ');
    std::reverse(text.begin(), text.end());  // A Verilog string has its first letter on top.
    for (std::size_t word = 0; word < kLength / 4; ++word) {
      std::uint32_t letters = 0;
      for (std::size_t byte = 0; byte < 4; ++byte) {
        letters |= std::uint32_t{static_cast<std::uint8_t>(text[4 * word + byte])} << (8 * byte);
      }
      model.instruction_text[word] = letters;
    }
    model.eval();
  }

  void before_edge() override {
    const Model& model = this->model();
    const bool resumes = model.program_runs && !running_;
    running_ = model.program_runs;
    retiring_ = running_ && model.retire;
    if (!running_) return;
    peek();
    if (resumes) read_registers(step_.before);
    step_.pc = model.pc;
    step_.word = model.instruction;
    constexpr std::size_t kBanks = sizeof(model.store_address) / sizeof(model.store_address[0]);
    for (std::size_t bank = 0; bank < kBanks; ++bank) {
      if (!model.store_valid[bank]) continue;
      step_.stores.push_back({model.store_address[bank], model.store_value[bank]});
    }
  }

  void after_edge(std::uint64_t edge, const Observer& observer) override {
    if (!retiring_) return;
    peek();
    read_registers(step_.after);
    step_.cycle = edge;
    std::stable_sort(step_.stores.begin(), step_.stores.end(),
                     [](const Store& a, const Store& b) { return a.address < b.address; });
    observer(step_);
    step_.before = step_.after;
    step_.stores.clear();
  }

  void peek() {
    Model& model = this->model();
    model.peek = 1;
    model.eval();
    model.peek = 0;  // The next edge of the clock shows this to the model.
  }

  void read_registers(Registers& registers) {
    const Model& model = this->model();
    for (unsigned number = 0; number < kRegisterCount; ++number) {
      registers.scalar[number] = model.scalar_registers[number];
      for (unsigned lane = 0; lane < width_; ++lane) {
        registers.ultra[number][lane] = model.lane_registers[lane][number];
      }
    }
  }

  unsigned width_;
  bool running_ = false;
  bool retiring_ = false;
  Step step_;
};

}  // namespace uwram

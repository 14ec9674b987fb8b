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
      : VerilatedPins<Model>({width, log_capacity, true, true, true, true}, options) {}

 private:
  ProgramEvents events() override {
    const Model& model = this->model();
    return {model.program_begins != 0, model.program_rests != 0, model.retire != 0,
            model.conflict != 0};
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
};

}  // namespace uwram

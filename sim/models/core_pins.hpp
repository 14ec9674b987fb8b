// Pins on a Verilated core_harness.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "core_tracer.hpp"
#include "uwram/listing.hpp"
#include "verilated_pins.hpp"

namespace uwram {

template <class Model>
class CorePins : public VerilatedPins<Model> {
 public:
  CorePins(const MachineInfo& info, const RtlOptions& options)
      : VerilatedPins<Model>(info, options), width_(info.width) {
    this->model().peek_registers = 0;
    name_registers();
  }
  CorePins(unsigned width, unsigned log_capacity, const RtlOptions& options)
      : CorePins({width, log_capacity, true, true, true, true}, options) {}

  void set_observer(const Observer& observer) override {
    VerilatedPins<Model>::set_observer(observer);
    if (!observer) tracer_.forget();
  }

  void set_listing(const Listing& listing) override {
    listing_ = listing;
    name_registers();
  }

  void set_profiling(bool on) override { profiling_ = on; }

  std::optional<Registers> registers_at_stop(bool or_later) override {
    return at_stop_ || !or_later ? at_stop_ : read_registers();
  }

 private:
  static constexpr std::size_t kStages = 5;
  static constexpr std::size_t kExecute = 2;
  static constexpr std::size_t kCommit = 4;

  ProgramEvents events() override {
    const Model& model = this->model();
    ProgramEvents seen{model.program_begins != 0, model.program_rests != 0, model.program_runs != 0,
                       model.retire != 0,         model.conflict != 0,      model.operand_wait != 0,
                       model.memory_wait != 0,    model.branch_wait != 0};
    if (seen.begins) at_stop_.reset();
    if (profiling_ && seen.runs && !seen.conflict && !seen.branch_wait) {
      this->peek();
      seen.pc = model.stage_pc[kCommit];  // A bubble carries the pc of the instruction that waits.
    }
    return seen;
  }

  /// A Verilog string has its first letter on top.
  template <class Wide>
  static void put_text(Wide& signal, std::string text) {
    constexpr std::size_t kLength = sizeof(signal);
    text.resize(kLength, ' ');
    std::reverse(text.begin(), text.end());
    for (std::size_t word = 0; word < kLength / 4; ++word) {
      std::uint32_t letters = 0;
      for (std::size_t byte = 0; byte < 4; ++byte) {
        letters |= std::uint32_t{static_cast<std::uint8_t>(text[4 * word + byte])} << (8 * byte);
      }
      signal[word] = letters;
    }
  }

  /// A register that has several names gets them all, as in "S/U".
  void name_registers() {
    std::map<std::string, std::string> names;
    for (const ListedWord& word : listing_.words) {
      for (const auto& [plain, alias] : word.aliases) {
        std::string& all = names[plain];
        if (("/" + all + "/").find("/" + alias + "/") != std::string::npos) continue;
        all += (all.empty() ? "" : "/") + alias;
      }
    }
    for (unsigned number = 0; number < kRegisterCount; ++number) {
      put_text(this->model().scalar_name[number], names["s" + std::to_string(number)]);
      put_text(this->model().ultra_name[number], names["u" + std::to_string(number)]);
    }
  }

  void annotate() override {
    peek_at_registers();
    for (std::size_t stage = 0; stage < kStages; ++stage) {
      put_text(this->model().stage_text[stage], stage_text(stage));
    }
    this->evaluate();
  }

  /// The pc and the instruction, or the cause of the bubble.
  std::string stage_text(std::size_t stage) {
    constexpr std::array<const char*, 4> kBubbles = {"", "(operand)", "(memory)", "(branch)"};
    const Model& model = this->model();
    if (!model.stage_valid[stage]) return kBubbles.at(model.stage_bubble[stage]);
    const std::size_t pc = model.stage_pc[stage];
    const std::uint64_t word = model.stage_word[stage];
    const bool is_listed = pc < listing_.words.size() && listing_.program.words[pc] == word;
    return std::to_string(pc) + " " + (is_listed ? listing_.text(pc) : disassemble(word));
  }

  void before_edge() override {
    const Model& model = this->model();
    this->peek();
    probe_.restarting = model.restarting;
    probe_.empty = model.empty;
    probe_.retire = model.retire;
    probe_.stops = model.stops;
    probe_.spoils = model.spoils;
    probe_.leaves = model.leaves;
    probe_.pc = model.stage_pc[kExecute];
    probe_.word = model.stage_word[kExecute];
    probe_.awaits = static_cast<Awaited>(model.awaits);
    probe_.landing = model.lands;
    probe_.lanes_store = model.lanes_store;
    read_write_ports();
  }

  void read_write_ports() {
    const Model& model = this->model();
    for (std::size_t port = 0; port < probe_.scalars.size(); ++port) {
      probe_.scalars[port].reset();
      if (!model.scalar_valid[port]) continue;
      probe_.scalars[port] = ScalarWrite{model.scalar_number[port], model.scalar_value[port]};
    }
    probe_.ultra.mask = model.ultra_mask;
    probe_.ultra.number = model.ultra_number;
    for (unsigned lane = 0; lane < width_; ++lane) {
      probe_.ultra.value[lane] = model.ultra_value[lane];
    }
    probe_.stores.clear();
    constexpr std::size_t kBanks = sizeof(model.store_address) / sizeof(model.store_address[0]);
    for (std::size_t bank = 0; bank < kBanks; ++bank) {
      if (!model.store_valid[bank]) continue;
      probe_.stores.push_back({model.store_address[bank], model.store_value[bank]});
    }
  }

  std::size_t after_edge(std::uint64_t edge, const Observer& observer) override {
    tracer_.follow(probe_, edge, observer);
    if (const Registers* shadow = tracer_.after_stop()) at_stop_ = *shadow;
    if (tracer_.wants_registers()) tracer_.compare(read_registers());
    return tracer_.unreported();
  }

  void peek_at_registers() {
    this->model().peek_registers = 1;
    this->peek();
    this->model().peek_registers = 0;
  }

  Registers read_registers() {
    const Model& model = this->model();
    peek_at_registers();
    Registers registers;
    for (unsigned number = 0; number < kRegisterCount; ++number) {
      registers.scalar[number] = model.scalar_registers[number];
      for (unsigned lane = 0; lane < width_; ++lane) {
        registers.ultra[number][lane] = model.lane_registers[lane][number];
      }
    }
    return registers;
  }

  unsigned width_;
  bool profiling_ = false;
  Listing listing_;
  CoreProbe probe_;
  CoreTracer tracer_;
  std::optional<Registers> at_stop_;
};

}  // namespace uwram

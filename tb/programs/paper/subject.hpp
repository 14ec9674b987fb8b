// The `paper` program on a machine, with what it did kept for inspection.
#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <vector>

#include "uwram/machine.hpp"
#include "uwram/program.hpp"

namespace uwram {

using Words = std::vector<Word>;
using Addresses = std::set<std::uint32_t>;

/// The ultraword registers of sw/microcode/paper/registers.uasm.
enum class Ultra : std::uint8_t { I = 0, M = 1, O = 2, P = 3, P1 = 4, S = 5, U = 5, F1 = 7 };

class Subject {
 public:
  /// On a simulator that has only the program's instruction set.
  explicit Subject(const Program& program, unsigned width = 16, unsigned log_capacity = 7);
  explicit Subject(Isa isa, unsigned width = 16, unsigned log_capacity = 7);
  Subject(const Program& program, std::unique_ptr<Machine> machine);

  /// The command must succeed.
  Completion run(Op op, std::uint32_t index = 0, Word value = 0);
  Word value(Op op, std::uint32_t index) { return run(op, index).response.value; }

  /// Writes words 1, 2, ... of the memory.
  void write(const Words& words);
  /// Builds the tree of sw/examples/workloads/paper.ops.
  void load_example();

  /// Runs a command, and keeps its stores and the registers after its gather.
  void watch(Op op, std::uint32_t index, Word value = 0);
  [[nodiscard]] const Addresses& stores() const { return stores_; }
  /// The first `count` lanes.
  [[nodiscard]] Words lanes(Ultra name, unsigned count) const;

 private:
  std::unique_ptr<Machine> machine_;
  Addresses stores_;
  Registers gathered_;
};

}  // namespace uwram

// A core under test, with the golden model beside it.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "axis_host.hpp"
#include "uwram/golden.hpp"
#include "uwram/program.hpp"

namespace uwram {

/// The counters that say where the program's clocks went.
struct Counts {
  std::uint64_t cycles = 0, instructions = 0, conflicts = 0;
  std::uint64_t operand_waits = 0, memory_waits = 0, branch_waits = 0;

  [[nodiscard]] std::uint64_t causes() const {
    return instructions + conflicts + operand_waits + memory_waits + branch_waits;
  }
};

class Bench {
 public:
  /// The width is 8 (128 entries), or one that `make_core` takes.
  explicit Bench(unsigned width, const RtlOptions& options = {});

  AxisHost& host() { return dynamic_cast<AxisHost&>(*machine_); }
  [[nodiscard]] unsigned width() const { return machine_->info().width; }
  [[nodiscard]] std::uint32_t capacity() const { return machine_->info().capacity(); }
  [[nodiscard]] std::uint32_t size() const { return golden_.size(); }

  /// The t of the instruction table.
  [[nodiscard]] unsigned tree_stages() const { return width() <= 16 ? 2 : 3; }
  /// The latency of a handler that answers at once: five stages for `recv`, a clock for the answer,
  /// the responses' delay, and the queue's register.
  [[nodiscard]] std::uint64_t least_latency() const { return 5 + 1 + (4 + tree_stages()) + 1; }

  /// Offers the commands back to back.
  std::vector<Completion> run(const std::vector<Command>& commands);
  Completion run(Op op, std::uint32_t index = 0, Word value = 0);
  Status status(Op op, std::uint32_t index = 0, Word value = 0);
  /// The answer to a command that must succeed.
  Word value(Op op, std::uint32_t index = 0, Word value = 0);

  /// Runs the commands, and requires the golden model's response to each.
  std::vector<Completion> check(const std::vector<Command>& commands);
  /// Requires words 1..n to hold the golden model's tree.
  void check_memory();
  /// Has the core build a tree of the entries, and tells the golden model.
  void build(const std::vector<Word>& entries);

  void write(std::uint32_t first, const std::vector<Word>& words);
  std::vector<Word> read(std::uint32_t first, std::uint32_t count);
  std::uint64_t counter(Counter which);
  /// What the counters gain while the commands run.
  Counts count(const std::vector<Command>& commands);

  void load(const Program& program);
  /// Assembles, loads and starts a program.
  Status start(std::string_view source);
  void reset(unsigned length = 1);

 private:
  std::unique_ptr<Machine> machine_;
  GoldenMachine golden_;
};

}  // namespace uwram

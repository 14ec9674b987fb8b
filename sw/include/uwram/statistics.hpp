// What a run cost, as counted by the machine that ran it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "uwram/machine.hpp"

namespace uwram {

/// The commands that a workload's operations become. A `range` is two sums.
constexpr std::array<Op, 4> kMeasuredOps = {Op::Sum, Op::Update, Op::Access, Op::Select};

struct Spread {
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  std::uint64_t total = 0;
  std::uint64_t count = 0;

  void add(std::uint64_t sample);
  [[nodiscard]] double mean() const;
};

struct OpStatistics {
  Spread instructions;
  Spread latency;
  Spread cycles;  ///< Back to back: from the response before to this one.
  std::uint64_t conflict_cycles = 0;

  [[nodiscard]] std::uint64_t count() const { return latency.count; }
};

/// Totals over every array of a workload.
struct Statistics {
  std::uint32_t n = 0;  ///< The size of the largest array.
  std::uint64_t arrays = 0;
  std::uint64_t operations = 0;  ///< Workload operations that matched.
  std::uint64_t words_checked = 0;
  std::uint64_t mismatches = 0;  ///< A run stops at its first mismatch or hang.
  std::uint64_t cycles = 0;
  std::uint64_t setup_cycles = 0;
  std::array<OpStatistics, kMeasuredOps.size()> ops{};

  [[nodiscard]] const OpStatistics& of(Op op) const { return ops.at(static_cast<std::size_t>(op)); }
  void record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles);
};

/// Names what was measured. A machine that runs no microcode leaves `isa` and `program` empty.
struct RunLabel {
  std::string machine;
  std::string isa;
  std::string program;
};

/// The `--stats` document. It omits the figures that this machine cannot count.
std::string to_json(const Statistics& statistics, const RunLabel& label, const MachineInfo& info);

/// One row for each kind of command that ran, or nothing when none did.
std::string to_table(const Statistics& statistics, const MachineInfo& info);

}  // namespace uwram

// SPDX-License-Identifier: Apache-2.0
// What a run cost, as counted by the machine that ran it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram {

/// The commands that a workload's operations become. A `range` is two sums, and a compound
/// command that the machine lacks is the commands that it is composed from.
constexpr std::array<Op, 10> kMeasuredOps = {Op::Sum,   Op::Update, Op::Access, Op::Select,
                                             Op::Set,   Op::Bump,   Op::Take,   Op::Draw,
                                             Op::User0, Op::User1};

struct Spread {
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  std::uint64_t total = 0;
  std::uint64_t count = 0;

  void add(std::uint64_t sample);
  [[nodiscard]] double mean() const;
};

/// Where the cycles of a machine that runs microcode went. The six parts add up to its cycles.
struct CycleCauses {
  std::uint64_t issue = 0;          ///< One for each instruction.
  std::uint64_t operand_waits = 0;  ///< For a result that takes several cycles to compute.
  std::uint64_t memory_waits = 0;   ///< For words from the memory, or for a turn at it.
  std::uint64_t conflicts = 0;      ///< For lanes that meet in one bank.
  std::uint64_t branch_waits = 0;   ///< After a wrongly predicted branch, or a `ret`.
  /// The rest: filling the pipeline, and waiting for the host. Cycles are counted up to a response,
  /// so this is negative where the work for a command falls after its own.
  std::int64_t other = 0;

  /// Sets `other` so that the parts add up to `cycles`.
  void fill_to(std::uint64_t cycles);
};

struct OpStatistics {
  Spread instructions;
  Spread latency;
  Spread cycles;  ///< Back to back: from the response before to this one.
  std::uint64_t conflict_cycles = 0;
  std::uint64_t operand_wait_cycles = 0;
  std::uint64_t memory_wait_cycles = 0;
  std::uint64_t branch_wait_cycles = 0;

  [[nodiscard]] std::uint64_t count() const { return latency.count; }
  [[nodiscard]] CycleCauses causes() const;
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
  std::array<OpStatistics, kMeasuredOps.size()> ops{};  ///< In the order of `kMeasuredOps`.
  bool checked = true;  ///< False if no golden model saw the answers, as with `--no-check`.

  [[nodiscard]] const OpStatistics& of(Op op) const;
  [[nodiscard]] CycleCauses causes() const;
  void record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles);
};

/// The same with the program's named commands. Of those, a plain `Statistics` has only the
/// `operations` and the `cycles`.
struct ProgramStatistics : Statistics {
  using Row = std::pair<std::string, OpStatistics>;

  std::vector<Row> named{};  ///< In the order of their declarations.

  /// Nothing counted yet.
  static ProgramStatistics of_commands(const NamedCommands& commands);

  using Statistics::of;
  /// Throws std::out_of_range unless the program declares that name.
  [[nodiscard]] const OpStatistics& of(std::string_view name) const;
  /// Each kind of command that ran, the named ones last.
  [[nodiscard]] std::vector<Row> rows() const;
  [[nodiscard]] std::uint64_t commands() const;
  [[nodiscard]] CycleCauses causes() const;
  void record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles);
};

/// Names what was measured. A machine that runs no microcode leaves `isa` and `program` empty.
struct RunLabel {
  std::string machine;
  std::string isa;
  std::string program;
  unsigned radix = 0;  ///< Of the simulated stream engine; 0 for other machines.
};

/// The `--stats` document. It omits the figures that this machine cannot count.
std::string to_json(const Statistics& statistics, const RunLabel& label, const MachineInfo& info);
std::string to_json(const ProgramStatistics& statistics, const RunLabel& label,
                    const MachineInfo& info);

/// One row for each kind of command that ran, or nothing when none did.
std::string to_table(const Statistics& statistics, const MachineInfo& info);
std::string to_table(const ProgramStatistics& statistics, const MachineInfo& info);

/// The causes of the cycles, for each kind of command and in total. It is empty if no command ran,
/// or unless the machine counts both cycles and instructions.
std::string to_cause_table(const Statistics& statistics, const MachineInfo& info);
std::string to_cause_table(const ProgramStatistics& statistics, const MachineInfo& info);

}  // namespace uwram

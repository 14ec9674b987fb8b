// Runs a program that takes no commands: memory in, `halt`, memory out.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "uwram/machine.hpp"
#include "uwram/program.hpp"

namespace uwram {

struct Execution {
  /// `Halted` is success, and `Ok` means that it waits for a command. Nothing: it ran to the limit.
  std::optional<Status> status;
  /// Where it stopped or waits. At the limit, the last instruction that it finished, if any.
  std::optional<std::uint32_t> pc;
  /// The machine's own counters, which cannot be read at the limit.
  std::uint64_t instructions = 0;
  std::uint64_t cycles = 0;
  std::uint64_t conflict_cycles = 0;
};

/// Both throw MachineError for a word beyond the capacity.
void write_memory(Machine& machine, std::uint32_t first, const std::vector<Word>& words);
std::vector<Word> read_memory(Machine& machine, std::uint32_t first, std::uint32_t count);

/// Loads the program and runs it on the memory as it stands. `limit` is as for
/// `Machine::set_limit`. An opcode outside the program's set is illegal even if its unit is built.
Execution execute(Machine& machine, const Program& program, std::uint64_t limit,
                  const Observer& observer = {});

}  // namespace uwram

// Puts a program into a programmable machine.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/machine.hpp"
#include "uwram/program.hpp"

namespace uwram {

/// The commands that replace the program with these words: two halves for each. Throws
/// std::invalid_argument if there are no words.
std::vector<Command> load_commands(const std::vector<std::uint64_t>& words);

/// Replaces the program and runs it up to its first wait for a command. The machine must have no
/// command outstanding. Throws MachineError if the program stops or hangs before that.
void start_program(Machine& machine, const Program& program);

/// Where the program stands, which tells where it stopped. Discards outstanding completions.
std::uint32_t read_pc(Machine& machine);

}  // namespace uwram

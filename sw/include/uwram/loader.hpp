// Puts a program into a programmable machine.
#pragma once

#include "uwram/machine.hpp"
#include "uwram/program.hpp"

namespace uwram {

/// Replaces the program and runs it up to its first wait for a command. The machine must have no
/// command outstanding. Throws MachineError if the program stops or hangs before that.
void start_program(Machine& machine, const Program& program);

/// Where the program stands, which tells where it stopped. Discards outstanding completions.
std::uint32_t read_pc(Machine& machine);

}  // namespace uwram

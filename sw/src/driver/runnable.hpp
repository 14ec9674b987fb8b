// Fits a program to a core that may be older than its instructions.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/machine.hpp"
#include "uwram/program.hpp"

namespace uwram {

/// The program's own words, unless the machine lacks the escapes among them. A built-in program
/// then gives its form that needs none, and any other throws std::invalid_argument.
std::vector<std::uint64_t> runnable_words(Machine& machine, const Program& program);

/// Loads those, with each opcode outside the program's set made illegal, and does not start them.
void load_within_set(Machine& machine, const Program& program);

}  // namespace uwram

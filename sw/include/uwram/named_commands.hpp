// SPDX-License-Identifier: Apache-2.0
// The commands that a program declares with `.command`. docs/isa.md says how they travel.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uwram/program.hpp"
#include "uwram/protocol.hpp"

namespace uwram {

class Machine;

constexpr std::size_t kMaxNamedCommands = 16;

struct NamedCommand {
  std::string name;
  Op code = Op::User0;  ///< The one that carries it to the core.
  /// If it shares that code: the index and the value of a command that must go before it.
  std::optional<std::uint32_t> choice;
};

/// In the order of their declarations. A command's number is its place here.
using NamedCommands = std::vector<NamedCommand>;

/// What a host must know of a program, all of which is in its words.
struct ServedProgram {
  Program program;
  NamedCommands named;
  bool keeps_array = true;  ///< If not, the golden model has nothing to check.
  bool takes_clear = true;  ///< If not, a clear succeeds without reaching the program.
};

ServedProgram served(const Program& program);

/// Stands for the command of that number, on a machine that `serving` has made.
constexpr Op named_op(std::size_t number) { return static_cast<Op>(0x80 + number); }
constexpr bool is_named(Op op) { return op >= named_op(0); }
constexpr std::size_t number_of(Op op) { return static_cast<std::size_t>(op) - 0x80; }

/// The declared name of a named op, and otherwise `name(op)`.
std::string_view name(Op op, const NamedCommands& named);

/// The machine, which is running `program`, made to take its named ops. A named command may run for
/// longer the more have come before it, unless `Machine::set_limit` or the caller `has_limit`.
std::unique_ptr<Machine> serving(std::unique_ptr<Machine> machine, const Program& program,
                                 bool has_limit = false);

}  // namespace uwram

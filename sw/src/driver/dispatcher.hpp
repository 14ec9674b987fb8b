// How the commands of a host travel to a program that has named ones.
#pragma once

#include <optional>

#include "uwram/named_commands.hpp"

namespace uwram::detail {

struct Route {
  std::optional<Command> choice;  ///< Goes first, and its response is of no use.
  Command command;
};

Route route(const ServedProgram& program, Command command);

}  // namespace uwram::detail

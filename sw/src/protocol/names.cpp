#include "uwram/named_commands.hpp"
#include "uwram/protocol.hpp"
#include "uwram/protocol_table.hpp"

namespace uwram {

std::string_view name(Op op) {
  for (const auto* table : {&command_table(), &compound_command_table()}) {
    for (const CommandSpec& spec : *table) {
      if (spec.code == static_cast<unsigned>(op)) return spec.name;
    }
  }
  return "unassigned command";
}

std::string_view name(Op op, const NamedCommands& named) {
  if (is_named(op) && number_of(op) < named.size()) return named[number_of(op)].name;
  return name(op);
}

std::string_view name(Status status) {
  for (const StatusSpec& spec : status_table()) {
    if (spec.code == static_cast<unsigned>(status)) return spec.message;
  }
  return "unassigned status";
}

}  // namespace uwram

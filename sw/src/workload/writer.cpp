#include <ostream>
#include <string>
#include <string_view>

#include "uwram/workload.hpp"
#include "workload/operations.hpp"

namespace uwram {
namespace {

// Not the stream's own formatting, which a locale or a flag could change.
void write_number(std::ostream& out, Exact value) {
  out << (value < 0 ? " -" : " ") << std::to_string(static_cast<Word>(value < 0 ? -value : value));
}

}  // namespace

std::string_view name(ItemKind kind) { return workload::spec_of(kind).name; }

void write_item(std::ostream& out, const Item& item) { write_item(out, item, {}); }

void write_item(std::ostream& out, const Item& item, const NamedCommands& named) {
  const bool has_values = !item.values.empty();
  out << (item.kind == ItemKind::Array && !has_values ? workload::kSize->name
                                                      : workload::keyword_of(item, named));
  for (const Exact value : item.values) write_number(out, value);
  if (!has_values) {
    for (const Exact number : workload::numbers_of(item)) write_number(out, number);
  }
  out << '\n';
}

}  // namespace uwram

// Splits a line into fields, and remembers what separated them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "uwram/named_commands.hpp"

namespace uwram::workload {

/// What stands between a field and the one before it.
enum class Gap : std::uint8_t {
  Space,
  TypesetSpace,  ///< Non-breaking, thin or invisible.
  BareComma,     ///< A comma and nothing else.
  SpacedComma,
  Semicolon,
  Tab,
  Tabs,       ///< Alignment, or an empty cell.
  EmptyCell,  ///< Two commas or semicolons, or empty quotes.
  Bracket,
};

struct Field {
  std::string_view text;  ///< Never empty; without its quotes.
  Gap gap = Gap::Space;
  bool quoted = false;
};

using Fields = std::vector<Field>;

/// Replaces `fields` with the line's first `most` fields, which point into it. Throws BadLine,
/// also at a spreadsheet's error cell.
void split_fields(std::string_view line, std::size_t most, Fields& fields,
                  const NamedCommands& named = {});

}  // namespace uwram::workload

#pragma once

#include <cstdint>
#include <map>

#include "token.hpp"

namespace uwram::assembly {

/// A label or a constant.
struct Definition {
  std::int64_t value = 0;
  Position position;
};

using Symbols = std::map<Symbol, Definition>;

/// Takes one expression: C's operators and precedence on signed 64-bit values. Overflow is an
/// error.
std::int64_t evaluate(Cursor& cursor, const Symbols& symbols);

/// Takes the rest of the line. A number that stands alone may reach 2^64 - 1, and gives its bits.
std::int64_t evaluate_word(Cursor& cursor, const Symbols& symbols);

/// As the first, but fails, speaking of `what`, unless the value lies from `low` to `high`.
std::int64_t evaluate(Cursor& cursor, const Symbols& symbols, std::string_view what,
                      std::int64_t low, std::int64_t high);

}  // namespace uwram::assembly

// Finds two names that are live in one register at once: on some path through the program, a word
// that was written under one name is read under the other.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "aliases.hpp"

namespace uwram::assembly {

/// One warning for each such pair. `operands` has the tokens of each of the words.
std::vector<std::string> sharing_warnings(const std::vector<std::uint64_t>& words,
                                          const std::vector<Line>& operands,
                                          const Aliases& aliases);

}  // namespace uwram::assembly

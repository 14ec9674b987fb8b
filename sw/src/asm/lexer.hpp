#pragma once

#include <string_view>
#include <vector>

#include "limits.hpp"
#include "token.hpp"

namespace uwram::assembly {

/// Splits text into its non-empty lines. The tokens point into `text`.
std::vector<Line> tokenize(std::string_view text, const Position& start, TokenBudget& budget);

}  // namespace uwram::assembly

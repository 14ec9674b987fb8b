// Reads one cell as a whole number.
#pragma once

#include <string_view>

#include "uwram/exact.hpp"

namespace uwram::workload {

/// The text without its leading plus or minus, if it has one.
std::string_view without_sign(std::string_view text);

/// Throws BadLine. A magnitude beyond any word saturates, so it still fails its range check.
Exact parse_number(std::string_view text);

}  // namespace uwram::workload

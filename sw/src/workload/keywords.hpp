// Decides what a line is from its words: an operation, a header row or a mistake.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fields.hpp"

namespace uwram::workload {

enum class Keyword : std::uint8_t { Size, Array, Sum, Update, Access, Select, Range };

std::optional<Keyword> find_keyword(std::string_view word);

/// How many numbers follow the keyword; for an array, at least.
constexpr std::size_t argument_count(Keyword keyword) {
  return keyword == Keyword::Update || keyword == Keyword::Range ? 2 : 1;
}

/// How a line with this keyword is written, such as "update INDEX DELTA".
std::string_view usage(Keyword keyword);

/// For a line that starts with no keyword: returns if it is a header row or Excel's `sep=;`, and
/// otherwise throws BadLine.
void require_header(const Fields& fields);

}  // namespace uwram::workload

// Decides what a line is from its words: an operation, a header row or a mistake.
#pragma once

#include <optional>
#include <string_view>

#include "workload/fields.hpp"
#include "workload/operations.hpp"

namespace uwram::workload {

/// A row of `kOperations`, or null for none.
using Keyword = const OperationSpec*;

Keyword find_keyword(std::string_view word);

/// The op of the named command that the line begins with, unless the line is a header row.
std::optional<Op> find_named(const Fields& fields, const NamedCommands& named);

/// Whether the first number is an index. If not, a table may leave its index cell empty.
constexpr bool has_index(Keyword keyword) { return keyword != kSize && !is_search(keyword->item); }

/// For a line that starts with no keyword: returns if it is a header row or Excel's `sep=;`, and
/// otherwise throws BadLine.
void require_header(const Fields& fields, const NamedCommands& named);

}  // namespace uwram::workload

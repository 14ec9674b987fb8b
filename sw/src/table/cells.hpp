// Cuts a table's text into records, and a record into cells.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "workload/lines.hpp"

namespace uwram::table {

/// The separator of a table that has one column. A space stands for any run of blanks.
inline constexpr char kNoSeparator = '\n';

struct Cell {
  std::string_view text;  ///< Without its quotes, or the blanks around it.
  bool quoted = false;
};
using Cells = std::vector<Cell>;

/// The cells before any comment, which point into `record`. A cell whose quotes are wrong keeps
/// them, and so is no number.
Cells split_cells(std::string_view record, char separator);

/// The same for a comment, after its '#'.
Cells split_comment(std::string_view comment, char separator);

/// A line of nothing but '#'. It is a comment, though a narrow column may be saved that way too.
bool is_banner(std::string_view line);

/// A line that is neither blank nor a comment, or several that a quoted cell spans.
struct Record {
  std::string text;
  std::uint64_t line = 0;
  std::uint64_t blank_line = 0;    ///< The first blank row since the record before, or 0.
  std::uint64_t comment_line = 0;  ///< The last comment since then, or 0.
  std::string comment;
};

/// Replaces `record` with the next one. At the end it returns false, and leaves what followed the
/// last record. Throws workload::BadLine.
bool read_record(workload::LineReader& lines, Record& record);

/// The separator that a spreadsheet's `sep=;` line names, if this is such a line.
std::optional<char> declared_separator(std::string_view line);

}  // namespace uwram::table

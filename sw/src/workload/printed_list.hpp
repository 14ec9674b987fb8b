// Turns a list as Python or NumPy prints it, over any number of lines, into `array` lines.
//
//   array([3, 1,             ->  array [3, 1,]
//          4], dtype=int16)  ->  array [4]
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace uwram::workload {

class PrintedList {
 public:
  /// Takes each line of a file in turn. Returns nothing for one that is no part of a list, and
  /// otherwise a line for `split_fields`, valid until the next call. Throws BadLine.
  std::optional<std::string_view> rewrite(std::string_view line, std::uint64_t number);

  /// Call at the end of the file. Throws BadLine if a list is still open.
  void require_closed() const;

 private:
  bool open(std::string_view& rest);
  void take_values(std::string_view& rest);
  void take_attributes(std::string_view& rest);

  std::string text_;
  std::uint64_t first_line_ = 0;
  std::size_t brackets_ = 0;     // Open [, of which a matrix has two.
  std::size_t parentheses_ = 0;  // Open ( outside the brackets: array(, and shape=(.
  bool has_values_ = false;
};

}  // namespace uwram::workload

// Reads one column of numbers from a table, in constant memory. docs/tables.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "layout.hpp"
#include "uwram/workload.hpp"

namespace uwram::table {

struct Row {
  std::uint64_t line = 0;
  std::optional<Decimal> number;  ///< Nothing if it is missing, and the options allow that.
};

class Reader {
 public:
  /// Reads the first rows, to learn the table's shape. This and `next` throw WorkloadError.
  Reader(ByteSource source, std::string name, Options options, Warn warn);

  std::optional<Row> next();

  /// Which column is read, such as 2 'temp'. Empty if there is only one.
  [[nodiscard]] const std::string& column() const { return column_name_; }

 private:
  void learn_shape();
  bool fetch(Record& record);
  void note_skipped_lines(const Record& record);
  std::optional<Decimal> read_cell(const Record& record);
  void warn_sparingly(std::uint64_t line, const std::string& cause);

  workload::LineReader lines_;
  std::string name_;
  Options options_;
  Warn warn_;

  Records ahead_;
  std::optional<Record> end_;  // What follows the last record, once that is known.
  char separator_ = kNoSeparator;
  std::size_t width_ = 1;
  std::size_t column_ = 0;
  std::string column_name_;
  Numbers numbers_;

  bool started_ = false;
  unsigned warnings_ = 0;
  std::optional<BadTable> total_;  // The fault, should the row just read be the last.
};

}  // namespace uwram::table

// Works out a table's shape from its first records: separator, title, header and data column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cells.hpp"
#include "numbers.hpp"
#include "options.hpp"

namespace uwram::table {

using Records = std::deque<Record>;

/// A cause, with the line to blame.
struct BadTable {
  std::uint64_t line = 0;
  std::string cause;
};

/// The first records, cut into cells that point into them.
struct Grid {
  std::vector<Cells> rows;
  std::vector<Kind> kinds;    ///< What each column mostly holds.
  std::size_t first_row = 0;  ///< Of the data. The title and the header are above it.
  std::vector<Cells> header;  ///< Its rows, in line with the columns.

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return column < rows[row].size() ? rows[row][column].text : std::string_view();
  }
};

// Each step throws BadTable where the file leaves its answer open. There must be a record.

char find_separator(const Records& records, const Options& options);

Grid find_grid(const Records& records, char separator, const Options& options, const Warn& warn);

/// The data column, from 0.
std::size_t find_column(const Grid& grid, std::uint64_t line, const Options& options,
                        const Warn& warn);

/// The cause, for a row that does not fit the table.
std::string wrong_width(std::size_t cells, std::size_t columns);

/// For a message: 2 'temp'.
std::string describe_column(const Grid& grid, std::size_t column);

}  // namespace uwram::table

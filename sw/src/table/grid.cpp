// Where a table's data starts. A bad first row must not pass for a header, nor a header for data.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "layout.hpp"
#include "workload/text.hpp"

namespace uwram::table {
namespace {

using workload::quote;

constexpr std::size_t kMostTitleRows = 64;

std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width != 0 && cells[width - 1].text.empty()) --width;
  return width;
}

bool holds(const Cells& cells, Kind kind) {
  return std::any_of(cells.begin(), cells.end(),
                     [&](const Cell& cell) { return kind_of(cell.text) == kind; });
}

/// The commonest key, and of several the greatest.
template <typename Key>
Key commonest(const std::map<Key, std::size_t>& counts) {
  return std::max_element(counts.rbegin(), counts.rend(),
                          [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

/// Judges by the later rows that hold a number, which are the least likely to be a title.
std::vector<Kind> column_kinds(const std::vector<Cells>& rows) {
  std::vector<const Cells*> body;
  for (const Kind kind : {Kind::Number, Kind::Gap}) {
    if (!body.empty()) break;
    for (const Cells& row : rows) {
      if (holds(row, kind)) body.push_back(&row);
    }
  }
  if (body.empty()) return {Kind::Number};
  const auto title = static_cast<std::ptrdiff_t>(std::min(body.size() / 2, kMostTitleRows));
  std::map<std::size_t, std::size_t> widths;
  for (auto row = body.begin(); row != body.end(); ++row) {
    widths[(*row)->size()] += row - body.begin() < title ? 1 : 2;
  }

  std::vector<Kind> kinds(commonest(widths), Kind::Empty);
  std::vector<std::map<Kind, std::size_t>> counts(kinds.size());
  for (auto row = body.rbegin(); row != body.rend(); ++row) {
    const bool is_early = body.rend() - row <= title;
    for (std::size_t c = 0; c < std::min(kinds.size(), (*row)->size()); ++c) {
      const Kind kind = kind_of((**row)[c].text);
      if (kind == Kind::Gap) kinds[c] = kind;
      if (kind == Kind::Gap || kind == Kind::Empty) continue;
      if (!is_early || counts[c].empty()) ++counts[c][kind];
    }
  }
  for (std::size_t c = 0; c < kinds.size(); ++c) {
    if (counts[c].empty()) continue;
    const Kind kind = commonest(counts[c]);
    kinds[c] = counts[c][kind] == counts[c][Kind::Number] ? Kind::Number : kind;
  }
  return kinds;
}

class GridFinder {
 public:
  GridFinder(const Records& records, char separator, const Options& options, const Warn& warn)
      : records_(records), separator_(separator), options_(options), warn_(warn) {
    for (const Record& record : records) grid_.rows.push_back(split_cells(record.text, separator));
    grid_.kinds = column_kinds(grid_.rows);
  }

  Grid run() {
    std::size_t& first = grid_.first_row;
    if (options_.header == false) return std::move(grid_);
    while (first < size() && !is_data(first)) ++first;
    if (first == size()) reject_text();
    skip_notes();
    while (first > 0 && is_unfilled(first - 1)) --first;
    if (has_header_of_numbers()) {
      ++first;
    } else if (first > 0 && !options_.header) {
      reject_spoilt_number(first - 1);
    }
    take_header();
    return std::move(grid_);
  }

 private:
  [[nodiscard]] std::size_t size() const { return grid_.rows.size(); }
  [[nodiscard]] std::size_t width() const { return grid_.kinds.size(); }

  /// Whether a row has a cell of one kind in a column of another.
  [[nodiscard]] bool has(std::size_t row, Kind cell, Kind column) const {
    for (std::size_t c = 0; c < width(); ++c) {
      if (grid_.kinds[c] == column && kind_of(grid_.cell(row, c)) == cell) return true;
    }
    return false;
  }

  [[nodiscard]] bool has_names(std::size_t row) const {
    return has(row, Kind::Text, Kind::Number) || has(row, Kind::Text, Kind::Time) ||
           has(row, Kind::Text, Kind::Gap) || has(row, Kind::Text, Kind::Empty);
  }

  [[nodiscard]] bool is_data(std::size_t row) const {
    return has(row, Kind::Number, Kind::Number) || has(row, Kind::Time, Kind::Time) ||
           (!has_names(row) &&
            (has(row, Kind::Gap, Kind::Number) || has(row, Kind::Gap, Kind::Gap)));
  }

  /// A row of data whose number is empty.
  [[nodiscard]] bool is_unfilled(std::size_t row) const {
    return grid_.rows[row].size() >= width() && !has_names(row) &&
           has(row, Kind::Empty, Kind::Number);
  }

  /// There is no data. Blames the likeliest cell.
  [[noreturn]] void reject_text() const {
    std::size_t row = 0;
    while (row + 1 < size() && !resembles_number(grid_.cell(row, 0))) ++row;
    throw BadTable{records_[row].line, quote(records_[row].text) +
                                           " is not a number such as 12, -0.25 or 1.5e-3, and no "
                                           "other row holds one"};
  }

  /// Notes such as `Station,42` hold numbers, but have a header below them.
  void skip_notes() {
    bool apart = false;
    for (std::size_t row = grid_.first_row; row + 1 < std::min(size(), kMostTitleRows); ++row) {
      if (row != grid_.first_row && records_[row].blank_line != 0) apart = true;
      if (is_data(row)) {
        if (kind_of(grid_.cell(row, 0)) != Kind::Text) return;
        if (grid_.kinds[0] != Kind::Text || filled_width(grid_.rows[row]) < width()) apart = true;
      } else if (apart && has_names(row) && is_data(row + 1) &&
                 kind_of(grid_.cell(row + 1, 0)) == grid_.kinds[0]) {
        warn_(records_[grid_.first_row].line,
              fmt::format("the rows above the header on line {} are taken for a title",
                          records_[row].line));
        grid_.first_row = row + 1;
        return;
      }
    }
  }

  /// pandas names columns 0, 1, 2 unless told otherwise.
  [[nodiscard]] bool has_default_names(std::size_t row, std::size_t from) const {
    const std::size_t end = filled_width(grid_.rows[row]);
    for (std::size_t c = from; c < end; ++c) {
      if (grid_.cell(row, c) != std::to_string(c - from)) return false;
    }
    return from < end;
  }

  [[nodiscard]] bool only_fractions_follow(std::size_t row) const {
    constexpr std::size_t kFewest = 3;
    const std::size_t column = filled_width(grid_.rows[row]) - 1;
    for (std::size_t later = row + 1; later < size(); ++later) {
      if (grid_.cell(later, column).find_first_of(".,") == std::string_view::npos) return false;
    }
    return size() - row > kFewest;
  }

  /// Whether the first row that holds a number is in fact the header.
  [[nodiscard]] bool has_header_of_numbers() const {
    const std::size_t row = grid_.first_row;
    const bool is_named = row > 0 && records_[row].blank_line == 0 &&
                          2 * filled_width(grid_.rows[row - 1]) >= width();
    const Kind corner = kind_of(grid_.cell(row, 0));
    const bool odd_corner =
        width() > 1 && row + 1 < size() && (corner == Kind::Empty || corner == Kind::Text) &&
        corner != grid_.kinds[0] && kind_of(grid_.cell(row + 1, 0)) == grid_.kinds[0];
    if (odd_corner && has_default_names(row, 1) && (!is_named || grid_.cell(row - 1, 1).empty())) {
      return true;
    }
    // Beside an index, pandas leaves the corner out when blanks separate the cells.
    if (separator_ == ' ' && grid_.rows[row].size() + 1 == width() && has_default_names(row, 0)) {
      return true;
    }
    const bool like_pandas =
        (has_default_names(row, 0) || (corner == Kind::Text && has_default_names(row, 1))) &&
        only_fractions_follow(row);
    if (options_.header) return !is_named || (like_pandas && corner != Kind::Text);
    if (is_named) return false;
    const std::string text = quote(records_[row].text);
    if (odd_corner || (has_names(row) && corner != Kind::Number && corner != Kind::Time)) {
      throw BadTable{records_[row].line,
                     text + " may be a header or a row of data; give --header or --no-header"};
    }
    if (like_pandas) {
      warn_(records_[row].line,
            text + " is read as data; if it is the header that pandas writes, give --header");
    }
    return false;
  }

  void reject_spoilt_number(std::size_t row) const {
    for (std::size_t c = 0; c < width(); ++c) {
      const std::string_view cell = grid_.cell(row, c);
      if (grid_.kinds[c] != Kind::Number) continue;
      // "Sales 2024" is a name, but "about 1.5" is not.
      const std::string_view last_word = cell.substr(cell.rfind(' ') + 1);
      const bool ends_in_fraction =
          kind_of(last_word) == Kind::Number && !workload::all_digits(last_word);
      if (!(resembles_number(cell) || ends_in_fraction) || grid_.rows[row].size() < width()) return;
    }
    for (std::size_t c = 0; c < width(); ++c) {
      if (grid_.kinds[c] != Kind::Number) continue;
      throw BadTable{records_[row].line,
                     quote(grid_.cell(row, c)) +
                         " is not a number such as 12, -0.25 or 1.5e-3; if it is a header, give "
                         "--header"};
    }
  }

  /// The rows just above the data that name its columns: a second may give their units.
  void take_header() {
    const std::size_t first = grid_.first_row;
    if (first == size()) return;
    const Cells& data = grid_.rows[first];
    for (std::size_t row = first; row > 0 && first - row < 3; --row) {
      Cells names = grid_.rows[row - 1];
      // R and pandas give the row names no heading.
      if (names.size() + 1 == width() &&
          (data[0].quoted || separator_ == ' ' || separator_ == '\t') &&
          (names.size() > 1 || names[0].quoted || kind_of(data[0].text) == Kind::Number)) {
        names.insert(names.begin(), Cell{});
      }
      const std::size_t filled = filled_width(names);
      if (row == first && separator_ == ',' && filled > 1 && names.size() < filled_width(data)) {
        throw BadTable{records_[first].line, wrong_width(filled_width(data), names.size())};
      }
      if (names.size() < filled_width(data) || (separator_ == ' ' && filled > width())) break;
      if (row != first && filled <= 1 && width() > 1) break;
      if (row == first && filled > width()) grid_.kinds.resize(filled, Kind::Empty);
      grid_.header.insert(grid_.header.begin(), std::move(names));
      if (records_[row - 1].blank_line != 0) break;
    }
    // Beside a label, a word in place of the first number looks just like a row of units.
    if (grid_.header.size() > 1 && grid_.kinds[0] == Kind::Text &&
        !grid_.cell(first - 1, 0).empty() && grid_.cell(first - 1, 0)[0] != '-') {
      warn_(records_[first - 1].line, quote(records_[first - 1].text) +
                                          " is taken for part of the header, and is not counted");
    }
    // NumPy writes the header as a comment.
    if (grid_.header.empty() && records_[first].comment_line != 0) {
      Cells names = split_comment(records_[first].comment, separator_);
      if (names.size() == width()) grid_.header.push_back(std::move(names));
    }
  }

  const Records& records_;
  char separator_;
  const Options& options_;
  const Warn& warn_;
  Grid grid_;
};

}  // namespace

Grid find_grid(const Records& records, char separator, const Options& options, const Warn& warn) {
  return GridFinder(records, separator, options, warn).run();
}

std::string wrong_width(std::size_t cells, std::size_t columns) {
  return fmt::format(
      "this row has {} cells, and the table has {} columns; put quotes around a cell "
      "that holds the separator, and write NA for one that is missing",
      cells, columns);
}

}  // namespace uwram::table

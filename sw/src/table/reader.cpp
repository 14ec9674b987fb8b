#include "reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "workload/text.hpp"

namespace uwram::table {
namespace {

using workload::BadLine;
using workload::quote;

constexpr std::size_t kRowsAhead = 1000;
constexpr std::size_t kBytesAhead = std::size_t{1} << 20;
constexpr std::size_t kFewestRowsAhead = 4;
constexpr unsigned kMostWarnings = 10;

bool names_a_total(const Cell& cell) {
  constexpr std::array<std::string_view, 10> kWords = {"total",   "totals", "grand total", "sum",
                                                       "summe",   "gesamt", "totale",      "totaal",
                                                       "average", "mean"};
  const std::string_view text = cell.text.substr(0, cell.text.find(':'));
  return std::any_of(kWords.begin(), kWords.end(),
                     [&](std::string_view word) { return workload::is_word(text, word); });
}

}  // namespace

Reader::Reader(ByteSource source, std::string name, Options options, Warn warn)
    : lines_(std::move(source)),
      name_(std::move(name)),
      options_(std::move(options)),
      warn_(std::move(warn)) {
  try {
    learn_shape();
  } catch (const BadTable& fault) {
    throw WorkloadError(name_, fault.line, fault.cause);
  }
}

void Reader::learn_shape() {
  std::optional<char> declared;
  std::size_t bytes = 0;
  Record record;
  while (ahead_.size() < (bytes < kBytesAhead ? kRowsAhead : kFewestRowsAhead) && fetch(record)) {
    if (ahead_.empty() && !declared && (declared = declared_separator(record.text))) continue;
    bytes += record.text.size() + record.comment.size();
    ahead_.push_back(std::move(record));
  }
  if (ahead_.empty()) return;

  separator_ = declared ? *declared : find_separator(ahead_, options_);
  const Grid grid = find_grid(ahead_, separator_, options_, warn_);
  const std::size_t first = grid.first_row;
  if (first < ahead_.size()) {
    width_ = grid.kinds.size();
    column_ = find_column(grid, ahead_[first - (first != 0 && !grid.header.empty() ? 1 : 0)].line,
                          options_, warn_);
    if (width_ > 1) column_name_ = describe_column(grid, column_);
    // Semicolons separate cells where the comma is the decimal mark, and there 1.234 may be whole.
    numbers_ = Numbers(options_.decimal, separator_ == ';' ? ',' : '.');
    for (std::size_t row = first; row < ahead_.size(); ++row) {
      numbers_.preview(grid.cell(row, column_));
    }
  }
  ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<std::ptrdiff_t>(first));
}

bool Reader::fetch(Record& record) {
  try {
    if (!end_ && !read_record(lines_, record)) end_ = record;
  } catch (const BadLine& error) {
    throw WorkloadError(name_, lines_.number(), error.what());
  }
  return !end_;
}

std::optional<Row> Reader::next() {
  Record record;
  if (!ahead_.empty()) {
    record = std::move(ahead_.front());
    ahead_.pop_front();
  } else if (!fetch(record)) {
    if (total_) throw WorkloadError(name_, total_->line, total_->cause);
    end_->blank_line = 0;
    note_skipped_lines(std::exchange(*end_, {}));
    return std::nullopt;
  }
  note_skipped_lines(record);
  started_ = true;
  try {
    return Row{record.line, read_cell(record)};
  } catch (const BadLine& error) {
    throw WorkloadError(name_, record.line, error.what());
  }
}

void Reader::note_skipped_lines(const Record& record) {
  if (started_ && record.blank_line != 0) {
    warn_sparingly(record.blank_line,
                   "this blank row is not counted; if a value is missing here, write NA");
  }
  if (started_ && width_ == 1 && is_banner(record.comment)) {
    warn_sparingly(record.comment_line, quote(record.comment) +
                                            " is a comment and is not counted; if a spreadsheet "
                                            "wrote it, widen the column and save again");
  }
  if (width_ == 1 || record.comment.size() < 2 || record.comment[1] == ' ') return;
  const Cells cells = split_comment(record.comment, separator_);
  if (cells.size() == width_ && kind_of(cells[column_].text) == Kind::Number) {
    warn_sparingly(record.comment_line, quote(record.comment) +
                                            " is a comment and is not counted; if it is a row, put "
                                            "quotes around its first cell");
  }
}

std::optional<Decimal> Reader::read_cell(const Record& record) {
  Cells cells = split_cells(record.text, separator_);
  while (cells.size() > width_ && (cells.back().text.empty() || cells.back().text[0] == '#')) {
    cells.pop_back();
  }
  // A spreadsheet may leave off a row's last empty cells, but then no other cell is out of place.
  const bool is_short = cells.size() < width_;
  if (cells.size() > width_ || (is_short && separator_ == ' ') ||
      (cells.size() <= column_ && cells.back().text.find_first_of(",;|\t") != std::string::npos)) {
    throw BadLine(quote(record.text) + ": " + wrong_width(cells.size(), width_));
  }
  total_.reset();
  for (const Cell& cell : cells) {
    if (!cell.quoted && cell.text.find('\r') != std::string_view::npos) {
      throw BadLine("the quote in " + quote(cell.text) + " does not close where its cell ends");
    }
    if (width_ > 1 && names_a_total(cell)) {
      total_ = {record.line, "the last row, " + quote(record.text) +
                                 ", looks like a total of the others; delete it, or rename it"};
    }
  }

  const std::string_view cell = column_ < cells.size() ? cells[column_].text : std::string_view();
  if (workload::is_spreadsheet_error(cell)) workload::reject_spreadsheet_error(cell);
  const Kind kind = kind_of(cell);
  if (kind != Kind::Empty && kind != Kind::Gap) return numbers_.read(cell);
  if (options_.skip_missing) return std::nullopt;
  if (column_ >= cells.size()) {
    throw BadLine(
        fmt::format("{} ends before column {}; complete or delete the row, or give --missing skip",
                    quote(record.text), column_name_));
  }
  throw BadLine((cell.empty() ? "the cell is empty" : quote(cell) + " is a missing value") +
                "; fill it in, or give --missing skip");
}

void Reader::warn_sparingly(std::uint64_t line, const std::string& cause) {
  if (warnings_ == kMostWarnings) return;
  warn_(line, ++warnings_ < kMostWarnings ? cause : cause + " (no more of these are shown)");
}

}  // namespace uwram::table

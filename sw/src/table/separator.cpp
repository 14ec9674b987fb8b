// Which character separates a table's cells. The hard one is the comma, which numbers also hold.
#include <algorithm>
#include <array>

#include "layout.hpp"
#include "workload/text.hpp"

namespace uwram::table {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool is_value(const Cell& cell) {
  const Kind kind = kind_of(cell.text);
  return kind == Kind::Number || kind == Kind::Gap;
}

bool has_comma(const Cell& cell) { return !cell.quoted && cell.text.find(',') != kNowhere; }

bool reads_as_data(const Record& record, char separator) {
  const Cells cells = split_cells(record.text, separator);
  if (separator != kNoSeparator) {
    return cells.size() > 1 && std::any_of(cells.begin(), cells.end(), is_value);
  }
  // Bare, 1 234 is two cells.
  return is_value(cells[0]) && (cells[0].quoted || cells[0].text.find(' ') == kNowhere);
}

std::size_t score(const Records& records, char separator) {
  return static_cast<std::size_t>(
      std::count_if(records.begin(), records.end(),
                    [&](const Record& r) { return reads_as_data(r, separator); }));
}

Records::const_iterator first_data(const Records& records, char separator) {
  return std::find_if(records.begin(), records.end(),
                      [&](const Record& record) { return reads_as_data(record, separator); });
}

/// Whether the line above the data has as many cells as the data, and at least two.
bool header_fits(const Records& records, char separator) {
  const auto data = first_data(records, separator);
  return data != records.begin() && data != records.end() &&
         !reads_as_data(data[-1], kNoSeparator) &&
         split_cells(data[-1].text, separator).size() == split_cells(data->text, separator).size();
}

[[noreturn]] void ask_about_comma(const Record& record) {
  throw BadTable{record.line,
                 workload::quote(record.text) +
                     " is ambiguous: give --decimal comma if the comma starts a fraction, --column "
                     "NUMBER if it separates columns, or --decimal point if it marks thousands"};
}

/// For a file whose lines read as one number each: are its commas inside the numbers?
bool commas_are_in_numbers(const Records& records, const Options& options) {
  const Record* doubtful = nullptr;
  bool proven = options.decimal != 0;
  bool counts = true;  // The first cells go 1, 2, 3, as row names do.
  bool all_below_one = true;
  std::size_t rows = 0;
  const auto data = first_data(records, kNoSeparator);
  for (const Record& record : records) {
    const Cell whole = split_cells(record.text, kNoSeparator)[0];
    const Cells cells = split_cells(record.text, ',');
    if (!reads_as_data(record, kNoSeparator)) {
      if (cells.size() > 1 && std::all_of(cells.begin(), cells.end(), is_value)) return false;
      continue;
    }
    if (cells.size() == 1) proven = true;
    if (!has_comma(whole) || cells.size() == 1) continue;
    const Readings readings = readings_of(whole.text);
    if (options.decimal == '.' && !readings.point) return false;
    if (doubtful == nullptr) doubtful = &record;
    if (cells[1].text.size() > 1 && cells[1].text[0] == '0' &&
        workload::is_digit(cells[1].text[1])) {
      proven = true;
    }
    all_below_one = all_below_one && cells[0].text == "0";
    ++rows;
    counts = counts && cells[0].text == std::to_string(rows);
  }
  if (doubtful == nullptr || options.decimal != 0) return true;
  const bool one_name = data != records.begin() && split_cells(data[-1].text, ',').size() == 1;
  if (proven) return true;
  if (!options.column.empty() && !one_name) return false;
  if ((all_below_one && rows > 1) || (one_name && !(counts && rows > 1))) return true;
  ask_about_comma(*doubtful);
}

/// For lines such as `a 1,5`, which read as data either way.
char comma_or_space(const Records& records, const Options& options) {
  const auto has_decimal_comma = [](const Record& record) {
    const Cells cells = split_cells(record.text, ' ');
    return cells.size() > 1 && std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
             return has_comma(cell) && cell.text.back() != ',' && readings_of(cell.text).comma;
           });
  };
  const auto doubtful = std::find_if(records.begin(), records.end(), has_decimal_comma);
  if (doubtful == records.end()) return ',';
  if (options.decimal == ',') return ' ';
  if (options.decimal == '.' || header_fits(records, ',')) return ',';
  if (header_fits(records, ' ') || split_cells(doubtful->text, ' ')[0].quoted) return ' ';
  if (options.column.empty()) ask_about_comma(*doubtful);
  return ',';
}

}  // namespace

char find_separator(const Records& records, const Options& options) {
  constexpr std::array<char, 5> kSeparators = {'\t', ';', '|', ',', ' '};
  std::array<std::size_t, kSeparators.size()> scores{};
  std::transform(kSeparators.begin(), kSeparators.end(), scores.begin(),
                 [&](char separator) { return score(records, separator); });
  const auto [tabs, semicolons, pipes, commas, spaces] = scores;
  const std::size_t alone = score(records, kNoSeparator);

  if (alone >= std::max({tabs, semicolons, pipes, spaces}) && (2 * alone > commas || commas == 0)) {
    for (const char separator : {'\t', ';', '|', ','}) {
      if (separator != options.decimal && header_fits(records, separator)) return separator;
    }
    return commas_are_in_numbers(records, options) ? kNoSeparator : ',';
  }
  // A title may hold any of them, so the first that suits most rows is taken.
  const std::size_t best = *std::max_element(scores.begin(), scores.end());
  std::size_t choice = 0;
  while (2 * scores.at(choice) <= best) ++choice;
  if (kSeparators.at(choice) == ',' && spaces >= commas) return comma_or_space(records, options);
  return kSeparators.at(choice);
}

}  // namespace uwram::table

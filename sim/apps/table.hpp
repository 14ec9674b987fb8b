// Text input, a line at a time, with a workload's encodings, comments and quotes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "decimal.hpp"
#include "job.hpp"
#include "workload/fields.hpp"
#include "workload/lines.hpp"
#include "workload/text.hpp"

namespace uwram::apps {

class Table {
 public:
  explicit Table(const Input& input)
      : name_(input.name()), lines_([source = input](char* buffer, std::size_t size) mutable {
          return source.read(size).copy(buffer, size);
        }) {}

  [[nodiscard]] std::uint64_t line() const { return lines_.number(); }

  /// Hands the fields of the next line that has any to `parse`, or returns false at the end. A
  /// workload::BadLine from `parse` becomes a WorkloadError, which names the line.
  template <typename Parse>
  bool next(Parse parse) {
    constexpr std::size_t kMostFields = 4;
    try {
      while (const auto text = lines_.next()) {
        // Skipping a missing value would shift every later one.
        const std::string_view start = text->substr(0, text->find_first_not_of(" \t,;\"'"));
        if (start.find_first_of(",;") != std::string_view::npos ||
            start.find("\"\"") != std::string_view::npos) {
          throw workload::BadLine("the first cell is empty");
        }
        reject_spreadsheet_error(text->substr(start.size()));
        workload::split_fields(*text, kMostFields, fields_);
        if (fields_.empty()) continue;
        parse(fields_);
        return true;
      }
    } catch (const workload::BadLine& error) {
      throw WorkloadError(name_, line(), error.what());
    }
    return false;
  }

  /// The next number of a file that has one on each line.
  std::optional<Decimal> next_number() {
    std::optional<Decimal> number;
    next([&](const workload::Fields& fields) {
      if (fields.size() != 1) {
        throw workload::BadLine("write one number a line, with a point before any fraction");
      }
      number.emplace(fields[0].text);
    });
    return number;
  }

 private:
  /// #N/A and its like look like comments, but stand where a value should.
  static void reject_spreadsheet_error(std::string_view text) {
    text = text.substr(0, text.find_first_of(" \t,;\"'"));
    if (text.size() < 3 || text.front() != '#') return;
    if (text == "#N/A" || text.back() == '!' || text.back() == '?') {
      throw workload::BadLine(workload::quote(text) + " is a spreadsheet error, not a number");
    }
  }

  std::string name_;
  workload::LineReader lines_;
  workload::Fields fields_;
};

}  // namespace uwram::apps

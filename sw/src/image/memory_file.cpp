#include "uwram/memory_file.hpp"

#include <fmt/format.h>

#include <utility>

#include "workload/ambiguity.hpp"
#include "workload/lines.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram {
namespace {

using workload::BadLine;

Word checked_word(std::string_view text, unsigned width) {
  const Exact value = workload::parse_number(text);
  if (value < min_value(width) || value > max_value(width)) {
    throw BadLine(fmt::format("{} does not fit {} bits", workload::quote(text), width));
  }
  return wrap(value, width);
}

}  // namespace

Word parse_word(std::string_view text, unsigned width) {
  try {
    return checked_word(text, width);
  } catch (const BadLine& error) {
    throw std::invalid_argument(error.what());
  }
}

std::vector<Word> read_words(ByteSource source, const std::string& file, unsigned width,
                             std::size_t most) {
  workload::LineReader lines(std::move(source));
  workload::Fields fields;
  std::vector<Word> words;
  try {
    while (const auto line = lines.next()) {
      const std::string as_array = std::string("array ").append(*line);
      workload::split_fields(as_array, most + 2, fields);
      workload::reject_ambiguous_separators(fields, true);
      for (std::size_t i = 1; i < fields.size(); ++i) {
        const workload::Gap gap = fields[i].gap;
        const bool leads = gap == workload::Gap::SpacedComma || gap == workload::Gap::Semicolon;
        if (gap == workload::Gap::EmptyCell || (i == 1 && leads)) {
          throw BadLine("a cell is empty; write 0 for a zero word");
        }
        if (words.size() == most) {
          throw BadLine(fmt::format("the numbers run past the end of memory; {} fit", most));
        }
        words.push_back(checked_word(fields[i].text, width));
      }
    }
  } catch (const BadLine& error) {
    throw WorkloadError(file, lines.number(), error.what());
  }
  return words;
}

}  // namespace uwram

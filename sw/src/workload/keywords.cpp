#include "keywords.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram::workload {
namespace {

constexpr std::array<std::string_view, 12> kOperationTitles = {
    "op",  "ops",  "operation", "operations", "opcode", "command",
    "cmd", "type", "kind",      "action",     "query",  "instruction"};
constexpr std::array<std::string_view, 5> kIndexTitles = {"index", "idx", "i", "position", "pos"};
constexpr std::array<std::string_view, 5> kValueTitles = {"value", "val", "delta", "d", "amount"};

template <std::size_t N>
std::size_t find_column(const Fields& fields, const std::array<std::string_view, N>& titles) {
  for (std::size_t column = 0; column < fields.size(); ++column) {
    for (const std::string_view title : titles) {
      if (is_word(fields[column].text, title)) return column;
    }
  }
  return fields.size();
}

// One letter added, dropped or changed, or two swapped.
bool is_typo_of(std::string_view text, std::string_view word) {
  while (!text.empty() && !word.empty() && lower(text.front()) == word.front()) {
    text.remove_prefix(1);
    word.remove_prefix(1);
  }
  while (!text.empty() && !word.empty() && lower(text.back()) == word.back()) {
    text.remove_suffix(1);
    word.remove_suffix(1);
  }
  return (text.size() <= 1 && word.size() <= 1) ||
         (text.size() == 2 && word.size() == 2 && lower(text[0]) == word[1] &&
          lower(text[1]) == word[0]);
}

bool looks_numeric(const Field& field) {
  const std::string_view body = without_sign(field.text);
  return !body.empty() && (is_digit(body.front()) || numpy_scalar_length(body) != 0);
}

// A header has no numbers and at least one known title, so a misspelt operation is never one.
bool is_header(const Fields& fields) {
  if (std::any_of(fields.begin(), fields.end(), looks_numeric)) return false;
  if (find_column(fields, kOperationTitles) == 0) return true;
  return fields.size() >= 3 && (find_column(fields, kIndexTitles) < fields.size() ||
                                find_column(fields, kValueTitles) < fields.size());
}

void require_column_order(const Fields& fields) {
  const std::size_t index = find_column(fields, kIndexTitles);
  if (index < fields.size() && find_column(fields, kValueTitles) < index) {
    throw BadLine("the value column is before the index column; order them op, index, value");
  }
}

[[noreturn]] void reject_unknown(const Field& first, const NamedCommands& named) {
  if (starts_with(first.text, "PK\3\4") || starts_with(first.text, "\xD0\xCF\x11\xE0")) {
    throw BadLine("this is a workbook or a zip archive, not text; export it as CSV");
  }
  if (starts_with(first.text, "\x1F\x8B")) {
    throw BadLine("this is a gzip file, not text; decompress it first");
  }
  if (first.text.find('\0') != std::string_view::npos) {
    throw BadLine("the line has NUL bytes: it is binary, or mixes encodings; save it as UTF-8");
  }
  if (looks_numeric(first)) {
    throw BadLine("the line starts with " + quote(first.text) +
                  ", not an operation; put 'array' before a list of values");
  }
  std::string names;
  for (const NamedCommand& command : named) names += command.name + ", ";
  throw BadLine("unknown operation " + quote(first.text) + "; use " + names +
                "size, array, sum, update, access, select, range, set, bump, take, draw, "
                "user0 or user1, or # for a comment");
}

}  // namespace

Keyword find_keyword(std::string_view word) {
  for (const OperationSpec& spec : kOperations) {
    if (&spec != kNamed && is_word(word, spec.name)) return &spec;
  }
  return nullptr;
}

std::optional<Op> find_named(const Fields& fields, const NamedCommands& named) {
  const std::string_view word = fields[0].text;
  const auto same = [](char a, char b) { return lower(a) == lower(b); };
  for (std::size_t i = 0; i < named.size(); ++i) {
    const std::string& name = named[i].name;
    if (!std::equal(word.begin(), word.end(), name.begin(), name.end(), same)) continue;
    // A command may be called `query`, as a header's first column may.
    if (fields.size() == 1 || fields[1].text == "NA" || !is_header(fields)) return named_op(i);
  }
  return std::nullopt;
}

void require_header(const Fields& fields, const NamedCommands& named) {
  const std::string_view first = fields[0].text;
  if (is_word(first.substr(0, 4), "sep=")) {
    if (first.size() == 4 && fields.size() == 1) return;
    throw BadLine("unsupported separator in " + quote(first) + "; use commas, semicolons or tabs");
  }
  // A header may well begin with a title such as "seq" or "raw", one letter from "set" or "draw".
  const bool may_be_header = is_header(fields);
  for (const OperationSpec& spec : kOperations) {
    if (!(may_be_header && spec.item >= ItemKind::Set) && is_typo_of(first, spec.name)) {
      const bool either = spec.item == ItemKind::User0 && is_typo_of(first, "user1");
      throw BadLine("unknown operation " + quote(first) + "; did you mean " + quote(spec.name) +
                    (either ? " or 'user1'?" : "?"));
    }
  }
  if (fields.size() > 1 && all_digits(first) &&
      (find_keyword(fields[1].text) != nullptr || find_named({fields[1]}, named))) {
    throw BadLine("the row number " + quote(first) +
                  " stands before the operation; save the table without it (index=False in pandas, "
                  "row.names=FALSE in R)");
  }
  if (!may_be_header) reject_unknown(fields[0], named);
  require_column_order(fields);
}

}  // namespace uwram::workload

#include "parser.hpp"

#include <fmt/format.h>

#include <utility>

#include "ambiguity.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram {

using workload::Argument;
using workload::BadLine;
using workload::Gap;
using workload::kArray;
using workload::Keyword;
using workload::parse_number;
using workload::quote;

namespace {

std::string usage(Keyword keyword) { return fmt::format("{} {}", keyword->name, keyword->usage); }

// R writes NA in a cell that an operation leaves empty: `sum,5,NA` and `select,NA,5`.
void drop_unused_cells(workload::Fields& fields, Keyword keyword) {
  if (keyword == kArray) return;
  while (fields.size() > 1 + keyword->count() && fields.back().text == "NA") {
    fields.pop_back();
  }
  if (!has_index(keyword) && fields.size() == 2 + keyword->count() && fields[1].text == "NA") {
    fields.erase(fields.begin() + 1);
  }
}

// The same for a named command, which may leave either cell empty.
void empty_unused_cells(workload::Fields& fields) {
  while (fields.size() > 1 && fields.back().text == "NA") fields.pop_back();
  if (fields.size() == 3 && fields[1].text == "NA") {
    fields.erase(fields.begin() + 1);
    fields[1].gap = Gap::EmptyCell;
  }
}

}  // namespace

WorkloadReader::Parser::Parser(ByteSource source, std::string file, WorkloadLimits limits)
    : lines_(std::move(source), "split a long array over several 'array' lines"),
      file_(std::move(file)),
      limits_(limits) {}

void WorkloadReader::Parser::before_blocking(std::function<void()> hook) {
  lines_.before_read([this, hook = std::move(hook)] {
    if (hook && !(is_ready_ && is_ready_())) hook();
  });
}

void WorkloadReader::Parser::set_readiness(std::function<bool()> is_ready) {
  is_ready_ = std::move(is_ready);
}

std::optional<Item> WorkloadReader::Parser::next() {
  if (!failure_) {
    try {
      return read_item();
    } catch (const BadLine& bad) {
      failure_ = std::make_exception_ptr(WorkloadError(file_, lines_.number(), bad.what()));
    } catch (const MachineTooSmall&) {
      failure_ = std::current_exception();
    }
  }
  std::rethrow_exception(failure_);
}

void WorkloadReader::Parser::over_capacity(const std::string& what) const {
  throw MachineTooSmall(
      file_, lines_.number(),
      fmt::format("{} the capacity, {} at width {}", what, limits_.capacity, limits_.width),
      MachineTooSmall::Lack::Capacity, workload::advice_on_capacity(limits_.width));
}

// Leaves the next line that has a keyword in fields_.
Keyword WorkloadReader::Parser::read_statement() {
  if (held_ != nullptr) return std::exchange(held_, nullptr);
  // Enough fields to see that a line has too many, without storing them all.
  const std::size_t most = std::size_t{limits_.capacity} + 4;
  while (const auto line = lines_.next()) {
    const std::optional<std::string_view> listed = list_.rewrite(*line, lines_.number());
    notation_ = listed ? workload::Notation::NumPy : workload::Notation::Plain;
    workload::split_fields(listed.value_or(*line), most, fields_, named_);
    if (fields_.empty()) continue;
    if (const Keyword keyword = workload::find_keyword(fields_[0].text)) {
      drop_unused_cells(fields_, keyword);
      return keyword;
    }
    if (workload::find_named(fields_, named_)) {
      empty_unused_cells(fields_);
      return workload::kNamed;
    }
    workload::require_header(fields_, named_);
    has_index_column_ = fields_.size() > 2;
  }
  list_.require_closed();
  return nullptr;
}

std::optional<Item> WorkloadReader::Parser::read_item() {
  const Keyword keyword = read_statement();
  if (keyword == nullptr) return std::nullopt;
  if (keyword == workload::kNamed) return make_named();
  Item item = keyword == kArray ? read_array() : make_item(keyword);
  if (item.kind == ItemKind::Array) n_ = item.index;
  return item;
}

Item WorkloadReader::Parser::read_array() {
  Item array;
  array.kind = ItemKind::Array;
  array.line = lines_.number();
  Keyword keyword = kArray;
  while (keyword == kArray) {
    append_values(array);
    keyword = read_statement();
  }
  held_ = keyword;
  array.index = static_cast<std::uint32_t>(array.values.size());
  return array;
}

void WorkloadReader::Parser::append_values(Item& array) const {
  if (fields_.size() == 1) {
    throw BadLine("'array' has no values; write 0 in an empty cell, or 'size N' for N zeros");
  }
  for (std::size_t i = 1; i < fields_.size(); ++i) {
    const Gap gap = fields_[i].gap;
    if (gap == Gap::EmptyCell || gap == Gap::Tabs) {
      throw BadLine(fmt::format("empty cell{} before {} in the array; write 0 there or remove it",
                                gap == Gap::Tabs ? " (two tabs)" : "", quote(fields_[i].text)));
    }
  }
  workload::reject_ambiguous_separators(fields_, true);
  if (array.values.size() + fields_.size() - 1 > limits_.capacity) {
    over_capacity("the array has more entries than");
  }
  for (std::size_t i = 1; i < fields_.size(); ++i) array.values.push_back(value_at(i));
}

Item WorkloadReader::Parser::make_item(Keyword keyword) const {
  require_arguments(keyword);
  if (keyword != workload::kSize && n_ == 0) {
    throw BadLine(quote(fields_[0].text) +
                  " comes before any array; start with 'size N' or 'array VALUE...'");
  }
  Item item;
  item.kind = keyword->item;
  item.line = lines_.number();
  for (std::size_t i = 0; i < keyword->count(); ++i)
    read_argument(keyword->arguments[i], i + 1, item);
  return item;
}

// It needs no array, and no number. One number alone is its value.
Item WorkloadReader::Parser::make_named() const {
  const std::size_t numbers = fields_.size() - 1;
  workload::reject_ambiguous_separators(fields_, numbers > 1);
  if (numbers > 2) {
    throw BadLine(fmt::format("unexpected extra field {}; write '{} {}', and # before a comment",
                              quote(fields_[3].text), fields_[0].text, workload::kNamed->usage));
  }
  if (numbers == 1 && has_index_column_ && fields_[1].gap != Gap::EmptyCell &&
      fields_[1].gap != Gap::Tabs && fields_[1].gap != Gap::Space) {
    throw BadLine(fmt::format("the value is missing after the index {}; write it, or 0",
                              quote(fields_[1].text)));
  }
  Item item;
  item.kind = ItemKind::Named;
  item.line = lines_.number();
  item.last = static_cast<std::uint32_t>(workload::find_named(fields_, named_).value_or(Op{}));
  if (numbers == 2) item.index = user_index_at(1);
  if (numbers != 0) item.value = value_at(numbers);
  return item;
}

void WorkloadReader::Parser::read_argument(Argument argument, std::size_t field, Item& item) const {
  // clang-format off
  switch (argument) {
    case Argument::None:      break;
    case Argument::Size:      item.index = size_at(field); break;
    case Argument::Prefix:    item.index = index_at(field, 0, n_); break;
    case Argument::Entry:     item.index = index_at(field, 1, n_); break;
    case Argument::First:     item.index = index_at(field, 1, n_ + 1); break;
    case Argument::UserIndex: item.index = user_index_at(field); break;
    case Argument::Last:      item.last = index_at(field, 0, n_); break;
    case Argument::Value:
    case Argument::Target:    item.value = value_at(field); break;
    case Argument::Random:    item.value = random_word_at(field); break;
    case Argument::Delta:     item.delta = value_at(field); break;
  }
  // clang-format on
  if (argument == Argument::Last && item.index > item.last + 1) {
    throw BadLine(fmt::format("range {} {} runs backwards; put the lower index first", item.index,
                              item.last));
  }
}

void WorkloadReader::Parser::require_arguments(Keyword keyword) const {
  const std::size_t wanted = keyword->count();
  const std::size_t found = fields_.size() - 1;
  for (std::size_t i = has_index(keyword) ? 1 : 2; i <= wanted && i <= found; ++i) {
    if (fields_[i].gap == Gap::EmptyCell) {
      throw BadLine(
          fmt::format("empty cell before {}; write '{}'", quote(fields_[i].text), usage(keyword)));
    }
  }
  workload::reject_ambiguous_separators(fields_, found > wanted);
  if (found < wanted) throw BadLine(fmt::format("a number is missing; write '{}'", usage(keyword)));
  if (found > wanted) {
    throw BadLine(fmt::format("unexpected extra field {}; write '{}', and # before a comment",
                              quote(fields_[wanted + 1].text), usage(keyword)));
  }
}

std::uint32_t WorkloadReader::Parser::size_at(std::size_t field) const {
  const std::string_view text = fields_[field].text;
  const Exact size = parse_number(text);
  if (size < 1) throw BadLine("size " + quote(text) + " is too small; it must be at least 1");
  if (size > limits_.capacity) over_capacity("size " + quote(text) + " is over");
  return static_cast<std::uint32_t>(size);
}

std::uint32_t WorkloadReader::Parser::index_at(std::size_t field, std::uint32_t least,
                                               std::uint32_t most) const {
  const std::string_view text = fields_[field].text;
  const Exact index = parse_number(text);
  if (index < least || index > most) {
    throw BadLine(fmt::format("index {} is out of range {}..{}; the entries are numbered 1 to {}{}",
                              quote(text), least, most, n_,
                              index == 0 ? ", so add 1 to indices that count from 0" : ""));
  }
  return static_cast<std::uint32_t>(index);
}

// Only the user's program knows what this index means, so n does not bound it.
std::uint32_t WorkloadReader::Parser::user_index_at(std::size_t field) const {
  const std::string_view text = fields_[field].text;
  const Exact index = parse_number(text);
  if (index < 0 || index > word_mask(kIndexBits)) {
    throw BadLine(fmt::format("index {} is out of range 0..{}; a command's index has {} bits",
                              quote(text), word_mask(kIndexBits), kIndexBits));
  }
  return static_cast<std::uint32_t>(index);
}

Exact WorkloadReader::Parser::value_at(std::size_t field) const {
  const std::string_view text = fields_[field].text;
  const Exact value = parse_number(text, notation_);
  const unsigned width = limits_.width;
  if (value < min_value(width) || value > max_value(width)) {
    throw MachineTooSmall(
        file_, lines_.number(),
        fmt::format("value {} is out of range {}..{} at width {}", quote(text),
                    static_cast<std::int64_t>(min_value(width)), word_mask(width), width),
        MachineTooSmall::Lack::Width, workload::advice_on_range(width));
  }
  return value;
}

Exact WorkloadReader::Parser::random_word_at(std::size_t field) const {
  const std::string_view text = fields_[field].text;
  const Exact value = parse_number(text);
  const unsigned width = limits_.width;
  if (value >= 0 && value <= max_value(width)) return value;
  const std::string cause =
      fmt::format("value {} is out of range 0..{}; draw takes an unsigned word of {} bits",
                  quote(text), word_mask(width), width);
  if (value < 0) throw BadLine(cause);
  throw MachineTooSmall(file_, lines_.number(), cause, MachineTooSmall::Lack::Width);
}

}  // namespace uwram

#include "lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "foreign.hpp"
#include "uwram/assembler.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram::assembly {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kPunctuation = ",:[]()+-*/%&|^~!<>?";
// The last two are in no statement. They are tokens so that an error can name them.
constexpr std::array<std::string_view, 10> kPairs = {
    "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "//", "/*"};

using workload::is_digit;

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_printable(char c) { return c >= ' ' && c <= '~'; }

std::size_t word_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (is_letter(text[length]) || is_digit(text[length]))) ++length;
  return length;
}

std::int64_t number_value(const Token& token) {
  std::string_view digits = token.text;
  const std::string_view prefix = digits.substr(0, 2);
  int base = 10;
  if (prefix == "0x" || prefix == "0X") base = 16;
  if (prefix == "0b" || prefix == "0B") base = 2;
  if (base != 10) digits.remove_prefix(2);

  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (result.ec == std::errc::result_out_of_range) {
    fail(token.position, fmt::format("the number {} is too large", token.text));
  }
  if (result.ec != std::errc{} || result.ptr != end) {
    fail(token.position,
         fmt::format("'{}' is not a number{}", token.text, advice_on_number(token.text)));
  }
  return static_cast<std::int64_t>(value);
}

void read_character(std::string_view text, Token& token) {
  constexpr std::string_view kEscapes = "nrt0\\'\"";
  constexpr std::array<char, kEscapes.size()> kMeanings = {'\n', '\r', '\t', 0, '\\', '\'', '"'};
  const bool escaped = text.size() > 1 && text[1] == '\\';
  const std::size_t length = escaped ? 4 : 3;
  if (text.size() < length || text[length - 1] != '\'' || !is_printable(text[length - 2])) {
    fail(token.position, "a character literal holds one ASCII character, such as 'a' or '\\n'");
  }
  token.text = text.substr(0, length);
  token.value = static_cast<unsigned char>(text[1]);
  if (!escaped) return;
  const std::size_t escape = kEscapes.find(text[2]);
  if (escape == std::string_view::npos) {
    fail(token.position, fmt::format("unknown escape {}", token.text));
  }
  token.value = static_cast<unsigned char>(kMeanings.at(escape));
}

/// Reads the token that `text` begins with.
Token read_token(std::string_view text, const Position& position) {
  Token token;
  token.position = position;
  const char first = text.front();
  if (is_digit(first) || is_letter(first) || (first == '.' && word_length(text) > 1)) {
    token.kind = is_digit(first) ? Token::Kind::Number : Token::Kind::Name;
    token.text = text.substr(0, word_length(text));
  } else if (first == '\'') {
    token.kind = Token::Kind::Number;
    read_character(text, token);
  } else if (first == '"') {
    const std::size_t close = text.find_first_of(std::string_view("\"\0", 2), 1);
    if (close == std::string_view::npos || text[close] != '"') {
      fail(position, "the string has no closing quote");
    }
    token.kind = Token::Kind::String;
    token.text = text.substr(0, close + 1);
  } else if (std::find(kPairs.begin(), kPairs.end(), text.substr(0, 2)) != kPairs.end()) {
    token.kind = Token::Kind::Punctuation;
    token.text = text.substr(0, 2);
  } else if (kPunctuation.find(first) != std::string_view::npos) {
    token.kind = Token::Kind::Punctuation;
    token.text = text.substr(0, 1);
  } else if (is_printable(first) || workload::character_length(text) > 1) {
    fail(position, fmt::format("unexpected character {}{}",
                               workload::quote(text.substr(0, workload::character_length(text))),
                               advice_on_character(text)));
  } else {
    fail(position, fmt::format("unexpected byte 0x{:02x}", static_cast<unsigned char>(first)));
  }
  if (token.text.size() > kMaxTokenLength) {
    fail(position, fmt::format("a token is longer than {} characters", kMaxTokenLength));
  }
  if (is_digit(first)) token.value = number_value(token);
  return token;
}

std::size_t skip_spaces(std::string_view text, std::size_t at) {
  while (at < text.size()) {
    const std::size_t length = text[at] == '\t' ? 1 : workload::space_length(text.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

/// Notes in `comment` the file's first comment in another assembler's style.
Line read_line(std::string_view text, Position position, TokenBudget& budget,
               std::optional<Token>& comment) {
  Line line;
  std::size_t end = 0;
  for (std::size_t at = skip_spaces(text, 0); at < text.size() && text[at] != ';';
       at = skip_spaces(text, end)) {
    position.column = static_cast<unsigned>(at + 1);
    budget.spend(1, position);
    const std::string_view rest = text.substr(at);
    const std::size_t sign = rest.size() - workload::without_sign(rest).size();
    const bool typeset_minus = sign > 1;
    line.push_back(read_token(typeset_minus ? "-" : rest, position));
    end = at + (typeset_minus ? sign : line.back().text.size());
    if (!comment && is_foreign_comment(line.back())) comment = line.back();
  }
  if (!line.empty()) {
    position.column = static_cast<unsigned>(end + 1);
    budget.spend(1, position);
    line.emplace_back().position = position;
  }
  return line;
}

}  // namespace

std::vector<Line> tokenize(std::string_view text, const Position& start, TokenBudget& budget) {
  if (text.substr(0, kByteOrderMark.size()) == kByteOrderMark) {
    text.remove_prefix(kByteOrderMark.size());
  }
  std::vector<Line> lines;
  std::optional<Token> comment;
  for (Position position = start; !text.empty(); ++position.line) {
    const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
    try {
      Line line = read_line(text.substr(0, length), position, budget, comment);
      if (!line.empty()) lines.push_back(std::move(line));
    } catch (const AssemblyError&) {
      if (comment) reject_foreign_comment(*comment);  // Its prose is the likely cause.
      throw;
    }
    text.remove_prefix(length);
    text.remove_prefix(text.substr(0, 2) == "\r\n" ? 2 : std::min<std::size_t>(1, text.size()));
  }
  return lines;
}

}  // namespace uwram::assembly

#include "foreign.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "syntax.hpp"
#include "workload/text.hpp"

namespace uwram::assembly {
namespace {

constexpr std::string_view kComments = "comments begin with ';'";
constexpr std::string_view kLabels =
    "a label is a name of letters, digits and '_', then a colon, such as 'loop:'";
constexpr std::string_view kRegisters = "registers are s0 to s15 and u0 to u15, with no prefix";
constexpr std::string_view kConstants = "define a constant with '.equ NAME, value'";

std::string advice(std::string_view text) { return fmt::format("; {}", text); }

bool is_name(const Token& token) { return token.kind == Token::Kind::Name; }

void reject_foreign_label(const Cursor& cursor) {
  const Token& first = cursor.peek();
  const Token& second = cursor.peek(1);
  const bool numeric = first.kind == Token::Kind::Number && second.is(":");
  const bool dotted = is_name(first) && first.text.front() == '.' && second.is(":");
  const bool split =
      is_name(first) && is_name(second) && second.text.front() == '.' && cursor.peek(2).is(":");
  const bool reversed = first.is(":") && is_name(second);
  if (numeric || dotted || split || reversed) {
    fail(first.position, fmt::format("'{}{}' cannot be a label; {}", first.text,
                                     split || reversed ? second.text : "", kLabels));
  }
}

}  // namespace

std::string advice_on_character(std::string_view text) {
  const char next = text.size() > 1 ? text[1] : ' ';
  const bool before_number = workload::is_digit(next) || next == '-';
  switch (text.front()) {
    case '#':
      return advice(kComments) + (before_number ? ", and a constant has no prefix" : "");
    case '@':
      return advice(kComments) + (next == ' ' ? "" : fmt::format(", and {}", kLabels));
    case '$':
      return advice(kRegisters) + "; write a constant as 31 or 0x1F, and an address as a label";
    case '=':
      return advice(kConstants);
    case '\\':
      return advice("a macro's parameters are used by their bare names");
    case '.':
      return advice("numbers are whole, and the current address needs a label");
    default:
      break;
  }
  const std::string_view character = text.substr(0, workload::character_length(text));
  const bool is_quote = character >= "\u2018" && character <= "\u201F";
  return is_quote ? advice("use plain quotes, ' or \"") : "";
}

std::string advice_on_number(std::string_view number) {
  const char suffix = workload::lower(number.back());
  if (suffix == 'h') return advice("write hexadecimal as 0x1F");
  if ((suffix == 'b' || suffix == 'f') &&
      workload::all_digits(number.substr(0, number.size() - 1))) {
    return fmt::format("; there are no numbered labels: {}{}", kLabels,
                       number.size() > 2 && suffix == 'b' ? "; write binary as 0b101" : "");
  }
  return "";
}

bool is_foreign_comment(const Token& token) { return token.is("//") || token.is("/*"); }

void reject_foreign_comment(const Token& token) {
  fail(token.position,
       fmt::format("'{}' does not begin a comment; {} and run to the end of the line", token.text,
                   kComments));
}

void reject_foreign_syntax(const Line& line) {
  Cursor cursor(line);
  do {  // NOLINT(cppcoreguidelines-avoid-do-while)
    reject_foreign_label(cursor);
  } while (cursor.accept_label() != nullptr);
  for (const Token& token : line) {
    if (is_foreign_comment(token)) reject_foreign_comment(token);
  }
  const Token& head = cursor.take();
  if (head.is("*") || head.is("!") || head.is("|") || head.is("%") || head.is("-")) {
    reject_foreign_comment(head);
  }
  for (const Token* before = &head; !cursor.at_end(); before = &cursor.take()) {
    const bool starts_operand = before == &head || before->is(",") || before->is("[");
    if (starts_operand && cursor.peek().is("%") && is_name(cursor.peek(1))) {
      fail(cursor.peek().position,
           fmt::format("unexpected '%{}'; {}", cursor.peek(1).text, kRegisters));
    }
  }
}

void reject_unknown(const Token& head, const Token& next,
                    const std::vector<std::string_view>& known) {
  const bool is_directive = head.text.front() == '.';
  const auto guess = suggest(head.text, known);
  std::string hint;
  if (workload::is_word(next.text, "equ") || next.is(".equ")) {
    hint = fmt::format("; define a constant with '.equ {}, value'", head.text);
  } else if (std::find(known.begin(), known.end(), next.text) != known.end()) {
    hint = fmt::format("; a label needs a colon: '{}:'", head.text.substr(is_directive ? 1 : 0));
  } else {
    if (guess) hint = fmt::format("; did you mean '{}'?", *guess);
    if (is_directive && !guess) {
      const auto end = std::find_if(known.begin(), known.end(),
                                    [](std::string_view each) { return each.front() != '.'; });
      hint = fmt::format("; the directives are {}", fmt::join(known.begin(), end, ", "));
    } else if (!is_directive && next.kind == Token::Kind::End &&
               !(guess && workload::is_word(head.text, *guess))) {
      hint += fmt::format("{} label needs a colon: '{}:'", guess ? " A" : "; a", head.text);
    }
  }
  fail(head.position, fmt::format("unknown {} '{}'{}", is_directive ? "directive" : "instruction",
                                  head.text, hint));
}

}  // namespace uwram::assembly

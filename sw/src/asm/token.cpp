#include "token.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "uwram/assembler.hpp"

namespace uwram {
namespace {

std::string message(const SourceLocation& location, const std::string& cause,
                    const std::vector<std::string>& chain) {
  auto text = fmt::format("{}:{}:{}: {}", location.file, location.line, location.column, cause);
  for (const std::string& link : chain) text += "\n  " + link;
  return text;
}

}  // namespace

AssemblyError::AssemblyError(SourceLocation location, std::string cause,
                             std::vector<std::string> chain)
    : std::runtime_error(message(location, cause, chain)),
      location_(std::move(location)),
      cause_(std::move(cause)),
      chain_(std::move(chain)) {}

namespace assembly {
namespace {

std::string describe(const Frame& frame) {
  const std::string from = to_string(frame.from);
  if (frame.kind == Frame::Kind::Include) return "included from " + from;
  if (frame.kind == Frame::Kind::Repetition) return "in .rept at " + from;
  return fmt::format("in macro '{}', used at {}", frame.macro, from);
}

}  // namespace

std::string to_string(const Position& position) {
  return fmt::format("{}:{}:{}", *position.file, position.line, position.column);
}

std::string to_string(Register reg) {
  return fmt::format("{}{}", reg.ultra ? 'u' : 's', reg.number);
}

void fail(const Position& position, std::string cause) {
  std::vector<std::string> chain;
  for (const Frame* frame = position.frame; frame != nullptr; frame = frame->from.frame) {
    chain.push_back(describe(*frame));
  }
  // Runaway recursion would otherwise say the same thing dozens of times.
  chain.erase(std::unique(chain.begin(), chain.end()), chain.end());
  throw AssemblyError({*position.file, position.line, position.column}, std::move(cause),
                      std::move(chain));
}

const Token& Cursor::peek(std::size_t ahead) const {
  return (*line_)[std::min(next_ + ahead, line_->size() - 1)];
}

const Token& Cursor::take() {
  const Token& token = peek();
  if (!at_end()) ++next_;
  return token;
}

bool Cursor::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take();
  return true;
}

void Cursor::expect(std::string_view spelling) {
  if (!accept(spelling)) expected(fmt::format("'{}'", spelling));
}

void Cursor::expect_end() const {
  if (!at_end()) expected("the end of the line");
}

const Token& Cursor::expect_name(std::string_view what) {
  if (peek().kind != Token::Kind::Name) expected(what);
  return take();
}

const Token* Cursor::accept_label() {
  if (peek().kind != Token::Kind::Name || !peek(1).is(":")) return nullptr;
  const Token& label = take();
  take();
  return &label;
}

std::vector<Tokens> Cursor::take_arguments() {
  std::vector<Tokens> arguments;
  for (bool more = !at_end(); more; more = accept(",")) {
    Tokens& argument = arguments.emplace_back();
    while (!at_end() && !peek().is(",")) argument.push_back(take());
    if (argument.empty()) expected("an operand");
  }
  return arguments;
}

Tokens Cursor::take_parameters() {
  Tokens parameters;
  std::set<Symbol> seen;
  for (bool more = !at_end(); more; more = accept(",")) {
    const Token& parameter = expect_name("a parameter name");
    if (!seen.insert(parameter.symbol()).second) {
      fail(parameter.position, fmt::format("parameter '{}' appears twice", parameter.text));
    }
    parameters.push_back(parameter);
  }
  expect_end();
  return parameters;
}

Line Cursor::rest() const {
  return {line_->begin() + static_cast<std::ptrdiff_t>(next_), line_->end()};
}

void Cursor::expected(std::string_view what) const {
  const std::string found = at_end() ? "the end of the line" : fmt::format("'{}'", peek().text);
  fail(peek().position, fmt::format("expected {}, found {}", what, found));
}

}  // namespace assembly
}  // namespace uwram

#include "macro.hpp"

#include <fmt/format.h>

#include <map>

namespace uwram::assembly {
namespace {

bool opens_block(const Token& token) { return token.is(".macro") || token.is(".rept"); }
bool closes_block(const Token& token) { return token.is(".endm") || token.is(".endr"); }
std::string_view closer(const Token& opener) { return opener.is(".macro") ? ".endm" : ".endr"; }

}  // namespace

Macro::Macro(Tokens parameters, std::vector<Line> body)
    : parameters_(std::move(parameters)), body_(std::move(body)) {
  // An inner block's names are its own, and hide nothing from the rest of this one.
  int depth = 0;
  int register_blocks = 0;
  for (const Line& line : body_) {
    Cursor cursor(line);
    while (const Token* label = cursor.accept_label()) {
      if (depth == 0) private_names_.insert(label->symbol());
    }
    const Token& head = cursor.take();
    if (depth == 0 && (head.is(".equ") || (head.is(".reg") && register_blocks > 0))) {
      private_names_.insert(cursor.peek().symbol());
    }
    if (head.is(".block")) ++register_blocks;
    if (head.is(".endblock")) --register_blocks;
    if (opens_block(head)) ++depth;
    if (closes_block(head)) --depth;
  }
}

std::vector<Line> Macro::expand(const std::vector<Tokens>& arguments, std::size_t scope,
                                const Frame& frame, TokenBudget& budget) const {
  budget.spend(1 + arity(), frame.from);  // Repeating an empty body must cost something too.
  std::map<Symbol, const Tokens*> bindings;
  for (std::size_t i = 0; i < arity(); ++i) bindings[parameters_[i].symbol()] = &arguments.at(i);

  std::vector<Line> lines;
  for (const Line& pattern : body_) {
    Line& line = lines.emplace_back();
    for (Token token : pattern) {
      if (const auto bound = bindings.find(token.symbol()); bound != bindings.end()) {
        budget.spend(bound->second->size(), frame.from);
        line.insert(line.end(), bound->second->begin(), bound->second->end());
        continue;
      }
      budget.spend(1, frame.from);
      if (private_names_.count(token.symbol()) != 0) token.scope = scope;
      token.position.frame = &frame;
      line.push_back(token);
    }
  }
  return lines;
}

std::vector<Line> take_block(const Token& opener, const std::vector<Line>& lines,
                             std::size_t& next) {
  std::vector<Line> body;
  std::vector<const Token*> open = {&opener};
  while (next < lines.size()) {
    const Line& line = lines[next++];
    Cursor cursor(line);
    while (cursor.accept_label() != nullptr) {
    }
    const Token& head = cursor.take();
    body.push_back(line);
    if (opens_block(head)) open.push_back(&head);
    if (!closes_block(head)) continue;
    if (!head.is(closer(*open.back()))) {
      fail(head.position,
           fmt::format("expected '{}', found '{}'", closer(*open.back()), head.text));
    }
    cursor.expect_end();
    open.pop_back();
    if (open.empty()) {
      body.back().erase(body.back().end() - 2);
      return body;
    }
  }
  fail(open.back()->position,
       fmt::format("'{}' has no '{}'", open.back()->text, closer(*open.back())));
}

bool opens_choice(const Token& token) {
  return token.is(".if") || token.is(".ifdef") || token.is(".ifndef") || token.is(".ifescapes");
}

Choice take_choice(const Token& opener, const std::vector<Line>& lines, std::size_t& next,
                   TokenBudget& budget) {
  Choice choice;
  std::vector<Line>* part = &choice.first;
  for (unsigned inner = 0; next < lines.size();) {
    const Line& line = lines[next++];
    Cursor cursor(line);
    const Token* label = nullptr;
    while (const Token* another = cursor.accept_label()) label = another;
    const Token& head = cursor.take();
    if (inner == 0 && (head.is(".else") || head.is(".endif"))) {
      if (label != nullptr) fail(label->position, fmt::format("'{}' takes no label", head.text));
      cursor.expect_end();
      if (head.is(".endif")) return choice;
      if (part == &choice.second) fail(head.position, "expected '.endif', found '.else'");
      part = &choice.second;
      continue;
    }
    if (opens_choice(head) && ++inner >= kMaxNesting) {
      fail(head.position,
           fmt::format("'{}' blocks nest more than {} deep", head.text, kMaxNesting));
    }
    budget.spend(line.size(), opener.position);
    if (head.is(".endif")) --inner;
    part->push_back(line);
  }
  fail(opener.position, fmt::format("'{}' has no '.endif'", opener.text));
}

}  // namespace uwram::assembly

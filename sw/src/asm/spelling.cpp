#include "spelling.hpp"

#include "limits.hpp"

namespace uwram::assembly {
namespace {

SourceLocation locate(const Position& position) {
  return {*position.file, position.line, position.column};
}

bool ends_value(const Token& token) {
  return token.kind != Token::Kind::Punctuation || token.is(")") || token.is("]");
}

}  // namespace

ListedWord spell(const Token& head, const Line& operands) {
  ListedWord word{locate(head.position), std::nullopt, std::string(head.text), {}};
  for (const Frame* frame = head.position.frame; frame != nullptr; frame = frame->from.frame) {
    if (frame->kind == Frame::Kind::Macro) word.used_at = locate(frame->from);
  }
  bool after_value = false;
  bool space = true;
  for (const Token& token : operands) {
    if (token.kind == Token::Kind::End) break;
    if (token.reg) word.aliases.try_emplace(to_string(*token.reg), token.text);
    // Macros can make a statement far longer than anyone would read.
    if (word.text.size() > kMaxTokenLength) {
      word.text += " ...";
      break;
    }
    if (space && !token.is(",") && !token.is(")") && !token.is("]")) word.text += ' ';
    word.text += token.text;
    // Punctuation that follows no value is an opening bracket or a unary operator.
    space = ends_value(token) || (after_value && !token.is("(") && !token.is("["));
    after_value = ends_value(token);
  }
  return word;
}

}  // namespace uwram::assembly

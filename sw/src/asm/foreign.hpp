// Recognises the habits of other assemblers, so that an error can say what to write here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "token.hpp"

namespace uwram::assembly {

/// Each returns "; ADVICE" for an error's cause, or "". `text` runs to the end of the line.
std::string advice_on_character(std::string_view text);
std::string advice_on_number(std::string_view number);

/// Whether the token is `//` or the start of a C block comment.
bool is_foreign_comment(const Token& token);
[[noreturn]] void reject_foreign_comment(const Token& token);

/// Fails if the line has another assembler's comment, label, definition or register.
void reject_foreign_syntax(const Line& line);

/// Fails for a statement that begins with none of the `known` words, of which the directives come
/// first. `next` follows its first word.
[[noreturn]] void reject_unknown(const Token& head, const Token& next,
                                 const std::vector<std::string_view>& known);

}  // namespace uwram::assembly

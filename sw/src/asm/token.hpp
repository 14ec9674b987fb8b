// Tokens, where they came from, and a cursor over one line of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace uwram::assembly {

struct Frame;

struct Position {
  const std::string* file = nullptr;
  unsigned line = 1;
  unsigned column = 1;
  const Frame* frame = nullptr;  ///< The innermost expansion or include, if any.
};

/// One expansion or include in progress.
struct Frame {
  enum class Kind : std::uint8_t { Include, Macro, Repetition };
  Kind kind;
  std::string_view macro;
  Position from;
};

/// Throws an `AssemblyError`.
[[noreturn]] void fail(const Position& position, std::string cause);

/// `FILE:LINE:COLUMN`.
std::string to_string(const Position& position);

struct Register {
  bool ultra = false;
  std::uint8_t number = 0;
};

/// Such as "u3".
std::string to_string(Register reg);

/// A name and the expansion that it is private to; 0 is the whole program.
using Symbol = std::pair<std::string_view, std::size_t>;

struct Token {
  enum class Kind : std::uint8_t { Name, Number, String, Punctuation, End };
  Kind kind = Kind::End;
  std::string_view text;
  Position position;
  std::int64_t value = 0;       ///< Of a number. One from 2^63 on is negative here.
  std::size_t scope = 0;        ///< Of a name; see `Symbol`.
  std::optional<Register> reg;  ///< What a name stood for when its line was reached.

  [[nodiscard]] bool is(std::string_view spelling) const { return text == spelling; }
  [[nodiscard]] Symbol symbol() const { return {text, scope}; }
};

using Tokens = std::vector<Token>;

/// Tokens closed by one of kind `End`.
using Line = Tokens;

class Cursor {
 public:
  explicit Cursor(const Line& line) : line_(&line) {}

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool at_end() const { return peek().kind == Token::Kind::End; }
  const Token& take();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  void expect_end() const;
  const Token& expect_name(std::string_view what);

  /// Takes `name:` if it comes next.
  const Token* accept_label();
  /// Takes the rest of the line as comma-separated, non-empty arguments.
  std::vector<Tokens> take_arguments();
  /// Takes the rest of the line as comma-separated, distinct names.
  Tokens take_parameters();
  [[nodiscard]] Line rest() const;

  /// Fails with "expected WHAT, found ...".
  [[noreturn]] void expected(std::string_view what) const;

 private:
  const Line* line_;
  std::size_t next_ = 0;
};

}  // namespace uwram::assembly

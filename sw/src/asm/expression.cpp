#include "expression.hpp"

#include <fmt/format.h>

#include <array>
#include <limits>

#include "limits.hpp"

namespace uwram::assembly {
namespace {

using Value = std::int64_t;

/// Higher binds tighter; 0 for a token that is no binary operator.
int precedence(const Token& token) {
  // clang-format off
  constexpr std::array<std::pair<std::string_view, int>, 18> kOperators = {{
      {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4}, {"&", 5}, {"==", 6}, {"!=", 6},
      {"<", 7}, {"<=", 7}, {">", 7}, {">=", 7}, {"<<", 8}, {">>", 8},
      {"+", 9}, {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}}};
  // clang-format on
  for (const auto& [spelling, level] : kOperators) {
    if (token.is(spelling)) return level;
  }
  return 0;
}

Value truth(bool condition) { return condition ? 1 : 0; }

[[noreturn]] void overflow(const Token& op) {
  fail(op.position, fmt::format("'{}' overflows 64 bits", op.text));
}

Value shift(const Token& op, Value a, Value b) {
  if (b < 0 || b > 63) fail(op.position, fmt::format("shift count {} is outside 0 to 63", b));
  if (op.is(">>")) return a >> b;
  const auto result = static_cast<Value>(static_cast<std::uint64_t>(a) << b);
  if (result >> b != a) overflow(op);
  return result;
}

Value divide(const Token& op, Value a, Value b) {
  if (b == 0) fail(op.position, "division by zero");
  if (a == std::numeric_limits<Value>::min() && b == -1) overflow(op);
  return op.is("/") ? a / b : a % b;
}

Value apply(const Token& op, Value a, Value b) {
  if (op.is("||")) return truth(a != 0 || b != 0);
  if (op.is("&&")) return truth(a != 0 && b != 0);
  if (op.is("|")) return a | b;
  if (op.is("^")) return a ^ b;
  if (op.is("&")) return a & b;
  if (op.is("==")) return truth(a == b);
  if (op.is("!=")) return truth(a != b);
  if (op.is("<")) return truth(a < b);
  if (op.is("<=")) return truth(a <= b);
  if (op.is(">")) return truth(a > b);
  if (op.is(">=")) return truth(a >= b);
  if (op.is("<<") || op.is(">>")) return shift(op, a, b);
  if (op.is("/") || op.is("%")) return divide(op, a, b);
  Value result = 0;
  if (op.is("+") && __builtin_add_overflow(a, b, &result)) overflow(op);
  if (op.is("-") && __builtin_sub_overflow(a, b, &result)) overflow(op);
  if (op.is("*") && __builtin_mul_overflow(a, b, &result)) overflow(op);
  return result;
}

/// Where a subexpression stands. As in C, one that `&&`, `||` or `?:` skips is only parsed.
struct Context {
  unsigned depth = 0;
  bool live = true;

  [[nodiscard]] Context inner(bool reached = true) const { return {depth + 1, live && reached}; }
};

// NOLINTBEGIN(misc-no-recursion): `unary` bounds the depth.
class Evaluator {
 public:
  Evaluator(Cursor& cursor, const Symbols& symbols) : cursor_(&cursor), symbols_(&symbols) {}

  Value conditional(Context context) {
    const Value condition = binary(1, context);
    if (!cursor_->accept("?")) return condition;
    const Value if_true = conditional(context.inner(condition != 0));
    cursor_->expect(":");
    const Value if_false = conditional(context.inner(condition == 0));
    return condition != 0 ? if_true : if_false;
  }

 private:
  Value binary(int lowest, Context context) {
    Value left = unary(context);
    while (precedence(cursor_->peek()) >= lowest) {
      const Token& op = cursor_->take();
      const bool decided = (op.is("&&") && left == 0) || (op.is("||") && left != 0);
      const Value right = binary(precedence(op) + 1, {context.depth, context.live && !decided});
      left = context.live ? apply(op, left, right) : 0;
    }
    return left;
  }

  Value unary(Context context) {
    const Token& token = cursor_->peek();
    if (context.depth > kMaxNesting) {
      fail(token.position, fmt::format("the expression nests more than {} deep", kMaxNesting));
    }
    if (cursor_->accept("+")) return unary(context.inner());
    if (cursor_->accept("~")) return ~unary(context.inner());
    if (cursor_->accept("!")) return truth(unary(context.inner()) == 0);
    if (cursor_->accept("-")) {
      const Value operand = unary(context.inner());
      return context.live ? apply(token, 0, operand) : 0;
    }
    if (cursor_->accept("(")) {
      const Value value = conditional(context.inner());
      cursor_->expect(")");
      return value;
    }
    return primary();
  }

  Value primary() {
    const Token& token = cursor_->peek();
    if (token.kind == Token::Kind::Number) {
      if (token.value >= 0) return cursor_->take().value;
      fail(token.position, fmt::format("the number {} is too large", token.text));
    }
    cursor_->expect_name("a value");
    if (token.reg) {
      fail(token.position, fmt::format("expected a constant, found register '{}'", token.text));
    }
    const auto found = symbols_->find(token.symbol());
    if (found == symbols_->end()) {
      fail(token.position, fmt::format("'{}' is not defined", token.text));
    }
    return found->second.value;
  }

  Cursor* cursor_;
  const Symbols* symbols_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::int64_t evaluate(Cursor& cursor, const Symbols& symbols) {
  return Evaluator(cursor, symbols).conditional({});
}

std::int64_t evaluate_word(Cursor& cursor, const Symbols& symbols) {
  const bool is_alone =
      cursor.peek().kind == Token::Kind::Number && cursor.peek(1).kind == Token::Kind::End;
  const Value value = is_alone ? cursor.take().value : evaluate(cursor, symbols);
  cursor.expect_end();
  return value;
}

std::int64_t evaluate(Cursor& cursor, const Symbols& symbols, std::string_view what,
                      std::int64_t low, std::int64_t high) {
  const Position start = cursor.peek().position;
  const Value value = evaluate(cursor, symbols);
  if (value < low || value > high) {
    fail(start, fmt::format("{} {} is outside {} to {}", what, value, low, high));
  }
  return value;
}

}  // namespace uwram::assembly

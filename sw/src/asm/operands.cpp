#include "operands.hpp"

#include <fmt/format.h>

#include "syntax.hpp"
#include "uwram/assembler.hpp"

namespace uwram::assembly {
namespace {

class OperandParser {
 public:
  OperandParser(Cursor& cursor, const Symbols& symbols, Instruction& out)
      : cursor_(&cursor), symbols_(&symbols), out_(&out) {}

  void parse(Operand operand) {
    // clang-format off
    switch (operand) {
      case Operand::Sd:          out_->d = scalar(); break;
      case Operand::Sa:          out_->a = scalar(); break;
      case Operand::Sm:          out_->m = scalar(); break;
      case Operand::Ud:          out_->d = ultra(); break;
      case Operand::Ua:          out_->a = ultra(); break;
      case Operand::Ub:          out_->b = ultra(); break;
      case Operand::X:           x(); break;
      case Operand::Y:           y(); break;
      case Operand::UbOrSb:      either_register(); break;
      case Operand::Mask:        mask(); break;
      case Operand::Target:      out_->imm = constant("target", 0, kProgramWords - 1); break;
      case Operand::AddrSaX:
      case Operand::AddrX:
      case Operand::AddrUa:
      case Operand::AddrUaX:     address(operand); break;
      case Operand::FactName:
      case Operand::StatusName:  out_->imm = keyword(operand); break;
      case Operand::CommandName: out_->d = keyword(operand); break;
    }
    // clang-format on
  }

 private:
  [[nodiscard]] bool at_register() const { return cursor_->peek().reg.has_value(); }

  [[nodiscard]] bool at_ultra() const { return cursor_->peek().reg.value_or(Register{}).ultra; }

  std::uint8_t scalar() {
    if (!at_register() || at_ultra()) cursor_->expected("a scalar register, s0 to s15");
    return take_register(*cursor_).number;
  }

  std::uint8_t ultra() {
    if (!at_ultra()) cursor_->expected("an ultraword register, u0 to u15");
    return take_register(*cursor_).number;
  }

  std::int32_t constant(std::string_view what, std::int64_t low, std::int64_t high) {
    return static_cast<std::int32_t>(evaluate(*cursor_, *symbols_, what, low, high));
  }

  void x() {
    if (at_ultra()) cursor_->expected("a scalar register or a constant");
    out_->x_is_immediate = !at_register();
    const std::int64_t limit = std::int64_t{1} << (immediate_bits(out_->opcode) - 1);
    out_->imm = at_register() ? scalar() : constant("immediate", -limit, limit - 1);
  }

  void either_register() {
    out_->y_is_ultra = at_ultra();
    out_->b = take_register(*cursor_).number;
  }

  void y() {
    out_->y_is_ultra = at_ultra();
    if (out_->y_is_ultra) {
      out_->b = ultra();
    } else {
      x();
    }
  }

  void mask() {
    if (!cursor_->accept("if")) return;
    const Position position = cursor_->peek().position;
    out_->m = scalar();
    if (out_->m == 0) fail(position, "s0 cannot be a mask; leave out 'if' to use every lane");
  }

  void offset() {
    // A minus stays in place as the sign of the first term, so that [s1 - 2 + 1] is [s1 - 1].
    if (cursor_->accept("+") || cursor_->peek().is("-")) {
      x();
    } else {
      out_->x_is_immediate = true;
    }
  }

  void address(Operand operand) {
    cursor_->expect("[");
    if (operand == Operand::AddrUa || operand == Operand::AddrUaX) {
      out_->a = ultra();
      if (operand == Operand::AddrUaX) offset();
    } else if (operand == Operand::AddrSaX && at_register()) {
      out_->a = scalar();
      offset();
    } else {
      x();
    }
    cursor_->expect("]");
  }

  std::uint8_t keyword(Operand operand) {
    std::string choices;
    for (const Keyword& choice : keywords(operand)) {
      if (cursor_->accept(choice.text)) return choice.code;
      choices.append(choices.empty() ? "one of " : ", ").append(choice.text);
    }
    cursor_->expected(choices);
  }

  Cursor* cursor_;
  const Symbols* symbols_;
  Instruction* out_;
};

}  // namespace

Register take_register(Cursor& cursor) {
  const std::optional<Register> reg = cursor.peek().reg;
  if (!reg) cursor.expected("a register");
  cursor.take();
  return *reg;
}

Instruction parse_operands(const InstructionSpec& spec, Cursor& cursor, const Symbols& symbols) {
  const auto misshapen = [&](std::string_view problem) {
    fail(cursor.peek().position, fmt::format("{}; the form is '{}'", problem, syntax(spec)));
  };
  Instruction instruction;
  instruction.opcode = spec.opcode;
  OperandParser parser(cursor, symbols, instruction);
  for (std::size_t i = 0; i < spec.operands.size(); ++i) {
    if (spec.operands[i] != Operand::Mask) {
      if (cursor.at_end()) misshapen("too few operands");
      if (i > 0) cursor.expect(",");
    }
    parser.parse(spec.operands[i]);
  }
  if (!cursor.at_end()) misshapen(fmt::format("unexpected '{}'", cursor.peek().text));
  return instruction;
}

}  // namespace uwram::assembly

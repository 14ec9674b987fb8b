#include "pseudo.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lexer.hpp"
#include "uwram/protocol.hpp"

namespace uwram {

const std::vector<PseudoInstruction>& pseudo_instruction_table() {
  // clang-format off
  static const std::vector<PseudoInstruction> table = {
    {"mov",   "sd, x",          "or sd, s0, x",        "sd = x"},
    {"not",   "sd, sa",         "xor sd, sa, -1",      "sd = not sa"},
    {"neg",   "sd, sa",         "sub sd, s0, sa",      "sd = -sa"},
    {"nop",   "",               "or s0, s0, s0",       "nothing"},
    {"beqz",  "sa, target",     "beq sa, s0, target",  "branch if sa is zero"},
    {"bnez",  "sa, target",     "bne sa, s0, target",  "branch if sa is not zero"},
    {"bgtu",  "sa, sm, target", "bltu sm, sa, target", "branch if sa is above sm, unsigned"},
    {"bleu",  "sa, sm, target", "bgeu sm, sa, target", "branch if sa is at most sm, unsigned"},
    {"bgt",   "sa, sm, target", "blt sm, sa, target",  "branch if sa is above sm, signed"},
    {"ble",   "sa, sm, target", "bge sm, sa, target",  "branch if sa is at most sm, signed"},
    {"umov",  "ud, ua",         "uor ud, ua, ua",      "ud = ua"},
    {"uzero", "ud",             "uset ud, 0",          "ud = 0"},
  };
  // clang-format on
  return table;
}

std::string syntax(const PseudoInstruction& pseudo) {
  return fmt::format("{}{}{}", pseudo.mnemonic, pseudo.operands.empty() ? "" : " ",
                     pseudo.operands);
}

namespace assembly {

const PseudoInstruction* find_pseudo(std::string_view mnemonic) {
  for (const PseudoInstruction& pseudo : pseudo_instruction_table()) {
    if (pseudo.mnemonic == mnemonic) return &pseudo;
  }
  return nullptr;
}

Line expand_pseudo(const PseudoInstruction& pseudo, const Token& mnemonic, Cursor& cursor,
                   TokenBudget& budget) {
  const std::vector<Line> form = tokenize(pseudo.operands, mnemonic.position, budget);
  const Tokens parameters = form.empty() ? Tokens{} : Cursor(form.front()).take_parameters();
  const std::vector<Tokens> arguments = cursor.take_arguments();
  if (arguments.size() != parameters.size()) {
    const bool few = arguments.size() < parameters.size();
    fail(few ? cursor.peek().position : arguments[parameters.size()].front().position,
         fmt::format("too {} operands; the form is '{}'", few ? "few" : "many", syntax(pseudo)));
  }

  Line line;
  const std::vector<Line> pattern = tokenize(pseudo.expansion, mnemonic.position, budget);
  for (Token token : pattern.front()) {
    const auto parameter = std::find_if(parameters.begin(), parameters.end(),
                                        [&](const Token& other) { return other.is(token.text); });
    if (parameter == parameters.end()) {
      token.position = mnemonic.position;
      line.push_back(token);
    } else {
      const Tokens& argument = arguments[static_cast<std::size_t>(parameter - parameters.begin())];
      line.insert(line.end(), argument.begin(), argument.end());
    }
  }
  return line;
}

std::vector<Instruction> load_constant(std::uint8_t reg, std::int64_t value) {
  constexpr unsigned kPieceBits = 20;
  const auto step = [reg](Opcode opcode, std::uint8_t from, std::int64_t constant) {
    return Instruction{opcode, reg, from, 0, 0, false, true, static_cast<std::int32_t>(constant)};
  };
  std::vector<Instruction> backwards;
  for (; value != to_signed(static_cast<Word>(value), kImmediateBits); value >>= kPieceBits) {
    backwards.push_back(step(Opcode::Or, reg, value & ((1 << kPieceBits) - 1)));
    backwards.push_back(step(Opcode::Shl, reg, kPieceBits));
  }
  backwards.push_back(step(Opcode::Or, 0, value));
  return {backwards.rbegin(), backwards.rend()};
}

}  // namespace assembly
}  // namespace uwram

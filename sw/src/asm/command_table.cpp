// Writes the table of named commands, and reads it back:
//
//   andn s0, s0, 0x434D44     marks the table
//   on   CODE, HANDLER        for each command: a code that the program leaves free,
//   xor  s0, s0, LETTERS      and its name, three letters to a word
//   jmp  the program
//   ...                       the chooser, if the commands outnumber the free codes
#include "command_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>

#include "uwram/named_commands.hpp"
#include "workload/operations.hpp"
#include "workload/text.hpp"

namespace uwram {
namespace {

using Code = std::vector<Instruction>;
using Handled = std::bitset<8>;

constexpr std::int32_t kTableMark = 0x434D44;
constexpr unsigned kLetterBits = 7;
constexpr std::size_t kLettersInWord = 3;
constexpr std::size_t kLongestName = 30;

/// In the order in which they are lent. `clear` never is, since hosts send it unasked.
constexpr std::array<Op, 7> kLendable = {Op::User0,  Op::User1,  Op::Sum,  Op::Update,
                                         Op::Access, Op::Select, Op::Build};

constexpr std::uint8_t code_of(Op op) { return static_cast<std::uint8_t>(op); }

Instruction with_constant(Opcode opcode, std::uint8_t reg, std::int32_t constant) {
  return {opcode, reg, reg, 0, 0, false, true, constant};
}

Instruction with_target(Opcode opcode, std::int32_t target, std::uint8_t d = 0) {
  return {opcode, d, 0, 0, 0, false, false, target};
}

Instruction set_handler(Op op, std::int32_t target) {
  return with_target(Opcode::On, target, code_of(op));
}

std::int32_t end_of(const Code& code) { return static_cast<std::int32_t>(code.size()); }

Handled handled_by(const std::vector<std::uint64_t>& words) {
  Handled handled;
  for (const std::uint64_t word : words) {
    const Instruction instruction = decode(word);
    if (instruction.opcode == Opcode::On) handled.set(instruction.d % handled.size());
  }
  return handled;
}

/// The letters in that word of the program, or "" if it is no part of a name.
std::string letters_at(const Program& program, std::size_t pc) {
  if (pc >= program.words.size()) return "";
  const Instruction word = decode(program.words[pc]);
  if (word.opcode != Opcode::Xor || word.d != 0 || !word.x_is_immediate) return "";
  std::string letters;
  for (std::int32_t bits = word.imm; bits > 0; bits >>= kLetterBits) {
    letters += static_cast<char>(std::max<Word>(bits & word_mask(kLetterBits), '!'));
  }
  return letters;
}

/// The handler of a shared code. It takes a command's choice, finds it by halving, and hands the
/// code's next command to that one's handler. It needs no register but the one that `recv` fills.
struct Chooser {
  Op code;
  Instruction receive;
  std::int32_t start;
  std::vector<std::int32_t> handlers;

  // NOLINTNEXTLINE(misc-no-recursion): four deep at most
  void write(Code& out, std::int32_t first, std::int32_t end, std::int32_t subtracted) const {
    if (end - first == 1) {
      const std::int32_t handler = handlers.at(static_cast<std::size_t>(first));
      out.insert(out.end(), {set_handler(code, end_of(out) + 3), with_target(Opcode::Reply, 0),
                             receive, set_handler(code, start), with_target(Opcode::Jmp, handler)});
      return;
    }
    const std::uint8_t choice = receive.a != 0 ? receive.a : receive.d;
    const std::int32_t middle = (first + end) / 2;
    out.push_back(with_constant(Opcode::Sub, choice, middle - subtracted));
    const std::size_t branch = out.size();
    out.push_back({Opcode::Bge, 0, choice});
    write(out, first, middle, middle);
    out[branch].imm = end_of(out);
    write(out, middle, end, middle);
  }
};

Instruction sole_receive(const std::vector<std::uint64_t>& body, const assembly::Token& name) {
  std::vector<std::uint64_t> receives;
  for (const std::uint64_t word : body) {
    if (decode(word).opcode == Opcode::Recv) receives.push_back(word);
  }
  receives.erase(std::unique(receives.begin(), receives.end()), receives.end());
  if (receives.size() != 1 || receives[0] == encode({Opcode::Recv})) {
    fail(name.position, fmt::format("'{}' must share a code, so every 'recv' must name the same "
                                    "two registers, and not s0 twice",
                                    name.text));
  }
  return decode(receives[0]);
}

}  // namespace

void assembly::check_command_name(const Token& name, const std::vector<Declaration>& earlier) {
  std::string lowered(name.text);
  std::transform(lowered.begin(), lowered.end(), lowered.begin(), workload::lower);
  const auto refuse = [&name](std::string_view cause) {
    fail(name.position, fmt::format("'{}' cannot name a command: {}", name.text, cause));
  };
  const auto is_it = [&lowered](const auto& spec) { return spec.name == lowered; };
  if (lowered == "clear" || lowered == "build" ||
      std::any_of(workload::kOperations.begin(), workload::kOperations.end(), is_it)) {
    refuse("it is built in; choose another name");
  }
  if (lowered.front() == '.' || lowered.size() > kLongestName) {
    refuse(fmt::format("a name is up to {} letters, digits and '_'", kLongestName));
  }
  for (const Declaration& other : earlier) {
    if (!workload::is_word(other.name.text, lowered)) continue;
    refuse(fmt::format("'{}' is declared at {}", other.name.text, to_string(other.name.position)));
  }
  if (earlier.size() == kMaxNamedCommands) {
    refuse(fmt::format("a program has at most {}", kMaxNamedCommands));
  }
}

std::vector<std::uint64_t> assembly::command_table(const std::vector<Declaration>& commands,
                                                   const std::vector<std::uint64_t>& body) {
  const Handled handled = handled_by(body);
  std::vector<Op> free;
  for (const Op op : kLendable) {
    if (!handled[code_of(op)]) free.push_back(op);
  }
  if (free.empty()) {
    fail(commands[0].name.position,
         "named commands need one code that has no 'on'; make user1 a named command too");
  }
  const std::size_t alone = commands.size() <= free.size() ? commands.size() : free.size() - 1;

  Code code = {with_constant(Opcode::Andn, 0, kTableMark)};
  std::vector<std::size_t> sharing;
  std::vector<std::int32_t> handlers;
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (i >= alone) {
      sharing.push_back(code.size());
      handlers.push_back(commands[i].handler);
    }
    code.push_back(set_handler(free[std::min(i, alone)], commands[i].handler));
    const std::string_view name = commands[i].name.text;
    for (std::size_t letter = 0; letter < name.size(); ++letter) {
      if (letter % kLettersInWord == 0) code.push_back(with_constant(Opcode::Xor, 0, 0));
      code.back().imm |= name[letter] << (letter % kLettersInWord * kLetterBits);
    }
  }
  const std::size_t jump = code.size();
  code.push_back(with_target(Opcode::Jmp, 0));
  if (!sharing.empty()) {
    const Chooser chooser{free.back(), sole_receive(body, commands[alone].name), end_of(code),
                          handlers};
    for (const std::size_t pc : sharing) code[pc].imm = chooser.start;
    chooser.write(code, 0, static_cast<std::int32_t>(handlers.size()), 0);
  }
  code[jump].imm = end_of(code);

  std::vector<std::uint64_t> words(code.size());
  std::transform(code.begin(), code.end(), words.begin(), encode);
  return words;
}

ServedProgram served(const Program& program) {
  const std::vector<std::uint64_t>& words = program.words;
  NamedCommands named;
  if (!words.empty() && words[0] == encode(with_constant(Opcode::Andn, 0, kTableMark))) {
    for (std::size_t pc = 1;
         named.size() < kMaxNamedCommands && !letters_at(program, pc + 1).empty();) {
      NamedCommand& command = named.emplace_back();
      command.code = static_cast<Op>(decode(words[pc]).d % Handled().size());
      while (!letters_at(program, ++pc).empty()) command.name += letters_at(program, pc);
    }
  }
  Handled own = handled_by(words);
  for (std::size_t i = 0; i < named.size(); ++i) {
    own.reset(code_of(named[i].code));
    if (i == 0 || named[i - 1].code != named[i].code) continue;
    named[i - 1].choice = named[i - 1].choice.value_or(0);
    named[i].choice = named[i - 1].choice.value_or(0) + 1;
  }
  const bool clears = own[code_of(Op::Clear)];
  for (const Op op : {Op::Clear, Op::User0, Op::User1}) own.reset(code_of(op));
  // With names, `clear` alone is taken to empty some other structure.
  const bool keeps_array = own.any() || (clears && named.empty());
  return {program, named, keeps_array, keeps_array || clears};
}

}  // namespace uwram

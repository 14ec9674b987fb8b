// Finds the constants of a program that mean something else on a machine of some width.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "uwram/exact.hpp"
#include "uwram/listing.hpp"
#include "uwram/step.hpp"

namespace uwram {
namespace {

/// What the instruction's immediate is for, or "" if it has none.
std::string_view role_of(const Instruction& instruction) {
  const InstructionSpec* spec = find_instruction(instruction.opcode);
  if (spec == nullptr || !instruction.x_is_immediate) return "";
  for (const Operand operand : spec->operands) {
    if (operand == Operand::X || (operand == Operand::Y && !instruction.y_is_ultra)) {
      return "constant";
    }
    if (operand == Operand::AddrX || (operand == Operand::AddrSaX && instruction.a == 0)) {
      return "address";
    }
    if (operand == Operand::AddrSaX || operand == Operand::AddrUaX) return "address offset";
  }
  return "";
}

/// The count from which a shift keeps none of its input's bits, or a lane number names no lane.
std::optional<Word> count_limit(Opcode opcode, unsigned width) {
  switch (opcode) {
    case Opcode::Shl:
    case Opcode::Shr:
    case Opcode::Uup:
    case Opcode::Udown:
    case Opcode::Lane:
    case Opcode::Lshl:
    case Opcode::Lshr:
    case Opcode::Lsar:
    case Opcode::Lperm:
      return width;
    case Opcode::Ushl:
    case Opcode::Ushr:
      return Word{width} * width;
    default:
      return std::nullopt;
  }
}

bool reads_width(std::uint64_t word) {
  const Instruction instruction = decode(word);
  const auto fact = static_cast<Fact>(instruction.imm & 3);
  return instruction.opcode == Opcode::Fact && (fact == Fact::Width || fact == Fact::LogWidth);
}

std::string cut(std::string_view role, std::int64_t value, unsigned width) {
  if (value >= min_value(width) && value <= max_value(width)) return "";
  return fmt::format("the {} {} does not fit {} bits and is cut to {}; use a larger --width", role,
                     value, width, wrap(value, width));
}

/// The constant of an `li` that begins at `pc`, which it moves to that one's last word.
std::int64_t long_constant(const Listing& listing, std::size_t& pc) {
  const std::vector<std::uint64_t>& words = listing.program.words;
  auto value = static_cast<Word>(std::int64_t{decode(words[pc]).imm});
  for (; pc + 2 < words.size() && listing.text(pc + 1) == listing.text(pc) &&
         decode(words[pc + 1]).opcode == Opcode::Shl;
       pc += 2) {
    value = value << decode(words[pc + 1]).imm | static_cast<Word>(decode(words[pc + 2]).imm);
  }
  return static_cast<std::int64_t>(value);
}

/// A program that `adapts` to the width unrolls its steps across the lanes for the widest machine,
/// and skips those that a narrower one lacks.
std::string complaint(const Instruction& instruction, unsigned width, bool adapts) {
  std::string_view role = role_of(instruction);
  const bool holds_letters = instruction.opcode == Opcode::Xor && instruction.d == 0;
  const bool marks_letters = instruction.opcode == Opcode::Andn && instruction.d == 0;
  if (role.empty() || holds_letters || marks_letters) return "";  // See command_table.cpp.
  const std::optional<Word> limit = count_limit(instruction.opcode, width);
  const bool names_lane = instruction.opcode == Opcode::Lane || instruction.opcode == Opcode::Lperm;
  if (limit) role = names_lane ? "lane" : "shift count";
  const Word seen = wrap(instruction.imm, width);
  if (std::string cause = cut(role, instruction.imm, width); !cause.empty()) return cause;
  const bool moves_lanes = instruction.opcode == Opcode::Uup || instruction.opcode == Opcode::Udown;
  if (adapts && moves_lanes && seen < kMaxWidth) return "";
  if (limit && seen >= *limit) {
    return fmt::format("the {} {} is outside 0 to {} at width {}, so the result is always {}", role,
                       instruction.imm, *limit - 1, width,
                       instruction.opcode == Opcode::Lsar ? "0 or -1" : "0");
  }
  return "";
}

}  // namespace

std::vector<std::string> width_warnings(const Listing& listing, unsigned width) {
  const std::vector<std::uint64_t>& words = listing.program.words;
  const bool adapts = std::any_of(words.begin(), words.end(), reads_width);
  std::vector<std::string> warnings;
  std::set<std::string> places;  // A repeated line is reported once.
  for (std::size_t pc = 0; pc < words.size(); ++pc) {
    const std::string cause = listing.text(pc).rfind("li ", 0) == 0
                                  ? cut("constant", long_constant(listing, pc), width)
                                  : complaint(decode(words[pc]), width, adapts);
    if (cause.empty()) continue;
    std::string place = listing.place(pc);
    if (place.empty()) {
      place = fmt::format("{}: pc {}", listing.files.empty() ? "<image>" : listing.files[0], pc);
    }
    const std::string use = listing.macro_note(pc);
    if (places.insert(place + use).second) {
      warnings.push_back(fmt::format("{}: warning: {}\n{}", place, cause, use));
    }
  }
  return warnings;
}

}  // namespace uwram

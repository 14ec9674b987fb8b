#include "syntax.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <string>

#include "uwram/assembler.hpp"
#include "uwram/protocol.hpp"
#include "uwram/protocol_table.hpp"

namespace uwram {
namespace {

template <typename Enum>
assembly::Keyword keyword(std::string_view text, Enum code) {
  return {text, static_cast<std::uint8_t>(code)};
}

std::string_view placeholder(Operand operand) {
  // clang-format off
  switch (operand) {
    case Operand::Sd:          return "sd";
    case Operand::Sa:          return "sa";
    case Operand::Sm:          return "sm";
    case Operand::Ud:          return "ud";
    case Operand::Ua:          return "ua";
    case Operand::Ub:          return "ub";
    case Operand::X:           return "x";
    case Operand::Y:           return "y";
    case Operand::UbOrSb:      return "ub/sb";
    case Operand::Mask:        return "{if sm}";
    case Operand::Target:      return "target";
    case Operand::AddrSaX:     return "[sa + x]";
    case Operand::AddrX:       return "[x]";
    case Operand::AddrUa:      return "[ua]";
    case Operand::AddrUaX:     return "[ua + x]";
    case Operand::FactName:    return "name";
    case Operand::CommandName: return "command";
    case Operand::StatusName:  return "status";
  }
  // clang-format on
  return {};
}

/// Edits from `a` to `b`, ignoring case; swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
           std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string syntax(const InstructionSpec& spec) {
  std::string text(spec.mnemonic);
  for (std::size_t i = 0; i < spec.operands.size(); ++i) {
    text.append(assembly::separator(spec, i)).append(placeholder(spec.operands[i]));
  }
  return text;
}

namespace assembly {

std::optional<Register> parse_register(std::string_view text) {
  if (text.empty() || (text[0] != 's' && text[0] != 'u')) return std::nullopt;
  for (unsigned number = 0; number < kRegisterCount; ++number) {
    if (text.substr(1) == std::to_string(number)) {
      return Register{text[0] == 'u', static_cast<std::uint8_t>(number)};
    }
  }
  return std::nullopt;
}

std::vector<Keyword> keywords(Operand operand) {
  if (operand == Operand::FactName) {
    return {keyword("width", Fact::Width), keyword("log_width", Fact::LogWidth),
            keyword("capacity", Fact::Capacity), keyword("log_capacity", Fact::LogCapacity)};
  }
  if (operand == Operand::StatusName) {
    std::vector<Keyword> refusals;
    for (const StatusSpec& spec : status_table()) {
      if (spec.kind == StatusKind::Refusal) refusals.push_back(keyword(spec.name, spec.code));
    }
    return refusals;
  }
  std::vector<Keyword> commands;
  for (std::uint8_t code = 0; code < static_cast<std::uint8_t>(Op::Read); ++code) {
    commands.push_back({name(static_cast<Op>(code)), code});
  }
  return commands;
}

std::string_view separator(const InstructionSpec& spec, std::size_t index) {
  return index == 0 || spec.operands[index] == Operand::Mask ? " " : ", ";
}

std::optional<std::string_view> suggest(std::string_view text,
                                        const std::vector<std::string_view>& candidates) {
  constexpr std::size_t kLongestGuess = 32;  // The distance costs the square of the length.
  if (text.size() > kLongestGuess) return std::nullopt;
  std::optional<std::string_view> best;
  std::size_t to_beat = text.size() > 4 ? 3 : 2;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() >= text.size() + to_beat) continue;
    const std::size_t distance = edit_distance(text, candidate);
    if (distance < to_beat) {
      best = candidate;
      to_beat = distance;
    }
  }
  return best;
}

}  // namespace assembly
}  // namespace uwram

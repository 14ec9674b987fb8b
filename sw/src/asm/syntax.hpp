// Spellings that the assembler and the disassembler share.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "token.hpp"
#include "uwram/isa.hpp"

namespace uwram::assembly {

/// Reads s0 to s15 and u0 to u15.
std::optional<Register> parse_register(std::string_view text);

struct Keyword {
  std::string_view text;
  std::uint8_t code;
};

/// The choices for a `FactName`, `CommandName` or `StatusName`.
std::vector<Keyword> keywords(Operand operand);

/// What stands between an instruction's operand `index` and whatever comes before it.
std::string_view separator(const InstructionSpec& spec, std::size_t index);

/// The candidate that `text` most likely misspells, if any is close.
std::optional<std::string_view> suggest(std::string_view text,
                                        const std::vector<std::string_view>& candidates);

}  // namespace uwram::assembly

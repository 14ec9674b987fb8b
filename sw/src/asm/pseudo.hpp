#pragma once

#include <string_view>

#include "limits.hpp"
#include "token.hpp"
#include "uwram/assembler.hpp"

namespace uwram::assembly {

/// The table's row, or null.
const PseudoInstruction* find_pseudo(std::string_view mnemonic);

/// Takes the operands that follow `mnemonic`, and returns the real instruction's line.
Line expand_pseudo(const PseudoInstruction& pseudo, const Token& mnemonic, Cursor& cursor,
                   TokenBudget& budget);

/// The instructions of `li`, which put a constant of any size in a scalar register.
std::vector<Instruction> load_constant(std::uint8_t reg, std::int64_t value);

}  // namespace uwram::assembly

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

}  // namespace uwram::assembly

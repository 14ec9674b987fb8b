#pragma once

#include "expression.hpp"
#include "token.hpp"
#include "uwram/isa.hpp"

namespace uwram::assembly {

/// Takes the rest of the line as the operands of `spec`. Fields that it lacks stay zero.
Instruction parse_operands(const InstructionSpec& spec, Cursor& cursor, const Symbols& symbols);

/// Takes a register of either kind.
Register take_register(Cursor& cursor);

}  // namespace uwram::assembly

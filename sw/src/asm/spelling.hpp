// Turns a statement's tokens back into text.
#pragma once

#include "token.hpp"
#include "uwram/listing.hpp"

namespace uwram::assembly {

ListedWord spell(const Token& head, const Line& operands);

}  // namespace uwram::assembly

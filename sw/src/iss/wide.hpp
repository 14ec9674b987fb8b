// Arithmetic on an ultraword as one number of W² bits, whose digits are its lanes.
#pragma once

#include "uwram/step.hpp"

namespace uwram::iss {

Ultraword wide_add(const Ultraword& a, const Ultraword& b, unsigned width);
Ultraword wide_subtract(const Ultraword& a, const Ultraword& b, unsigned width);
Ultraword wide_multiply(const Ultraword& a, const Ultraword& b, unsigned width);
Ultraword wide_shift_left(const Ultraword& a, Word bits, unsigned width);
Ultraword wide_shift_right(const Ultraword& a, Word bits, unsigned width);

}  // namespace uwram::iss

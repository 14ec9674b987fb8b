// Puts into words how the core's step or completion differs from the simulator's.
#pragma once

#include <string>

#include "uwram/machine.hpp"

namespace uwram::iss {

/// Such as "pc 7 `add s1, s1, 1`".
std::string describe(const Step& step);

/// One indented line for each difference, each after a line break; empty if there is none.
std::string differences(const Step& core, const Step& simulator);
std::string differences(const Completion& core, const Completion& simulator);

}  // namespace uwram::iss

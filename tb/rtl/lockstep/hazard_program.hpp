// Short random programs in which nearly every instruction depends on one that is still in flight.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "uwram/isa.hpp"

namespace uwram::test {

/// The handlers of the command codes below this answer, and wait for the next command.
constexpr unsigned kSoundHandlers = 4;
/// The rest of those below this stop the program, before or after they answer.
constexpr unsigned kHandlers = 7;
/// But for a fault, no access goes beyond this many words.
constexpr std::uint32_t kHazardWords = 128;

/// `only` is the set to keep to, on a core that lacks a unit.
std::vector<std::uint64_t> hazard_program(unsigned width, std::optional<Isa> only, unsigned seed);

}  // namespace uwram::test

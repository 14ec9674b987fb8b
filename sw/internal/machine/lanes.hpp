// Which words the lanes of an instruction read or write, and what can be wrong with that.
#pragma once

#include <cstdint>
#include <string>

#include "uwram/listing.hpp"
#include "uwram/machine.hpp"

namespace uwram {

struct LaneAccess {
  Ultraword addresses{};
  Word active = 0;  ///< None, for an instruction that is no access of lanes.
};

LaneAccess lane_access(const Instruction& instruction, const Registers& registers, unsigned width);

/// Such as "; lane 3 names address 5000", if the program has stopped at a lane's bad address and
/// the machine can tell which. Otherwise "".
std::string bad_lane(Machine& machine, const Program& program, Status status, std::uint32_t pc);

/// Throws CollisionError if two lanes of the step wrote different words to one address.
void check_scatter(const Step& step, const Listing& listing, unsigned width);

}  // namespace uwram

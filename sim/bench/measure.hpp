// What each operation costs on a running machine, with every answer checked.
#pragma once

#include <cstdint>
#include <map>

#include "uwram/machine.hpp"
#include "uwram/statistics.hpp"

namespace uwram::bench {

struct Sampling {
  std::uint32_t samples = 256;  ///< Indices for each operation, or all of them if n is smaller.
  std::uint64_t seed = 1;
};

/// Commands of one kind, back to back.
struct Costs {
  Spread instructions;
  Spread cycles;  ///< From the response before to this one.
  Spread conflict_cycles;
};

struct Measurement {
  Costs uniform;  ///< Gives the mean.
  Costs edges;    ///< The longest and shortest paths, which count only towards the worst case.
};

/// Gives the machine a new array of n entries and runs update, then the other operations on the
/// same indices: all of them, or only select. The commands depend on n and `sampling` alone.
/// Throws RunFailure at a wrong answer.
std::map<Op, Measurement> measure(Machine& machine, std::uint32_t n, const Sampling& sampling,
                                  bool select_only);

}  // namespace uwram::bench

// The script of `sample`: lines of `set ITEM WEIGHT` and `draw COUNT`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "job.hpp"
#include "weights.hpp"

namespace uwram::apps {

/// Some new weights, and then some draws.
struct Round {
  Weights weights;
  std::uint64_t draws = 0;
  std::string file;  ///< Where to lay the blame.
  std::uint64_t line = 0;
};

/// Throws workload::BadLine if the number is negative or infinite.
table::Decimal checked_weight(table::Decimal weight);

/// `decimal` is as in table::Options. Throws WorkloadError.
std::vector<Round> read_script(const Input& input, std::size_t items, char decimal);

}  // namespace uwram::apps

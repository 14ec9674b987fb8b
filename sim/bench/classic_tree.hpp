// The CPU baseline that most programs use: Fenwick's tree, on 64-bit words.
#pragma once

#include <array>
#include <cstdint>

#include "uwram/partial_sums.hpp"

namespace uwram::bench {

/// A[1..kSize], all zero at first, modulo 2^64. Indices are not checked.
template <unsigned LogSize>
class ClassicTree {
 public:
  using Value = std::uint64_t;
  static constexpr std::uint32_t kSize = 1U << LogSize;

  [[nodiscard]] Value sum(std::uint64_t index) const {
    Value result = 0;
    for (; index != 0; index &= index - 1) {
      result += cells_[index];
    }
    return result;
  }

  void update(std::uint64_t index, Value delta) {
    for (; index <= kSize; index += index & -index) {
      cells_[index] += delta;
    }
  }

  /// The smallest i >= 1 with sum(i) >= target, or kSize + 1. No entry may be negative.
  [[nodiscard]] std::uint32_t select(Value target) const {
    if (target > cells_[kSize]) {
      return kSize + 1;
    }
    std::uint64_t before = 0;
    for (std::uint64_t step = kSize / 2; step != 0; step /= 2) {
      // A mask, because a branch here would be mispredicted half of the time.
      const Value cell = cells_[before + step];
      const Value skip = -static_cast<Value>(cell < target);
      target -= cell & skip;
      before += step & skip;
    }
    return static_cast<std::uint32_t>(before + 1);
  }

  /// A select, an access and an update in one descent: the cells that it does not skip are those
  /// that hold the entry. The target must be from 1 to the total.
  Share take(Value target, Value delta) {
    Value left = target;
    Value count = cells_[kSize];  // The total of the entries that may still be the answer.
    cells_[kSize] += delta;
    std::uint64_t before = 0;
#pragma GCC unroll 20
    for (std::uint64_t step = kSize / 2; step != 0; step /= 2) {
      const Value cell = cells_[before + step];
      const Value skip = -static_cast<Value>(cell < left);
      cells_[before + step] = cell + (delta & ~skip);
      count = ((count - cell) & skip) | (cell & ~skip);
      left -= cell & skip;
      before += step & skip;
    }
    return {static_cast<std::uint32_t>(before + 1), target - left, count};
  }

 private:
  std::array<Value, kSize + 1> cells_{};
};

}  // namespace uwram::bench

// The fast CPU baseline: a segment tree on 32-bit words whose nodes hold running totals, so that
// sum reads one word a level, and update and select work on a node with vector instructions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "lanes.hpp"
#include "uwram/partial_sums.hpp"

namespace uwram::bench {

/// A[1..kSize], all zero at first, modulo 2^32. Indices are not checked.
/// A leaf's word totals the leaf's entries up to its own; any other totals the children before it.
template <unsigned LogSize, unsigned LogFanout, class Lanes = NativeLanes>
class WideTree {
  static_assert(LogSize >= 1 && LogFanout >= 4 && LogFanout <= 6);

 public:
  using Value = std::uint32_t;
  static constexpr std::uint32_t kSize = 1U << LogSize;

  [[nodiscard]] Value sum(std::uint64_t index) const {
    if (index == 0) {
      return 0;
    }
    Value result = 0;
    for (unsigned level = 0; level < kLevels; ++level) {
      result += words_[start(level) + ((index - 1) >> (level * LogFanout))];
    }
    return result;
  }

  void update(std::uint64_t index, Value delta) {
#pragma GCC unroll 8
    for (unsigned level = 0; level < kLevels; ++level) {
      const std::uint64_t word = (index - 1) >> (level * LogFanout);
      const auto lane = static_cast<std::uint32_t>(word % kFanout);
      Lanes::template add_from<kFanout>(&words_[start(level) + word - lane],
                                        level == 0 ? lane : lane + 1, delta);
    }
  }

  /// The smallest i >= 1 with sum(i) >= target, or kSize + 1. No entry may be negative.
  [[nodiscard]] std::uint32_t select(Value target) const {
    if (target > sum(kSize)) {
      return kSize + 1;
    }
    if (target == 0) {
      return 1;
    }
    std::uint64_t node = 0;  // Its first word's place in the level.
#pragma GCC unroll 8
    for (unsigned level = kLevels - 1; level > 0; --level) {
      const Value* words = &words_[start(level) + node];
      const std::uint64_t child = Lanes::template count_below<kFanout>(words, target) - 1;
      target -= words[child];
      node = (node + child) * kFanout;
    }
    return static_cast<std::uint32_t>(node) + 1 +
           Lanes::template count_below<kFanout>(&words_[node], target);
  }

  /// A select, an access and an update in one descent: the words that reach the target are those
  /// that hold the entry. The target must be from 1 to the total.
  Share take(Value target, Value delta) {
    Value left = target;
    std::uint64_t node = 0;
#pragma GCC unroll 8
    for (unsigned level = kLevels - 1; level > 0; --level) {
      Value* words = &words_[start(level) + node];
      const std::uint64_t child = Lanes::template count_below<kFanout>(words, left) - 1;
      const Value skipped = words[child];
      Lanes::template add_reaching<kFanout>(words, left, delta);
      left -= skipped;
      node = (node + child) * kFanout;
    }
    Value* words = &words_[node];
    const unsigned lane = Lanes::template count_below<kFanout>(words, left);
    // A mask, because a branch on the first lane would be mispredicted.
    const Value skipped = words[(lane - 1) % kFanout] & -static_cast<Value>(lane != 0);
    const Value count = words[lane] - skipped;
    Lanes::template add_reaching<kFanout>(words, left, delta);
    return {static_cast<std::uint32_t>(node) + lane + 1, target - left + skipped, count};
  }

 private:
  static constexpr unsigned kFanout = 1U << LogFanout;
  static constexpr unsigned kLevels = (LogSize + LogFanout - 1) / LogFanout;

  /// The leaves come first, and the root is padded to a whole node.
  static constexpr std::uint64_t start(unsigned level) {
    std::uint64_t words = 0;
    for (unsigned below = 0; below < level; ++below) {
      words += std::max(kSize >> (below * LogFanout), kFanout);
    }
    return words;
  }

  alignas(64) std::array<Value, start(kLevels)> words_{};
};

}  // namespace uwram::bench

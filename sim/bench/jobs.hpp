// Two whole jobs, each drawn beforehand so that every tree and the RTL get the same one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "uwram/partial_sums.hpp"

namespace uwram::bench {

/// An answer's fields, to compare or to add up.
using Fields = std::array<Word, 3>;

inline Fields fields(const Drawn& drawn) { return {drawn.index, drawn.entry, drawn.total}; }
inline Fields fields(const Share& share) { return {share.index, share.before, share.entry}; }

/// `set` and `draw` at W = 32, on a tree. A plain copy of the weights spares it every access.
template <class Tree>
class TreeSampler {
 public:
  void set(std::uint32_t index, std::uint32_t weight) {
    using Value = typename Tree::Value;
    tree_.update(index, Value{weight} - Value{weights_[index]});
    total_ += weight - weights_[index];
    weights_[index] = weight;
  }

  /// The total must be from 1 to 2^32 - 1.
  [[nodiscard]] Drawn draw(std::uint32_t random) const {
    const auto below = static_cast<std::uint32_t>(std::uint64_t{random} * total_ >> 32);
    const std::uint32_t index = tree_.select(below + 1);
    return {index, weights_[index], total_};
  }

 private:
  Tree tree_;
  std::vector<std::uint32_t> weights_ = std::vector<std::uint32_t>(Tree::kSize + 1);
  std::uint32_t total_ = 0;
};

/// Prioritised replay: batches of draws, each followed by a batch of sets if `with_sets`. No
/// command waits for an answer.
class ReplayJob {
 public:
  static constexpr unsigned kLogSize = 12;
  static constexpr std::uint32_t kCommands = 1U << 18;  // More than a branch predictor can learn.
  static constexpr std::uint32_t kBatch = 256;

  explicit ReplayJob(bool with_sets) : with_sets_(with_sets), words_(kCommands) {
    std::generate(words_.begin(), words_.end(), std::mt19937(1));
  }

  template <class Set>
  void load(Set set) const {
    for (std::uint32_t index = 1; index <= kSize; ++index) set(index, weight_in(words_[index]));
  }

  template <class Set, class Draw>
  void run(Set set, Draw draw) const {
    for (std::uint32_t batch = 0; batch < kCommands / kBatch; ++batch) {
      const std::uint32_t* words = &words_[std::size_t{batch} * kBatch];
      if (with_sets_ && batch % 2 == 1) {
        for (std::uint32_t i = 0; i < kBatch; ++i) set(1 + words[i] % kSize, weight_in(words[i]));
      } else {
        for (std::uint32_t i = 0; i < kBatch; ++i) draw(words[i]);
      }
    }
  }

 private:
  static constexpr std::uint32_t kSize = 1U << kLogSize;

  /// At most 2^19, so that the total fits 32 bits.
  static std::uint32_t weight_in(std::uint32_t word) { return 1 + (word >> (kLogSize + 1)); }

  bool with_sets_;
  std::vector<std::uint32_t> words_;
};

/// An adaptive decoder's model: 256 counts that start at 1, and takes until 16 bits are nearly
/// full.
class DecoderJob {
 public:
  static constexpr unsigned kLogSize = 8;
  static constexpr std::uint32_t kCommands = 16'000;

  DecoderJob() {
    std::mt19937 engine(1);
    for (std::uint32_t step = 0; step < kCommands; ++step) {
      targets_.push_back(1 + engine() % (kSize + step * kIncrement - 1));
    }
  }

  template <class Update>
  static void load(Update update) {
    for (std::uint32_t index = 1; index <= kSize; ++index) update(index, 1);
  }

  /// Each target depends on the last answer, as in a range decoder. The decoder's own arithmetic is
  /// left out, since neither the trees nor the engine do it.
  template <class Take>
  void run(Take take) const {
    Share last;
    for (const std::uint32_t target : targets_) {
      last = take(target + static_cast<std::uint32_t>((last.before ^ last.entry) & 1), kIncrement);
    }
  }

 private:
  static constexpr std::uint32_t kSize = 1U << kLogSize;
  static constexpr std::uint32_t kIncrement = 4;
  static_assert(kSize + kCommands * kIncrement < 1U << 16);

  std::vector<std::uint32_t> targets_;  ///< Each is below the total at its step.
};

}  // namespace uwram::bench

// Seeded words for property tests.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "uwram/protocol.hpp"

namespace uwram {

class RandomWords {
 public:
  explicit RandomWords(unsigned width, unsigned seed = 1) : width_(width), engine_(seed) {}

  std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }
  bool one_in(std::uint32_t odds) { return below(odds) == 0; }

  /// Half of the words are those that uniform ones would miss: extremes, and small numbers.
  Word word() {
    switch (below(8)) {
      case 0:
        return 0;
      case 1:
        return word_mask(width_);
      case 2:
        return Word{1} << below(width_);
      case 3:
        return below(width_ + 2);
      default:
        return engine_() & word_mask(width_);
    }
  }

  std::vector<Word> words(std::size_t count) {
    std::vector<Word> result(count);
    for (Word& each : result) each = word();
    return result;
  }

 private:
  unsigned width_;
  std::mt19937_64 engine_;
};

}  // namespace uwram

// Ultrawords as plain numbers of W^2 bits, worked one bit at a time.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/protocol.hpp"

namespace uwram {

/// W words of W bits, lane 0 first.
using Lanes = std::vector<Word>;

/// Zero outside the number.
inline int bit_of(const Lanes& number, std::int64_t position) {
  const auto width = static_cast<std::int64_t>(number.size());
  if (position < 0 || position >= width * width) return 0;
  return static_cast<int>((number[position / width] >> (position % width)) & 1);
}

/// The number whose bits `bit` gives, asked from the lowest up.
template <class Bit>
Lanes from_bits(std::size_t width, Bit bit) {
  Lanes number(width);
  std::int64_t position = 0;
  for (Word& lane : number) {
    for (std::size_t k = 0; k < width; ++k) lane |= static_cast<Word>(bit(position++)) << k;
  }
  return number;
}

/// a + b when the sign is 1, and a - b when it is -1.
inline Lanes long_add(const Lanes& a, const Lanes& b, int sign) {
  int carry = 0;
  return from_bits(a.size(), [&](std::int64_t k) {
    const int column = bit_of(a, k) + sign * bit_of(b, k) + carry;
    const int digit = (column + 2) % 2;
    carry = (column - digit) / 2;
    return digit;
  });
}

/// To the left; a negative amount goes right.
inline Lanes long_shift(const Lanes& a, std::int64_t amount) {
  return from_bits(a.size(), [&](std::int64_t k) { return bit_of(a, k - amount); });
}

}  // namespace uwram

// The addresses behind a target's socket; docs/systemc.md describes them.
//
// One transaction is one whole command: the address carries the operation and its argument, so
// there is no register that one initiator sets and another could overwrite.
#pragma once

#include <cstdint>

namespace uwram::systemc::reg {

/// Each operation has a window of this many bytes, with an entry every `kStride`.
constexpr std::uint64_t kWindow = 0x100'0000;
constexpr std::uint64_t kStride = 8;

constexpr std::uint64_t kWidth = 0x00;           ///< Read: W.
constexpr std::uint64_t kCapacity = 0x08;        ///< Read: the largest n.
constexpr std::uint64_t kSize = 0x10;            ///< Read: n. Write: clear to a new n.
constexpr std::uint64_t kSelectExtended = 0x20;  ///< Read: select the `SelectTarget` extension's.
constexpr std::uint64_t kOverflow =
    0x40;  ///< Read: 1 if the total has overflowed since the last clear.

/// These take their arguments from the `Operands` extension. The first two change an entry.
constexpr std::uint64_t kBump = 0x60;  ///< Read two words: sum(i - 1) and A[i].
constexpr std::uint64_t kTake = 0x80;  ///< Read three: i, sum(i - 1) and A[i]; or zeros.
constexpr std::uint64_t kDraw = 0xa0;  ///< Read three: i, A[i] and the total; or zeros.

/// Write: A[index] becomes the word. This shares the first window with the registers.
constexpr std::uint64_t set(std::uint64_t index) { return kWindow / 4 + kStride * index; }

/// Read: A[1] + ... + A[index].
constexpr std::uint64_t sum(std::uint64_t index) { return 1 * kWindow + kStride * index; }
/// Read: A[index].
constexpr std::uint64_t access(std::uint64_t index) { return 2 * kWindow + kStride * index; }
/// Write: adds the word to A[index].
constexpr std::uint64_t update(std::uint64_t index) { return 3 * kWindow + kStride * index; }
/// Read two words: the smallest i with sum(i) >= target, and sum(i - 1); or zeros if there is none.
/// The target must be below 2^59. This window comes last, since its length depends on W.
constexpr std::uint64_t select(std::uint64_t target) { return 4 * kWindow + 2 * kStride * target; }

}  // namespace uwram::systemc::reg

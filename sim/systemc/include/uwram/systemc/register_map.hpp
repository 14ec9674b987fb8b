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

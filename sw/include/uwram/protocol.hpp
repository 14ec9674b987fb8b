// The commands and responses that every machine speaks; docs/protocol.md gives the bit layout.
#pragma once

#include <cstdint>
#include <string_view>

namespace uwram {

/// A W-bit machine word, zero-extended.
using Word = std::uint64_t;

/// The low `width` bits set, for a width of 1 to 64.
constexpr Word word_mask(unsigned width) { return ~Word{0} >> (64 - width); }

/// Reads a `width`-bit word as two's complement.
constexpr std::int64_t to_signed(Word word, unsigned width) {
  const Word sign = Word{1} << (width - 1);
  return static_cast<std::int64_t>(((word & word_mask(width)) ^ sign) - sign);
}

constexpr unsigned kIndexBits = 28;

/// Codes below `Read` go to the core's microcode; hardware serves the others.
enum class Op : std::uint8_t {
  Sum = 0,
  Update = 1,
  Access = 2,
  Select = 3,
  Clear = 4,     ///< n becomes the index (0 means the capacity), and every entry zero.
  Build = 5,     ///< Core: turns the plain array in words 1..n into a Fenwick tree.
  User0 = 6,     ///< Core: free for users' programs.
  User1 = 7,     ///< Core: free for users' programs.
  Read = 8,      ///< Returns the memory word at the index.
  Write = 9,     ///< Core: stores the value in the memory word at the index.
  Counter = 10,  ///< Core: returns W-bit slice `index % 8` of counter `index / 8`.
  Load = 11,     ///< Core: stops the program and appends half an instruction; see kLoadFirst.
  Start = 12,    ///< Core: zeroes the registers and runs. Answered at the first `recv` or a stop.
};

/// A `Load` carries 24 bits in its index, low half first. This index bit begins a new program.
constexpr std::uint32_t kLoadFirst = 1U << 24;

/// The core's counters. `Start` zeroes them, and they stand still while the program waits.
enum class Counter : std::uint8_t { Cycles = 0, Instructions = 1, Conflicts = 2, Pc = 3 };

/// From `IllegalInstruction` on, the program has stopped, and its commands get that same status.
enum class Status : std::uint8_t {
  Ok = 0,
  OutOfRange = 1,
  NotFound = 2,
  Unsupported = 3,
  IllegalInstruction = 4,
  BadAddress = 5,
  Halted = 6,
  OutOfSequence = 7,  ///< Unpaired `recv` and reply, or unpaired `call` and `ret`.
};

struct Command {
  Op op = Op::Sum;
  std::uint32_t index = 0;
  Word value = 0;
  bool last = false;
};

struct Response {
  Status status = Status::Ok;
  std::uint32_t index = 0;
  Word value = 0;
  bool last = false;

  friend bool operator==(const Response& a, const Response& b) {
    return a.status == b.status && a.index == b.index && a.value == b.value && a.last == b.last;
  }
  friend bool operator!=(const Response& a, const Response& b) { return !(a == b); }
};

/// Lower-case names for messages, such as "sum" and "index out of range".
std::string_view name(Op op);
std::string_view name(Status status);

}  // namespace uwram

// Flags, escapes and the checksum: what turns a line of bytes into frames that can be trusted.
#pragma once

#include <cstddef>

#include "uwram/board.hpp"

namespace uwram {

/// No frame is longer on the wire, even with every byte escaped.
constexpr std::size_t kLongestFrame = 2 * (6 + 1024) + 2;

/// Little-endian, as is every number on the link.
void append_number(Bytes& bytes, std::uint64_t value, std::size_t size);
std::uint64_t read_number(const Bytes& bytes, std::size_t at, std::size_t size);

Bytes encode_frame(Bytes content);

class FrameDecoder {
 public:
  /// Returns the content of the frame that this byte ends, which is empty if it was damaged.
  std::optional<Bytes> take(std::uint8_t byte);

 private:
  Bytes bytes_;
  bool escaped_ = false;
  bool spoilt_ = false;
};

}  // namespace uwram

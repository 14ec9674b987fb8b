#include "frame.hpp"

#include <utility>

#include "uwram/crc32.hpp"

namespace uwram {
namespace {

constexpr std::uint8_t kFlag = 0x7e;
constexpr std::uint8_t kEscape = 0x7d;
constexpr std::uint8_t kEscapeMask = 0x20;
constexpr std::size_t kCheckBytes = 4;

}  // namespace

void append_number(Bytes& bytes, std::uint64_t value, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  }
}

std::uint64_t read_number(const Bytes& bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size; ++i) {
    value |= std::uint64_t{bytes.at(at + i)} << (8 * i);
  }
  return value;
}

Bytes encode_frame(Bytes content) {
  append_number(content, crc32(content), kCheckBytes);
  Bytes wire{kFlag};
  for (const std::uint8_t byte : content) {
    if (byte == kFlag || byte == kEscape) {
      wire.push_back(kEscape);
      wire.push_back(byte ^ kEscapeMask);
    } else {
      wire.push_back(byte);
    }
  }
  wire.push_back(kFlag);
  return wire;
}

std::optional<Bytes> FrameDecoder::take(std::uint8_t byte) {
  if (byte != kFlag) {
    spoilt_ = spoilt_ || (escaped_ && byte == kEscape) || bytes_.size() >= kLongestFrame;
    if (byte != kEscape && !spoilt_) {
      bytes_.push_back(escaped_ ? byte ^ kEscapeMask : byte);
    }
    escaped_ = byte == kEscape;
    return std::nullopt;
  }
  const bool malformed = spoilt_ || escaped_;
  spoilt_ = escaped_ = false;
  Bytes content = std::exchange(bytes_, {});
  if (content.empty() && !malformed) {
    return std::nullopt;
  }
  if (malformed || content.size() < kCheckBytes) {
    return Bytes{};
  }
  const std::uint64_t check = read_number(content, content.size() - kCheckBytes, kCheckBytes);
  content.resize(content.size() - kCheckBytes);
  return crc32(content) == check ? content : Bytes{};
}

}  // namespace uwram

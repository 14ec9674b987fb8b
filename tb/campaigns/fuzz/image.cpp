// Any bytes either load or give an ImageError, and an image that loads encodes to the same bytes.
#include "uwram/image.hpp"

#include <zlib.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "round_trip.hpp"
#include "uwram/named_commands.hpp"

namespace uwram::fuzz {
namespace {

constexpr std::size_t kVersionOffset = 8;
constexpr std::size_t kLengthOffset = 12;
constexpr std::size_t kHeaderBytes = 16;
constexpr std::size_t kWordBytes = 6;
constexpr std::size_t kChecksumBytes = 4;

std::optional<Program> try_to_load(std::string_view bytes, std::optional<Isa> isa) {
  try {
    return decode_image(bytes, isa);
  } catch (const ImageError&) {
    return std::nullopt;
  }
}

void check(std::string_view bytes) {
  const bool is_image = looks_like_image(bytes);
  const std::optional<Program> program = try_to_load(bytes, std::nullopt);
  if (!program) return;
  require(is_image, "an image that loads looks like one");
  // An image may claim a later version than it needs.
  const std::string again = encode_image(*program);
  require(again == bytes || (again[kVersionOffset] < bytes[kVersionOffset] &&
                             same(decode_image(again), *program)),
          "an image encodes to the same bytes");
  require_disassembly_returns(*program);
  require(served(*program).named.size() <= kMaxNamedCommands, "an image has few named commands");

  const auto is_illegal = [](std::uint64_t word) { return why_illegal(word, Isa::Restricted); };
  require(try_to_load(bytes, Isa::Restricted).has_value() ==
              std::none_of(program->words.begin(), program->words.end(), is_illegal),
          "a smaller set takes an image just when it holds every instruction");
}

void put32(std::vector<unsigned char>& bytes, std::size_t offset, std::uint64_t value) {
  for (std::size_t i = 0; i < 4; ++i)
    bytes[offset + i] = static_cast<unsigned char>(value >> 8 * i);
}

/// The input with its length and checksum put right, as hardly any mutation would pass them.
std::string sealed(std::string_view input) {
  const std::size_t words = (input.size() - kHeaderBytes) / kWordBytes;
  const std::size_t end = kHeaderBytes + words * kWordBytes;
  std::vector<unsigned char> bytes(input.begin(), input.end());
  bytes.resize(end + kChecksumBytes);
  put32(bytes, kLengthOffset, words);
  put32(bytes, end, crc32_z(0, bytes.data(), end));
  return {bytes.begin(), bytes.end()};
}

}  // namespace
}  // namespace uwram::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace uwram::fuzz;
  check({data, size});
  if (size >= kHeaderBytes) check(sealed({data, size}));
  return 0;
}

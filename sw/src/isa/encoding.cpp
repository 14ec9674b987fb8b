#include "uwram/isa.hpp"
#include "uwram/protocol.hpp"

namespace uwram {
namespace {

struct Field {
  unsigned shift;
  unsigned bits;

  [[nodiscard]] constexpr std::uint64_t put(std::uint64_t value) const {
    return (value & word_mask(bits)) << shift;
  }
  [[nodiscard]] constexpr std::uint8_t get(std::uint64_t word) const {
    return static_cast<std::uint8_t>((word >> shift) & word_mask(bits));
  }
};

constexpr Field kOpcode{42, 6};
constexpr Field kD{38, 4};
constexpr Field kA{34, 4};
constexpr Field kB{30, 4};
constexpr Field kM{26, 4};
constexpr Field kYIsUltra{25, 1};
constexpr Field kXIsImmediate{24, 1};
static_assert(kOpcode.shift + kOpcode.bits == kInstructionBits);
static_assert(kXIsImmediate.shift == kImmediateBits);

}  // namespace

std::uint64_t encode(const Instruction& instruction) {
  return kOpcode.put(static_cast<std::uint64_t>(instruction.opcode)) | kD.put(instruction.d) |
         kA.put(instruction.a) | kB.put(instruction.b) | kM.put(instruction.m) |
         kYIsUltra.put(instruction.y_is_ultra ? 1 : 0) |
         kXIsImmediate.put(instruction.x_is_immediate ? 1 : 0) |
         (static_cast<std::uint64_t>(instruction.imm) & word_mask(kImmediateBits));
}

Instruction decode(std::uint64_t word) {
  Instruction instruction;
  instruction.opcode = static_cast<Opcode>(kOpcode.get(word));
  instruction.d = kD.get(word);
  instruction.a = kA.get(word);
  instruction.b = kB.get(word);
  instruction.m = kM.get(word);
  instruction.y_is_ultra = kYIsUltra.get(word) != 0;
  instruction.x_is_immediate = kXIsImmediate.get(word) != 0;
  instruction.imm = static_cast<std::int32_t>(to_signed(word, kImmediateBits));
  return instruction;
}

}  // namespace uwram

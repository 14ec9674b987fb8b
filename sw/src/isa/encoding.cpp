#include "uwram/isa.hpp"
#include "uwram/program.hpp"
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
// An escape's opcode is kFirstEscape + 32 * (its opcode field - kEscapeField) + its extension.
constexpr Field kExtension{kEscapeImmediateBits, kImmediateBits - kEscapeImmediateBits};
constexpr unsigned kEscapeField = 62;
constexpr unsigned kFirstEscape = 64;
static_assert(kOpcode.shift + kOpcode.bits == kInstructionBits);
static_assert(kXIsImmediate.shift == kImmediateBits);

std::uint64_t opcode_bits(Opcode opcode) {
  const auto number = static_cast<unsigned>(opcode);
  if (!is_escape(opcode)) return kOpcode.put(number);
  return kOpcode.put(kEscapeField + ((number >> kExtension.bits) & 1)) | kExtension.put(number);
}

Opcode opcode_of(std::uint64_t word) {
  const unsigned field = kOpcode.get(word);
  if (field >= kEscapeField) {
    const auto escape = static_cast<Opcode>(
        kFirstEscape + ((field - kEscapeField) << kExtension.bits) + kExtension.get(word));
    if (find_instruction(escape) != nullptr) return escape;
  }
  return static_cast<Opcode>(field);
}

}  // namespace

std::uint64_t encode(const Instruction& instruction) {
  return opcode_bits(instruction.opcode) | kD.put(instruction.d) | kA.put(instruction.a) |
         kB.put(instruction.b) | kM.put(instruction.m) |
         kYIsUltra.put(instruction.y_is_ultra ? 1 : 0) |
         kXIsImmediate.put(instruction.x_is_immediate ? 1 : 0) |
         (static_cast<std::uint64_t>(instruction.imm) &
          word_mask(immediate_bits(instruction.opcode)));
}

Instruction decode(std::uint64_t word) {
  Instruction instruction;
  instruction.opcode = opcode_of(word);
  instruction.d = kD.get(word);
  instruction.a = kA.get(word);
  instruction.b = kB.get(word);
  instruction.m = kM.get(word);
  instruction.y_is_ultra = kYIsUltra.get(word) != 0;
  instruction.x_is_immediate = kXIsImmediate.get(word) != 0;
  instruction.imm = static_cast<std::int32_t>(to_signed(word, immediate_bits(instruction.opcode)));
  return instruction;
}

std::optional<std::size_t> first_escape(const Program& program) {
  for (std::size_t address = 0; address < program.words.size(); ++address) {
    if (is_escape(opcode_of(program.words[address]))) return address;
  }
  return std::nullopt;
}

}  // namespace uwram

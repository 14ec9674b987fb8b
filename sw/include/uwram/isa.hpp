// The instruction set, described once. The assembler, the disassembler, the RTL package and the
// manual's table all come from `instruction_table()`.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace uwram {

constexpr unsigned kRegisterCount = 16;  ///< Of each kind: s0..s15 (s0 reads zero) and u0..u15.
constexpr unsigned kProgramWords = 1024;
constexpr unsigned kCallDepth = 4;
constexpr unsigned kInstructionBits = 48;
constexpr unsigned kImmediateBits = 24;

/// Each set holds all of `Restricted`; `Multiply` and `Scan` add their own instructions to it.
enum class Isa : std::uint8_t { Restricted, Multiply, Scan };

std::string_view name(Isa isa);
std::optional<Isa> parse_isa(std::string_view text);

// clang-format off
enum class Opcode : std::uint8_t {
  Illegal = 0,
  Add, Sub, And, Or, Xor, Andn, Shl, Shr, Mul, Fact, Ld, St,
  Beq, Bne, Bltu, Bgeu, Blt, Bge, Jmp, Call, Ret,
  On, Recv, Reply, Found, Refuse, Halt,
  Uadd, Usub, Uand, Uor, Uxor, Uandn, Unot, Ushl, Ushr, Uup, Udown, Uset, Uget,
  Uld, Ust, Gather, Scatter,
  Umul,
  Ladd, Lsub, Land, Lor, Lxor, Bcast, Leq, Lne, Lltu, Lgeu, Lane, Msb, Scan, Total,
  Lgather, Lscatter,
};
// clang-format on

/// What `fact` reads. Programs ask at run time, so one image serves every width and capacity.
enum class Fact : std::uint8_t { Width = 0, LogWidth = 1, Capacity = 2, LogCapacity = 3 };

/// The fields of an instruction word, from bit 47 down. An instruction ignores those it lacks.
struct Instruction {
  Opcode opcode = Opcode::Illegal;  ///< 6 bits; need not be in the table.
  std::uint8_t d = 0;               ///< 4 bits each.
  std::uint8_t a = 0;
  std::uint8_t b = 0;
  std::uint8_t m = 0;
  bool y_is_ultra = false;      ///< Operand y is ultraword register b; otherwise it is x.
  bool x_is_immediate = false;  ///< Operand x is `imm`; otherwise scalar register `imm & 15`.
  std::int32_t imm = 0;         ///< 24 bits, sign-extended.
};

std::uint64_t encode(const Instruction& instruction);
Instruction decode(std::uint64_t word);

/// How an operand is written, and the fields that hold it.
enum class Operand : std::uint8_t {
  Sd,  ///< Scalar register in field d; likewise the next two.
  Sa,
  Sm,
  Ud,  ///< Ultraword register in field d; likewise the next two.
  Ua,
  Ub,
  X,         ///< Scalar register or immediate.
  Y,         ///< Ultraword register (field b), or an x that is broadcast.
  Mask,      ///< Optional last operand `if sm`, with no comma before it. Absent: m = 0, all lanes.
  Target,    ///< A program address, in `imm`.
  AddrSaX,   ///< `[sa]`, `[sa + x]`, `[sa - number]` or `[number]` (sa = s0).
  AddrX,     ///< `[x]`.
  AddrUa,    ///< `[ua]`.
  AddrUaX,   ///< `[ua]`, `[ua + x]` or `[ua - number]`.
  FactName,  ///< width, log_width, capacity or log_capacity, in `imm` (2 bits).
  CommandName,  ///< sum, update, access, select, clear, build, user0 or user1, in field d (3 bits).
  StatusName,   ///< out_of_range, not_found or unsupported, in `imm` (2 bits).
};

struct InstructionSpec {
  Opcode opcode;
  std::string_view mnemonic;
  Isa isa;  ///< The set that introduces it.
  std::vector<Operand> operands;
  std::string_view cycles;  ///< On the RTL; `c` is the number of conflict cycles.
  std::string_view effect;

  [[nodiscard]] bool in(Isa set) const { return isa == Isa::Restricted || isa == set; }
};

const std::vector<InstructionSpec>& instruction_table();

/// The table's row, or null.
const InstructionSpec* find_instruction(Opcode opcode);
const InstructionSpec* find_instruction(std::string_view mnemonic);

}  // namespace uwram

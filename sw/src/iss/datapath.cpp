#include "iss/datapath.hpp"

#include <algorithm>
#include <functional>

#include "iss/wide.hpp"

namespace uwram::iss {
namespace {

bool has_bit(Word word, unsigned position) { return (word >> position & 1) != 0; }

Word highest_bit(Word word) {
  Word position = 0;
  while ((word >>= 1) != 0) ++position;
  return position;
}

}  // namespace

Datapath::Datapath(unsigned width, unsigned log_capacity)
    : width_(width),
      log_capacity_(log_capacity),
      ones_(word_mask(width)),
      memory_((std::size_t{1} << log_capacity) + 1) {}

Word Datapath::x(const Instruction& instruction) const {
  const auto immediate = static_cast<Word>(std::int64_t{instruction.imm});
  return instruction.x_is_immediate ? immediate & ones_ : scalar(immediate % kRegisterCount);
}

Word Datapath::mask(const Instruction& instruction) const {
  return instruction.m == 0 ? ones_ : scalar(instruction.m);
}

Word Datapath::fact(Fact which) const {
  if (which == Fact::Width) return width_;
  if (which == Fact::LogWidth) return highest_bit(width_);
  return which == Fact::Capacity ? Word{1} << log_capacity_ : log_capacity_;
}

template <class Function>
void Datapath::each_lane(const Instruction& instruction, Function function) {
  const Ultraword& a = registers_.ultra[instruction.a];
  const Ultraword& b = registers_.ultra[instruction.b];
  const Word broadcast = x(instruction);
  const Word active = mask(instruction);
  for (unsigned lane = 0; lane < width_; ++lane) {
    if (!has_bit(active, lane)) continue;
    const Word y = instruction.y_is_ultra ? b[lane] : broadcast;
    registers_.ultra[instruction.d][lane] = function(a[lane], y) & ones_;
  }
}

template <class Predicate>
Word Datapath::compare(const Instruction& instruction, Predicate predicate) const {
  const Ultraword& a = registers_.ultra[instruction.a];
  const Ultraword& b = registers_.ultra[instruction.b];
  const Word broadcast = x(instruction);
  Word bits = 0;
  for (unsigned lane = 0; lane < width_; ++lane) {
    if (predicate(a[lane], instruction.y_is_ultra ? b[lane] : broadcast)) bits |= Word{1} << lane;
  }
  return bits & mask(instruction);
}

template <class Function>
Ultraword Datapath::bitwise(const Instruction& instruction, Function function) const {
  const Ultraword& a = registers_.ultra[instruction.a];
  const Ultraword& b = registers_.ultra[instruction.b];
  Ultraword result{};
  for (unsigned lane = 0; lane < width_; ++lane) result[lane] = function(a[lane], b[lane]) & ones_;
  return result;
}

Word Datapath::total(const Instruction& instruction) const {
  const Word active = mask(instruction);
  Word sum = 0;
  for (unsigned lane = 0; lane < width_; ++lane) {
    if (has_bit(active, lane)) sum += registers_.ultra[instruction.a][lane];
  }
  return sum;
}

void Datapath::scan(const Instruction& instruction) {
  Word sum = 0;
  each_lane(instruction, [&sum](Word a, Word /*y*/) { return sum += a; });
}

Word Datapath::scalar_result(const Instruction& instruction) const {
  const Word a = scalar(instruction.a);
  const Word b = x(instruction);
  const Ultraword& ua = registers_.ultra[instruction.a];
  // clang-format off
  switch (instruction.opcode) {
    case Opcode::Add:  return a + b;
    case Opcode::Sub:  return a - b;
    case Opcode::And:  return a & b;
    case Opcode::Or:   return a | b;
    case Opcode::Xor:  return a ^ b;
    case Opcode::Andn: return a & ~b;
    case Opcode::Shl:  return b < width_ ? a << b : 0;
    case Opcode::Shr:  return b < width_ ? a >> b : 0;
    case Opcode::Mul:  return a * b;
    case Opcode::Fact: return fact(static_cast<Fact>(instruction.imm & 3));
    case Opcode::Uget: return ua[0];
    case Opcode::Leq:  return compare(instruction, std::equal_to<>{});
    case Opcode::Lne:  return compare(instruction, std::not_equal_to<>{});
    case Opcode::Lltu: return compare(instruction, std::less<>{});
    case Opcode::Lgeu: return compare(instruction, std::greater_equal<>{});
    case Opcode::Lane: return b < width_ ? ua[b] : 0;
    case Opcode::Msb:  return highest_bit(a);
    default:           return total(instruction);
  }
  // clang-format on
}

Ultraword Datapath::whole_result(const Instruction& instruction) const {
  const Ultraword& a = registers_.ultra[instruction.a];
  const Ultraword& b = registers_.ultra[instruction.b];
  const Word amount = x(instruction);
  const Word lane_bits = std::min<Word>(amount, width_) * width_;
  // clang-format off
  switch (instruction.opcode) {
    case Opcode::Uadd:  return wide_add(a, b, width_);
    case Opcode::Usub:  return wide_subtract(a, b, width_);
    case Opcode::Umul:  return wide_multiply(a, b, width_);
    case Opcode::Uand:  return bitwise(instruction, std::bit_and<>{});
    case Opcode::Uor:   return bitwise(instruction, std::bit_or<>{});
    case Opcode::Uxor:  return bitwise(instruction, std::bit_xor<>{});
    case Opcode::Uandn: return bitwise(instruction, [](Word p, Word q) { return p & ~q; });
    case Opcode::Unot:  return bitwise(instruction, [](Word /*p*/, Word q) { return ~q; });
    case Opcode::Ushl:  return wide_shift_left(a, amount, width_);
    case Opcode::Ushr:  return wide_shift_right(a, amount, width_);
    case Opcode::Uup:   return wide_shift_left(a, lane_bits, width_);
    case Opcode::Udown: return wide_shift_right(a, lane_bits, width_);
    default:            return {amount};
  }
  // clang-format on
}

void Datapath::store(Word address, Word value) {
  memory_[address] = value;
  if (log_ == nullptr) return;
  const Store entry{static_cast<std::uint32_t>(address), value};
  const auto place =
      std::lower_bound(log_->begin(), log_->end(), entry,
                       [](const Store& a, const Store& b) { return a.address < b.address; });
  if (place != log_->end() && place->address == address) {
    *place = entry;
  } else {
    log_->insert(place, entry);
  }
}

bool Datapath::access_word(const Instruction& instruction) {
  const Word address = (scalar(instruction.a) + x(instruction)) & ones_;
  if (!holds(address)) return false;
  if (instruction.opcode == Opcode::Ld) {
    set_scalar(instruction.d, memory_[address]);
  } else {
    store(address, scalar(instruction.m));
  }
  return true;
}

bool Datapath::access_lanes(const Instruction& instruction) {
  const Opcode opcode = instruction.opcode;
  const bool contiguous = opcode == Opcode::Uld || opcode == Opcode::Ust;
  const bool masked = !contiguous && opcode != Opcode::Gather && opcode != Opcode::Scatter;
  const Word offset = contiguous || masked ? x(instruction) : 0;
  const Word active = masked ? mask(instruction) : ones_;

  Ultraword addresses{};
  for (unsigned lane = 0; lane < width_; ++lane) {
    addresses[lane] =
        ((contiguous ? lane : registers_.ultra[instruction.a][lane]) + offset) & ones_;
    if (has_bit(active, lane) && !holds(addresses[lane])) return false;
  }
  move_lanes(instruction, addresses, active);
  return true;
}

void Datapath::move_lanes(const Instruction& instruction, const Ultraword& addresses, Word active) {
  const auto each_active = [&](auto action) {
    for (unsigned lane = 0; lane < width_; ++lane) {
      if (has_bit(active, lane)) action(lane, addresses[lane]);
    }
  };
  const Ultraword& b = registers_.ultra[instruction.b];
  switch (instruction.opcode) {
    case Opcode::Uld:
    case Opcode::Gather:
    case Opcode::Lgather:
      each_active([&](unsigned lane, Word address) {
        registers_.ultra[instruction.d][lane] = memory_[address];
      });
      break;
    case Opcode::Gtotal: {
      Word sum = 0;
      each_active([&](unsigned /*lane*/, Word address) { sum += memory_[address]; });
      set_scalar(instruction.d, sum);
      break;
    }
    case Opcode::Laccum: {
      // Every lane reads before any writes, so that a shared address is added to once.
      Ultraword sums{};
      each_active([&](unsigned lane, Word address) {
        sums[lane] = memory_[address] + (instruction.y_is_ultra ? b[lane] : scalar(instruction.b));
      });
      each_active([&](unsigned lane, Word address) { store(address, sums[lane] & ones_); });
      break;
    }
    default:
      each_active([&](unsigned lane, Word address) { store(address, b[lane]); });
  }
}

bool Datapath::execute(const Instruction& instruction) {
  // clang-format off
  switch (instruction.opcode) {
    case Opcode::Ld: case Opcode::St:
      return access_word(instruction);
    case Opcode::Uld: case Opcode::Gather: case Opcode::Lgather:
    case Opcode::Ust: case Opcode::Scatter: case Opcode::Lscatter:
    case Opcode::Gtotal: case Opcode::Laccum:
      return access_lanes(instruction);

    case Opcode::Uadd: case Opcode::Usub: case Opcode::Umul: case Opcode::Uset:
    case Opcode::Uand: case Opcode::Uor: case Opcode::Uxor: case Opcode::Uandn: case Opcode::Unot:
    case Opcode::Ushl: case Opcode::Ushr: case Opcode::Uup: case Opcode::Udown:
      registers_.ultra[instruction.d] = whole_result(instruction);
      break;

    case Opcode::Ladd: each_lane(instruction, std::plus<>{}); break;
    case Opcode::Lsub: each_lane(instruction, std::minus<>{}); break;
    case Opcode::Land: each_lane(instruction, std::bit_and<>{}); break;
    case Opcode::Lor:  each_lane(instruction, std::bit_or<>{}); break;
    case Opcode::Lxor: each_lane(instruction, std::bit_xor<>{}); break;
    case Opcode::Scan: scan(instruction); break;
    case Opcode::Bcast:
      each_lane(instruction, [value = x(instruction)](Word /*a*/, Word /*y*/) { return value; });
      break;

    default:
      set_scalar(instruction.d, scalar_result(instruction));
  }
  // clang-format on
  return true;
}

}  // namespace uwram::iss

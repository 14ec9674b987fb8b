// Seeded random commands, each with the golden model's response.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "uwram/golden.hpp"
#include "uwram/machine.hpp"
#include "uwram/protocol_table.hpp"

namespace uwram::test {

struct Exchange {
  Command command;
  Response expected;
};

inline bool is_extended(const MachineInfo& info) {
  return info.has_set || info.has_bump || info.has_take || info.has_draw || info.has_overflow;
}

class Traffic {
 public:
  Traffic(const MachineInfo& info, std::uint32_t seed)
      : info_(info), golden_(info), random_(seed) {}

  /// Follows a reset of the machine.
  void reset() { golden_.execute({Op::Clear, 0}); }

  Exchange clear(std::uint32_t size) { return predict({Op::Clear, size}); }

  /// Random commands, then a read of every word. Updates keep select defined unless `wrapping`.
  std::vector<Exchange> burst(unsigned length, bool wrapping) {
    std::vector<Exchange> exchanges;
    exchanges.reserve(length + golden_.size());
    for (unsigned k = 0; k < length; ++k) exchanges.push_back(predict(command(wrapping)));
    for (std::uint32_t index = 1; index <= golden_.size(); ++index) {
      exchanges.push_back(predict({Op::Read, index}));
    }
    return exchanges;
  }

  std::uint32_t below(Word limit) { return static_cast<std::uint32_t>(random_() % limit); }

 private:
  Exchange predict(const Command& command) { return {command, golden_.execute(command)}; }
  Word ask(Op op, std::uint32_t index) { return golden_.execute({op, index}).value; }

  /// Turns an update into a set or a bump, and a select into a take or a draw.
  void extend(Command& next) {
    const Word mask = word_mask(info_.width);
    if (next.op == Op::Update) {
      next.op = below(2) == 0 ? Op::Set : Op::Bump;
      if (next.op == Op::Set) next.value = (next.value + ask(Op::Access, next.index)) & mask;
    } else if (next.op == Op::Select && below(2) == 0) {
      next.op = Op::Draw;
      next.value = random_() & mask;
    } else if (next.op == Op::Select) {
      // This delta keeps select defined, as only a target of 0 finds an empty entry.
      next.op = Op::Take;
      next.extra = next.value != 0 ? mask : 0;
      if (below(2) == 0) next.extra = below(1 + (mask - ask(Op::Sum, golden_.size())) / 4);
    }
  }

  Command command(bool wrapping) {
    const std::uint32_t first_unassigned = command_table().back().code + 1;
    const Word mask = word_mask(info_.width);
    const std::uint32_t size = golden_.size();
    // Repeats make a command read what the one before it is still writing.
    if (index_ > size || below(3) != 0) index_ = 1 + below(size);

    Command next{static_cast<Op>(below(4)), index_, random_() & mask, below(2) != 0};
    if (next.op == Op::Select && !golden_.select_defined()) next.op = Op::Update;
    if (next.op == Op::Select && below(4) != 0) {
      next.value = (ask(Op::Sum, index_) + below(3) - 1) & mask;
    }
    if (next.op == Op::Update && !wrapping) {
      const Word entry = ask(Op::Access, index_);
      const Word room = mask - ((ask(Op::Sum, size) - entry) & mask);
      next.value = (below(1 + room / (1 + below(8))) - entry) & mask;
    }
    if (is_extended(info_) && below(3) != 0) extend(next);

    switch (below(40)) {
      case 0:
        next.index = 0;
        break;
      case 1:
        next.index = size + 1;
        break;
      case 2:
        next.index |= info_.capacity() << below(kIndexBits - info_.log_capacity);
        break;
      case 3:
        next.op = static_cast<Op>(first_unassigned + below((1U << kCodeBits) - first_unassigned));
        break;
      case 4:
        next.op = Op::Read;
        break;
      default:
        break;
    }
    return next;
  }

  MachineInfo info_;
  GoldenMachine golden_;
  std::mt19937_64 random_;
  std::uint32_t index_ = 1;
};

}  // namespace uwram::test

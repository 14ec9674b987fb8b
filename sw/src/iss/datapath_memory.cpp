// The datapath's instructions that read or write memory.
#include <algorithm>

#include "datapath.hpp"
#include "machine/lanes.hpp"
#include "word.hpp"

namespace uwram::iss {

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
  const auto [addresses, active] = lane_access(instruction, registers_, width_);
  for (unsigned lane = 0; lane < width_; ++lane) {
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

}  // namespace uwram::iss

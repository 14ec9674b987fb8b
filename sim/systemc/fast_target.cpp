#include "uwram/systemc/fast_target.hpp"

#include <algorithm>
#include <stdexcept>

#include "cycles.hpp"

namespace uwram::systemc {

FastTarget::FastTarget(const sc_core::sc_module_name& name, Timing timing, unsigned width,
                       unsigned log_capacity, const sc_core::sc_time& period)
    : Target(name, width, log_capacity, period),
      timing_(timing),
      log_capacity_(log_capacity),
      tree_(capacity() + 1) {
  if (timing == Timing::Core && ((width & (width - 1)) != 0 || log_capacity >= width)) {
    throw std::invalid_argument(
        "the core's width must be 8, 16, 32 or 64, and above the log of its capacity");
  }
}

Response FastTarget::execute(const Command& command, sc_core::sc_time& delay) {
  const Response response = answer(command);
  const Outcome outcome{width(), log_capacity_, size(), command.op, response};
  const Cycles cycles = timing_ == Timing::Core ? core_cycles(outcome) : stream_cycles(outcome);

  const sc_core::sc_time& now = sc_core::sc_time_stamp();
  const std::uint64_t accepted = std::max(edge_after(now + delay), free_edge_);
  free_edge_ = accepted + cycles.interval;
  delay = time_of(accepted + cycles.latency) - now;
  return response;
}

Response FastTarget::answer(const Command& command) {
  const std::uint32_t index = command.index;
  if (command.op == Op::Select) return select(command.value);
  if (command.op == Op::Clear) {
    tree_.assign((index == 0 ? capacity() : index) + 1, 0);
    return {Status::Ok, index};
  }

  if (index > size()) return {Status::OutOfRange, index};
  if (command.op == Op::Update) {
    for (std::uint32_t node = index; node <= size(); node += node & -node) {
      tree_[node] = (tree_[node] + command.value) & word_mask(width());
    }
    return {Status::Ok, index};
  }
  const Word before = command.op == Op::Access ? sum(index - 1) : 0;
  return {Status::Ok, index, (sum(index) - before) & word_mask(width())};
}

Response FastTarget::select(Word target) const {
  std::uint32_t passed = 0;
  Word below = 0;
  for (std::uint32_t step = capacity(); step != 0; step /= 2) {
    if (passed + step <= size() && tree_[passed + step] < target - below) {
      passed += step;
      below += tree_[passed];
    }
  }
  return passed == size() ? Response{Status::NotFound} : Response{Status::Ok, passed + 1, below};
}

Word FastTarget::sum(std::uint32_t index) const {
  Word total = 0;
  for (std::uint32_t node = index; node != 0; node &= node - 1) total += tree_[node];
  return total;
}

}  // namespace uwram::systemc

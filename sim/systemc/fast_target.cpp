#include "uwram/systemc/fast_target.hpp"

#include <stdexcept>

#include "cycles.hpp"

namespace uwram::systemc {

FastTarget::FastTarget(const sc_core::sc_module_name& name, Timing timing, unsigned width,
                       unsigned log_capacity, const sc_core::sc_time& period)
    : Target(name, width, log_capacity, period),
      tree_(capacity() + 1),
      schedule_(timing == Timing::Core ? core_schedule(width) : stream_schedule(log_capacity)) {
  if (timing == Timing::Core && ((width & (width - 1)) != 0 || log_capacity >= width)) {
    throw std::invalid_argument(
        "the core's width must be 8, 16, 32 or 64, and above the log of its capacity");
  }
}

Response FastTarget::execute(const Command& command, sc_core::sc_time& delay) {
  const Response response = answer(command);
  const sc_core::sc_time& now = sc_core::sc_time_stamp();
  delay = time_of(schedule_->add({size(), command.op, response}, edge_after(now + delay))) - now;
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

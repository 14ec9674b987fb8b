#include "iss/monitor.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "uwram/microcode.hpp"

namespace uwram::iss {
namespace {

constexpr unsigned kHalfBits = kInstructionBits / 2;

}  // namespace

void check_index(const Command& command) {
  if (command.index >> kIndexBits != 0) {
    throw std::invalid_argument(fmt::format("index {} does not fit a command", command.index));
  }
}

Monitor::Monitor(unsigned width, unsigned log_capacity, std::optional<Isa> only)
    : info_{width, log_capacity, true, true, false, true},
      processor_(width, log_capacity, only),
      watchdog_(info_.capacity()) {
  const Isa boot = only.value_or(Isa::Scan);
  for (const std::uint64_t word : builtin_program(boot, "tuned").words) processor_.append(word);
  processor_.start();
  if (!processor_.run(Watchdog::kPatience + info_.capacity())) {
    throw MachineError("the machine is hung: it did not come out of reset");
  }
}

void Monitor::send(const Command& command) {
  check_index(command);
  check_not_hung();
  const std::uint64_t patience = watchdog_.admit(command);
  const std::uint64_t limit = limit_ != 0 ? limit_ : patience;
  begin(command);
  advance(limit);
  if (busy()) {
    hang_ = fmt::format("the machine is hung: it did not finish {} {} in {} instructions",
                        name(command.op), command.index, limit);
  }
}

// As on the RTL, a hang shows after the `send` that causes it has returned.
void Monitor::check_not_hung() const {
  if (!hang_.empty()) throw LimitError(hang_);
}

std::optional<Completion> Monitor::pop() {
  if (completions_.empty()) return std::nullopt;
  const Completion completion = completions_.front();
  completions_.pop_front();
  return completion;
}

void Monitor::begin(const Command& command) {
  if (command.op == Op::Start) {
    processor_.start();
  } else if (processor_.handles(command.op)) {
    processor_.offer(command);
  } else {
    completions_.push_back({serve(command)});
    return;
  }
  running_ = command;
  instructions_before_ = processor_.instructions();
}

void Monitor::advance(std::uint64_t limit) {
  if (!running_ || !processor_.run(limit)) return;
  const Response unanswered{processor_.stopped().value_or(Status::Ok), running_->index, 0,
                            running_->last};
  Completion completion{processor_.answer().value_or(unanswered)};
  completion.instructions = processor_.instructions() - instructions_before_;
  completions_.push_back(completion);
  running_.reset();
}

Response Monitor::serve(const Command& command) {
  Response response{Status::Ok, command.index, 0, command.last};
  Datapath& datapath = processor_.datapath();
  bool in_range = true;
  switch (command.op) {
    case Op::Read:
      in_range = datapath.holds(command.index);
      if (in_range) response.value = datapath.read(command.index);
      break;
    case Op::Write:
      in_range = datapath.holds(command.index);
      if (in_range) datapath.write(command.index, command.value);
      break;
    case Op::Counter:
      in_range = command.index < kCounterCount * kSlicesPerCounter;
      if (in_range) response.value = counter_slice(command.index);
      break;
    case Op::Load:
      in_range = load(command.index);
      break;
    default:
      response.status = command.op < Op::Read ? processor_.stopped().value_or(Status::Unsupported)
                                              : Status::Unsupported;
  }
  if (!in_range) response.status = Status::OutOfRange;
  return response;
}

Word Monitor::counter_slice(std::uint32_t index) const {
  const auto counter = static_cast<Counter>(index / kSlicesPerCounter);
  const unsigned shift = index % kSlicesPerCounter * info_.width;
  Word count = 0;
  if (counter == Counter::Instructions) count = processor_.instructions();
  if (counter == Counter::Pc) count = processor_.last_pc();
  if (shift >= kCounterBits) return 0;
  return (count & word_mask(kCounterBits)) >> shift & word_mask(info_.width);
}

bool Monitor::load(std::uint32_t index) {
  if ((index & kLoadFirst) != 0) {
    processor_.erase_program();
    low_half_.reset();
  }
  if (processor_.full()) return false;
  processor_.stop(Status::Halted);
  const std::uint64_t half = index & word_mask(kHalfBits);
  if (low_half_) {
    processor_.append(half << kHalfBits | *low_half_);
    low_half_.reset();
  } else {
    low_half_ = half;
  }
  return true;
}

}  // namespace uwram::iss

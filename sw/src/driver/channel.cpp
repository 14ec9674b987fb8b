#include "channel.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "commands.hpp"
#include "machine/lanes.hpp"
#include "uwram/loader.hpp"
#include "uwram/partial_sums.hpp"

namespace uwram::detail {
namespace {

constexpr std::size_t kStepsPerPoll = 1U << 14;

}  // namespace

Channel::Call::Call(Channel& channel) : channel_(&channel) {
  if (std::exchange(channel.in_call_, true)) {
    throw std::logic_error("this array is in the middle of another call");
  }
}

Channel::Channel(std::unique_ptr<Machine> machine)
    : MachineWrapper(std::move(machine)),
      statistics_(ProgramStatistics::of_commands(machine_->served_program().named)) {
  statistics_.checked = false;
  statistics_.setup_cycles = machine_->cycles();
}

// The machine lets go of the old profile at once, and gets the new one with the next operation.
void Channel::set_profile(Profile* profile) {
  machine_->set_profile(nullptr);
  profile_ = profile;
}

void Channel::set_poll(const std::function<void()>& poll) {
  poll_ = poll;
  machine_->set_poll(poll);
}

void Channel::send(const Command& command) {
  if (interruption_) {
    defer(command);
    return;
  }
  note(command);
  try {
    machine_->send(command);
  } catch (const MachineError&) {
    throw;
  } catch (...) {
    interruption_ = std::current_exception();
    if (!interruption_) {
      throw;  // The thread is being cancelled.
    }
  }
}

void Channel::drain() {
  throw_if_interrupted();
  while (!deferred_.empty()) {
    const Command command = deferred_.front();
    deferred_.pop_front();
    machine_->send(command);
  }
  machine_->drain();
}

std::optional<Completion> Channel::pop() {
  const std::optional<Completion> completion = machine_->pop();
  if (completion && !unanswered_.empty()) {
    book(unanswered_.front(), *completion);
    unanswered_.pop_front();
  }
  return completion;
}

void Channel::defer(const Command& command) {
  note(command);
  deferred_.push_back(command);
}

void Channel::throw_if_interrupted() {
  if (interruption_) {
    std::rethrow_exception(std::exchange(interruption_, nullptr));
  }
}

void Channel::poll(std::size_t step) const {
  if (poll_ && step % kStepsPerPoll == kStepsPerPoll - 1) {
    poll_();
  }
}

void Channel::settle() {
  drain();
  while (pop()) {
  }
  const bool all_answered = unanswered_.empty();
  unanswered_.clear();
  meter_.pause();
  if (purpose_ != Purpose::Setup) {
    return;
  }
  const std::uint64_t now = machine_->cycles();
  statistics_.setup_cycles += now - std::exchange(began_at_, now);
  purpose_ = Purpose::Inspection;
  if (const std::optional<Refusal> refusal = std::exchange(setup_refusal_, std::nullopt)) {
    throw_refusal("setting up the array", refusal->op, refusal->status);
  }
  if (!all_answered) {
    throw MachineError("setting up the array: the machine left a command unanswered");
  }
}

void Channel::begin(Purpose purpose) {
  interruption_ = nullptr;
  try {
    settle();
  } catch (const MachineError&) {
    due_clear_.reset();
    throw;
  }
  if (const std::optional<std::uint32_t> size = std::exchange(due_clear_, std::nullopt)) {
    enter(Purpose::Setup);
    if (stopped_) {
      send({Op::Start});
    }
    send({Op::Clear, *size});
    settle();
  }
  enter(purpose);
}

void Channel::clear(std::uint32_t size) {
  due_clear_ = size;
  begin(Purpose::Inspection);
}

void Channel::enter(Purpose purpose) {
  purpose_ = purpose;
  machine_->set_operation(0);
  counting_ = true;
  began_at_ = machine_->cycles();
  if (profile_ != nullptr) {
    machine_->set_profile(purpose == Purpose::Operations ? profile_ : nullptr);
  }
}

void Channel::throw_refusal(const std::string& subject, Op op, Status status) {
  const std::string command(name(op, served_program().named));
  const std::string cause(name(status));
  const bool programmable = machine_->info().programmable;
  if (programmable && is_stop(status)) {
    const std::uint32_t pc = read_pc(*machine_);
    throw StopError(subject + ": the program stopped at pc " + std::to_string(pc) + ": " + cause +
                        bad_lane(*machine_, served_program().program, status, pc),
                    status, pc);
  }
  const bool is_missing = programmable && status == Status::Unsupported && op < Op::Read;
  throw RefusalError(subject + ": the machine refused " + command + ": " + cause +
                         (is_missing ? "; the program needs a handler for " + command : ""),
                     status);
}

void Channel::reset_statistics() {
  statistics_ = ProgramStatistics::of_commands(served_program().named);
  statistics_.checked = false;
  statistics_.n = size_;
  counting_ = false;
  began_at_ = machine_->cycles();
}

void Channel::note(const Command& command) {
  unanswered_.push_back(command.op);
  if (command.op == Op::Clear) {
    size_before_ = std::exchange(size_, command.index);
  }
}

void Channel::book(Op op, const Completion& completion) {
  const Status status = completion.response.status;
  overflowed_ = completion.response.overflow;
  if (op < Op::Read || op == Op::Start || is_named(op)) {
    stopped_ = is_stop(status);
  }
  if (purpose_ == Purpose::Operations && counting_) {
    meter_.record(statistics_, op, completion);
  }
  if (purpose_ == Purpose::Setup && status != Status::Ok && !setup_refusal_) {
    setup_refusal_ = {op, status};
  }
  if (op == Op::Clear && status == Status::Ok) {
    statistics_.n = std::max(statistics_.n, size_);
    ++statistics_.arrays;
  } else if (op == Op::Clear) {
    size_ = size_before_;
  }
}

}  // namespace uwram::detail

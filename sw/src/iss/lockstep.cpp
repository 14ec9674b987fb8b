// The core leads, and the simulator follows it one instruction at a time. So nothing piles up
// between them, however long a command runs.
#include "uwram/lockstep.hpp"

#include <fmt/format.h>

#include <deque>
#include <string>
#include <utility>

#include "difference.hpp"
#include "machine/wrapper.hpp"
#include "monitor.hpp"
#include "profile/ledger.hpp"

namespace uwram {
namespace {

/// The simulator cannot know these counters.
bool reads_time(const Command& command) {
  const std::uint32_t counter = command.index / kSlicesPerCounter;
  return command.op == Op::Counter && counter < kCounterCount &&
         counter != static_cast<std::uint32_t>(Counter::Instructions) &&
         counter != static_cast<std::uint32_t>(Counter::Pc);
}

class Lockstep final : public MachineWrapper {
 public:
  Lockstep(std::unique_ptr<Machine> core, std::optional<Isa> only, const Program& boot)
      : MachineWrapper(std::move(core)),
        simulator_(machine_->info().width, machine_->info().log_capacity, only, boot) {
    machine_->set_observer([this](const Step& step) { follow(step); });
    simulator_.set_observer([this](const Step& step) { compare(step); });
  }

  void set_observer(const Observer& observer) override { observer_ = observer; }

  std::optional<Registers> registers_at_stop(bool or_later) override {
    return simulator_.registers_at_stop(or_later);
  }

  void set_profile(Profile* profile) override {
    machine_->set_profile(nullptr);  // The core hands in what is outstanding.
    machine_->set_profile(ledger_.attach(profile, machine_->info().counts_cycles));
  }

  void send(const Command& command) override {
    iss::check_index(command);
    drive([&] {
      outstanding_.push_back(command);
      machine_->send(command);
    });
  }

  void drain() override {
    drive([this] { machine_->drain(); });
  }

  std::optional<Completion> pop() override {
    if (agreed_.empty()) return std::nullopt;
    const Completion completion = agreed_.front();
    agreed_.pop_front();
    ledger_.release();
    return completion;
  }

 private:
  template <class Action>
  void drive(Action action) {
    check();
    try {
      action();
    } catch (const MachineError&) {
      collect();
      check();  // An earlier difference is the likely cause of a hang.
      throw;
    }
    collect();
    check();
  }

  void check() const {
    if (!difference_.empty()) throw LockstepError(difference_);
  }

  void fail(const Command& command, const std::string& detail) {
    difference_ = fmt::format("the core and the simulator differ in {} {}{}", name(command.op),
                              command.index, detail);
  }

  /// Has the simulator begin a command or run one instruction. Returns false if it can do neither.
  bool nudge() {
    if (simulator_.busy()) {
      simulator_.advance(1);
    } else if (begun_ < outstanding_.size()) {
      current_ = outstanding_[begun_++];
      simulator_.begin(current_);
    } else {
      return false;
    }
    return true;
  }

  void follow(const Step& step) {
    if (!difference_.empty()) return;
    if (observer_) observer_(step);
    unmatched_ = &step;
    while (unmatched_ != nullptr && nudge()) {
    }
    if (std::exchange(unmatched_, nullptr) != nullptr) {
      fail(current_,
           fmt::format(": only the core ran {}, at cycle {}", iss::describe(step), step.cycle));
    }
  }

  void compare(const Step& expected) {
    const Step* step = std::exchange(unmatched_, nullptr);
    if (step == nullptr) {
      fail(current_, ": only the simulator ran " + iss::describe(expected));
      return;
    }
    const std::string lines = iss::differences(*step, expected);
    if (lines.empty()) return;
    fail(current_,
         fmt::format(", after {} at cycle {}:{}", iss::describe(*step), step->cycle, lines));
  }

  /// Compares the completions, up to the command in which a difference has shown.
  void collect() {
    while (difference_.empty() || begun_ > 1) {
      const std::optional<Completion> completion = machine_->pop();
      if (!completion) return;
      std::optional<Completion> expected = simulator_.pop();
      while (!expected && difference_.empty() && nudge()) {
        if (difference_.empty()) expected = simulator_.pop();
      }
      if (!expected) return;

      const Command command = outstanding_.front();
      if (reads_time(command)) expected->response.value = completion->response.value;
      const std::string lines = iss::differences(*completion, *expected);
      if (!lines.empty()) {
        fail(command, fmt::format(", answered at cycle {}:{}", completion->responded_at, lines));
        return;
      }
      outstanding_.pop_front();
      --begun_;
      agreed_.push_back(*completion);
      ledger_.close(agreed_.size() - 1);
    }
  }

  iss::Monitor simulator_;
  Observer observer_;

  std::deque<Command> outstanding_;
  std::size_t begun_ = 0;  ///< How many of the oldest of those the simulator has begun.
  Command current_;        ///< The last that it began.
  const Step* unmatched_ = nullptr;
  std::deque<Completion> agreed_;
  profiling::Ledger ledger_;
  std::string difference_;
};

}  // namespace

std::unique_ptr<Machine> make_lockstep(std::unique_ptr<Machine> core, std::optional<Isa> only) {
  return make_lockstep_from(iss::usual_boot(only), std::move(core), only);
}

std::unique_ptr<Machine> make_lockstep_from(const Program& boot, std::unique_ptr<Machine> core,
                                            std::optional<Isa> only) {
  if (!core->info().programmable) {
    throw std::invalid_argument("lockstep needs a machine that runs microcode");
  }
  return std::make_unique<Lockstep>(std::move(core), only, boot);
}

}  // namespace uwram

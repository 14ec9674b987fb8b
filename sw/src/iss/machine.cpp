// The monitor: serves the core's own commands, and passes the others to the program.
#include <fmt/core.h>

#include <deque>
#include <stdexcept>
#include <string>

#include "iss/processor.hpp"
#include "uwram/iss.hpp"
#include "uwram/microcode.hpp"
#include "uwram/watchdog.hpp"

namespace uwram {
namespace {

constexpr unsigned kMaxLogCapacity = 20;
constexpr unsigned kHalfBits = kInstructionBits / 2;
constexpr unsigned kCounters = 4;
constexpr unsigned kCounterBits = 48;
constexpr unsigned kSlicesPerCounter = 8;

class Iss final : public Machine {
 public:
  Iss(unsigned width, unsigned log_capacity, std::optional<Isa> only)
      : info_{width, log_capacity, true, true, false, true},
        processor_(width, log_capacity, only),
        watchdog_(info_.capacity()) {
    const Isa boot = only.value_or(Isa::Scan);
    if (!has_builtin_program(boot, "tuned")) return;
    for (const std::uint64_t word : builtin_program(boot, "tuned").words) processor_.append(word);
    processor_.start();
    if (!processor_.run(Watchdog::kPatience + info_.capacity())) {
      throw MachineError("the machine is hung: it did not come out of reset");
    }
  }

  [[nodiscard]] MachineInfo info() const override { return info_; }
  void set_observer(const Observer& observer) override { processor_.set_observer(observer); }
  void set_limit(std::uint64_t limit) override { limit_ = limit; }

  void send(const Command& command) override {
    if (command.index >> kIndexBits != 0) {
      throw std::invalid_argument(fmt::format("index {} does not fit a command", command.index));
    }
    check_not_hung();
    const std::uint64_t patience = watchdog_.admit(command);
    if (command.op == Op::Start || processor_.handles(command.op)) {
      run(command, limit_ != 0 ? limit_ : patience);
    } else {
      completions_.push_back({serve(command)});
    }
  }

  void drain() override { check_not_hung(); }

  std::optional<Completion> pop() override {
    if (completions_.empty()) return std::nullopt;
    const Completion completion = completions_.front();
    completions_.pop_front();
    return completion;
  }

 private:
  /// As on the RTL, a hang shows after the `send` that causes it has returned.
  void check_not_hung() const {
    if (!hang_.empty()) throw LimitError(hang_);
  }

  void run(const Command& command, std::uint64_t limit) {
    const bool starts = command.op == Op::Start;
    if (starts) {
      processor_.start();
    } else {
      processor_.offer(command);
    }
    const std::uint64_t before = processor_.instructions();
    if (!processor_.run(limit)) {
      hang_ = fmt::format("the machine is hung: it did not finish {} {} in {} instructions",
                          name(command.op), command.index, limit);
      return;
    }
    const Response plain{processor_.stopped().value_or(Status::Ok), command.index, 0, command.last};
    Completion completion{starts ? plain : processor_.answer().value_or(plain)};
    completion.instructions = processor_.instructions() - before;
    completions_.push_back(completion);
  }

  Response serve(const Command& command) {
    Response response{Status::Ok, command.index, 0, command.last};
    iss::Datapath& datapath = processor_.datapath();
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
        in_range = command.index < kCounters * kSlicesPerCounter;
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

  [[nodiscard]] Word counter_slice(std::uint32_t index) const {
    const auto counter = static_cast<Counter>(index / kSlicesPerCounter);
    const unsigned shift = index % kSlicesPerCounter * info_.width;
    Word count = 0;
    if (counter == Counter::Instructions) count = processor_.instructions();
    if (counter == Counter::Pc) count = processor_.last_pc();
    if (shift >= kCounterBits) return 0;
    return (count & word_mask(kCounterBits)) >> shift & word_mask(info_.width);
  }

  bool load(std::uint32_t index) {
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

  MachineInfo info_;
  iss::Processor processor_;
  Watchdog watchdog_;
  std::uint64_t limit_ = 0;
  std::string hang_;
  std::optional<std::uint64_t> low_half_;
  std::deque<Completion> completions_;
};

}  // namespace

std::unique_ptr<Machine> make_iss(unsigned width, unsigned log_capacity, std::optional<Isa> only) {
  if (width != 8 && width != 16 && width != 32 && width != 64) {
    throw std::invalid_argument(fmt::format("the width must be 8, 16, 32 or 64, not {}", width));
  }
  if (log_capacity < 1 || log_capacity > kMaxLogCapacity || log_capacity >= width) {
    throw std::invalid_argument(
        fmt::format("log2 of the capacity must be 1 to {}, and below the width, not {}",
                    kMaxLogCapacity, log_capacity));
  }
  return std::make_unique<Iss>(width, log_capacity, only);
}

}  // namespace uwram

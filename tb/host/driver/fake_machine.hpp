// A Fenwick tree in software with the timing of a simple pipeline, and hooks to break it.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram::test {

/// Takes a command every kInterval cycles and answers kLatency later, so several are in flight.
class FakeMachine final : public Machine {
 public:
  static constexpr std::uint64_t kResetCycles = 100;
  static constexpr std::uint64_t kInterval = 2;
  static constexpr std::uint64_t kLatency = 5;
  static constexpr std::uint32_t kPc = 77;

  explicit FakeMachine(bool programmable = true, unsigned width = 16)
      : info_{width, 8, programmable, true, true, programmable}, memory(info_.capacity() + 1) {}

  [[nodiscard]] MachineInfo info() const override { return info_; }
  [[nodiscard]] std::uint64_t cycles() const override { return now_; }
  void set_tracing(bool on) override { tracing_ = on; }

  void send(const Command& command) override {
    now_ += kInterval;
    if (hung_) throw MachineError("the watchdog barked");
    received.push_back(command);
    if (tracing_) traced.push_back(command);
    hung_ = hangs_on && hangs_on(command);
    if (hung_) return;
    Response response{Status::Ok, command.index, 0, command.last};
    execute(command, response);
    response.value &= word_mask(info_.width);
    if (tamper) tamper(command, response);
    in_flight_.push_back({response, now_, now_ + kLatency, command.index + 1U, 1});
  }

  void drain() override {
    if (!in_flight_.empty()) now_ = std::max(now_, in_flight_.back().responded_at);
    if (hung_) throw MachineError("the watchdog barked");
  }

  std::optional<Completion> pop() override {
    if (hung_) now_ += kLatency;
    if (in_flight_.empty() || in_flight_.front().responded_at > now_) return std::nullopt;
    const Completion completion = in_flight_.front();
    in_flight_.pop_front();
    return completion;
  }

 private:
  [[nodiscard]] Word sum(std::uint32_t i) const {
    Word total = 0;
    for (; i != 0; i -= i & -i) total += memory[i];
    return total & word_mask(info_.width);
  }

  void select(Word target, Response& response) const {
    for (std::uint32_t i = 1; i <= n_; ++i) {
      if (sum(i) >= target) {
        response.index = i;
        response.value = sum(i - 1);
        return;
      }
    }
    response.status = Status::NotFound;
  }

  void execute(const Command& command, Response& response) {
    const std::uint32_t index = command.index;
    switch (command.op) {
      case Op::Sum:
        response.value = sum(index);
        break;
      case Op::Access:
        response.value = sum(index) - sum(index - 1);
        break;
      case Op::Update:
        for (std::uint32_t i = index; i <= n_; i += i & -i) memory[i] += command.value;
        break;
      case Op::Select:
        select(command.value, response);
        break;
      case Op::Clear:
        n_ = index;
        std::fill(memory.begin(), memory.end(), 0);
        break;
      case Op::Build:
        for (std::uint32_t i = 1; i <= n_; ++i) {
          if (i + (i & -i) <= n_) memory[i + (i & -i)] += memory[i];
        }
        break;
      case Op::Write:
        memory[index] = command.value;
        break;
      case Op::Read:
        response.value = memory[index];
        break;
      case Op::Counter:
        response.value = index == 24 ? kPc : 0;
        break;
      default:
        break;
    }
  }

  MachineInfo info_;
  std::uint32_t n_ = 0;
  std::uint64_t now_ = kResetCycles;
  std::deque<Completion> in_flight_;
  bool tracing_ = false;
  bool hung_ = false;

 public:
  std::vector<Word> memory;
  std::vector<Command> received;
  std::vector<Command> traced;
  std::function<void(const Command&, Response&)> tamper;
  std::function<bool(const Command&)> hangs_on;
};

}  // namespace uwram::test

// Keeps each command's cost, where the driver's statistics keep only totals for a whole run.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram::bench {

/// Passes everything on to another machine.
class Recorder final : public Machine {
 public:
  explicit Recorder(Machine& machine) : machine_(&machine) {}

  [[nodiscard]] MachineInfo info() const override { return machine_->info(); }
  [[nodiscard]] std::uint64_t cycles() const override { return machine_->cycles(); }
  void send(const Command& command) override { machine_->send(command); }
  void drain() override { machine_->drain(); }

  std::optional<Completion> pop() override {
    const std::optional<Completion> completion = machine_->pop();
    if (completion) {
      completions_.push_back(*completion);
    }
    return completion;
  }

  /// The completions since the last call.
  std::vector<Completion> take() { return std::exchange(completions_, {}); }

 private:
  Machine* machine_;
  std::vector<Completion> completions_;
};

}  // namespace uwram::bench

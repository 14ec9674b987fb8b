// The golden model behind the Machine interface, with any choice of the compound commands.
#pragma once

#include <deque>
#include <functional>
#include <string>

#include "uwram/golden.hpp"

namespace uwram::test {

/// Bits 0 to 4 of `features` give set, bump, take, draw and the overflow flag.
inline MachineInfo info_with(unsigned features, unsigned width) {
  MachineInfo info{width, 6};
  info.has_set = (features & 1U) != 0;
  info.has_bump = (features & 2U) != 0;
  info.has_take = (features & 4U) != 0;
  info.has_draw = (features & 8U) != 0;
  info.has_overflow = (features & 16U) != 0;
  return info;
}

/// Gives out no response until it is drained, so that `log` shows every wait.
class ModelMachine final : public Machine {
 public:
  explicit ModelMachine(const MachineInfo& info) : info_(info), model_(info) {}

  [[nodiscard]] MachineInfo info() const override { return info_; }

  void send(const Command& command) override {
    log += std::string(name(command.op)) + " ";
    Response response = model_.execute(command);
    if (tamper) tamper(command, response);
    responses_.push_back(response);
  }

  void drain() override {
    if (ready_ != responses_.size()) log += "| ";
    ready_ = responses_.size();
  }

  std::optional<Completion> pop() override {
    if (ready_ == 0) return std::nullopt;
    --ready_;
    const Completion completion{responses_.front()};
    responses_.pop_front();
    return completion;
  }

  std::string log;  ///< The commands' names, with a bar for each wait.
  std::function<void(const Command&, Response&)> tamper;

 private:
  MachineInfo info_;
  GoldenMachine model_;
  std::deque<Response> responses_;
  std::size_t ready_ = 0;
};

}  // namespace uwram::test

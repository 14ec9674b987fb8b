// The base of a machine that stands in front of another, and changes only some of what it does.
#pragma once

#include <memory>
#include <utility>

#include "uwram/machine.hpp"

namespace uwram {

class MachineWrapper : public Machine {
 public:
  explicit MachineWrapper(std::unique_ptr<Machine> machine) : machine_(std::move(machine)) {}

  [[nodiscard]] MachineInfo info() const override { return machine_->info(); }
  void send(const Command& command) override { machine_->send(command); }
  void drain() override { machine_->drain(); }
  std::optional<Completion> pop() override { return machine_->pop(); }
  [[nodiscard]] std::uint64_t cycles() const override { return machine_->cycles(); }
  void set_tracing(bool on) override { machine_->set_tracing(on); }
  void close_wave(bool keep) override { machine_->close_wave(keep); }
  void set_operation(std::uint64_t number) override { machine_->set_operation(number); }
  void set_listing(const Listing& listing) override { machine_->set_listing(listing); }
  void set_observer(const Observer& observer) override { machine_->set_observer(observer); }
  void set_limit(std::uint64_t limit) override { machine_->set_limit(limit); }
  void set_profile(Profile* profile) override { machine_->set_profile(profile); }
  void set_poll(const std::function<void()>& poll) override { machine_->set_poll(poll); }
  [[nodiscard]] const ServedProgram& served_program() const override {
    return machine_->served_program();
  }
  std::optional<Registers> registers_at_stop(bool or_later) override {
    return machine_->registers_at_stop(or_later);
  }

 protected:
  std::unique_ptr<Machine> machine_;
};

}  // namespace uwram

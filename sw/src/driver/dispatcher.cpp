#include "dispatcher.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "machine/wrapper.hpp"
#include "uwram/watchdog.hpp"

namespace uwram {
namespace {

/// Every machine answers this "unsupported".
constexpr auto kUnassigned = static_cast<Op>(15);

/// A structure may now and then be rebuilt, in a time that grows with the commands so far.
constexpr std::uint64_t kPatiencePerCommand = 1000;

class Dispatcher final : public MachineWrapper {
 public:
  Dispatcher(std::unique_ptr<Machine> machine, const Program& program, bool has_limit)
      : MachineWrapper(std::move(machine)), program_(served(program)), has_limit_(has_limit) {}

  [[nodiscard]] const ServedProgram& served_program() const override { return program_; }

  void set_limit(std::uint64_t limit) override {
    has_limit_ = limit != 0;
    machine_->set_limit(limit);
  }

  void send(const Command& command) override {
    if (!program_.named.empty() && !has_limit_) {
      machine_->set_limit(
          is_named(command.op) ? Watchdog::kPatience + kPatiencePerCommand * named_++ : 0);
    }
    const detail::Route route = detail::route(program_, command);
    if (route.choice) unsent_.push_back(*route.choice);
    unsent_.push_back(route.command);
    sent_.push_back({command, route.choice.has_value()});
    hand_over();
  }

  void drain() override {
    hand_over();
    machine_->drain();
  }

  std::optional<Completion> pop() override {
    if (!sent_.empty() && sent_.front().has_choice && !choice_) {
      choice_ = machine_->pop();
      if (!choice_) return std::nullopt;
    }
    std::optional<Completion> completion = machine_->pop();
    if (!completion || sent_.empty()) return completion;
    const Command command = sent_.front().command;
    sent_.pop_front();
    if (command.op == Op::Clear && !program_.takes_clear) {
      completion->response = {Status::Ok, command.index, 0, command.last};
    }
    if (const std::optional<Completion> choice = std::exchange(choice_, std::nullopt)) {
      completion->accepted_at = choice->accepted_at;
      completion->instructions += choice->instructions;
      completion->operand_wait_cycles += choice->operand_wait_cycles;
      completion->memory_wait_cycles += choice->memory_wait_cycles;
      completion->branch_wait_cycles += choice->branch_wait_cycles;
      completion->conflict_cycles += choice->conflict_cycles;
    }
    return completion;
  }

 private:
  struct Sent {
    Command command;
    bool has_choice = false;
  };

  /// A poll that throws between a choice and its command leaves the second for the next call.
  void hand_over() {
    while (!unsent_.empty()) {
      const Command command = unsent_.front();
      unsent_.pop_front();
      machine_->send(command);
    }
  }

  ServedProgram program_;
  bool has_limit_;
  std::uint64_t named_ = 0;
  std::deque<Command> unsent_;
  std::deque<Sent> sent_;
  std::optional<Completion> choice_;  ///< Of the oldest of those.
};

}  // namespace

detail::Route detail::route(const ServedProgram& program, Command command) {
  const NamedCommands& named = program.named;
  if (is_named(command.op) && number_of(command.op) < named.size()) {
    const NamedCommand& found = named[number_of(command.op)];
    command.op = found.code;
    if (found.choice) return {Command{found.code, *found.choice, *found.choice}, command};
    return {std::nullopt, command};
  }
  const auto has_borrowed = [&command](const NamedCommand& each) {
    return each.code == command.op;
  };
  if (is_named(command.op) || (command.op == Op::Clear && !program.takes_clear) ||
      std::any_of(named.begin(), named.end(), has_borrowed)) {
    command.op = kUnassigned;
  }
  return {std::nullopt, command};
}

std::unique_ptr<Machine> serving(std::unique_ptr<Machine> machine, const Program& program,
                                 bool has_limit) {
  return std::make_unique<Dispatcher>(std::move(machine), program, has_limit);
}

}  // namespace uwram

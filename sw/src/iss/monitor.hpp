// The simulated core as a Machine: serves the core's own commands, and passes the others on.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "processor.hpp"
#include "profile/ledger.hpp"
#include "uwram/machine.hpp"
#include "uwram/program.hpp"
#include "uwram/watchdog.hpp"

namespace uwram::iss {

/// Throws std::invalid_argument if the command's index does not fit its field.
void check_index(const Command& command);

/// What a full core boots.
Program usual_boot(std::optional<Isa> only);

class Monitor final : public Machine {
 public:
  /// The parameters must be valid; see `make_iss`.
  Monitor(unsigned width, unsigned log_capacity, std::optional<Isa> only, const Program& boot);

  [[nodiscard]] MachineInfo info() const override { return info_; }
  void send(const Command& command) override;
  void drain() override;
  std::optional<Completion> pop() override;
  void set_observer(const Observer& observer) override { processor_.set_observer(observer); }
  void set_limit(std::uint64_t limit) override { limit_ = limit; }
  void set_profile(Profile* profile) override {
    processor_.set_profile(ledger_.attach(profile, false));
  }
  void set_poll(const std::function<void()>& poll) override { poll_ = poll; }
  std::optional<Registers> registers_at_stop(bool /*or_later*/) override {
    return processor_.datapath().registers();
  }

  /// `send` in slow motion, and with no watchdog: `begin`, then `advance` while `busy`.
  void begin(const Command& command);
  /// Runs up to `limit` instructions, and completes the command if the program then rests.
  void advance(std::uint64_t limit);
  [[nodiscard]] bool busy() const { return running_.has_value(); }
  Processor& processor() { return processor_; }

 private:
  void work();
  void check_not_hung() const;
  Response serve(const Command& command);
  [[nodiscard]] Word counter_slice(std::uint32_t index) const;
  bool load(std::uint32_t index);

  MachineInfo info_;
  Processor processor_;
  Watchdog watchdog_;
  std::uint64_t limit_ = 0;
  std::uint64_t allowed_ = 0;    ///< The instructions that the running command may take in all.
  std::deque<Command> waiting_;  ///< Only an interruption leaves any between calls.
  std::function<void()> poll_;
  std::uint64_t unpolled_ = 0;  ///< Commands and instructions since the last poll.
  std::string hang_;
  std::optional<std::uint64_t> low_half_;
  std::optional<Command> running_;  ///< The command that the program works for.
  std::uint64_t instructions_before_ = 0;
  std::deque<Completion> completions_;
  profiling::Ledger ledger_;
};

}  // namespace uwram::iss

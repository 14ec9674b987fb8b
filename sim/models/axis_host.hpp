// The host's side of the two AXI4-Stream ports: clocks a machine, checks that it keeps the
// handshake rules, and books each cycle and instruction to its command.
#pragma once

#include <deque>
#include <memory>
#include <random>

#include "pins.hpp"
#include "profile/ledger.hpp"
#include "uwram/rtl_machine.hpp"
#include "uwram/watchdog.hpp"

namespace uwram {

class AxisHost final : public Machine {
 public:
  /// Resets the machine, and waits until it is ready.
  AxisHost(std::unique_ptr<Pins> pins, RtlOptions options);

  [[nodiscard]] MachineInfo info() const override { return info_; }
  void send(const Command& command) override;
  void drain() override;
  std::optional<Completion> pop() override;
  [[nodiscard]] std::uint64_t cycles() const override { return cycles_; }
  void set_tracing(bool on) override { pins_->set_tracing(on); }
  void close_wave(bool keep) override { pins_->close_wave(keep); }
  void set_operation(std::uint64_t number) override { operation_ = number; }
  void set_listing(const Listing& listing) override { pins_->set_listing(listing); }
  void set_observer(const Observer& observer) override { pins_->set_observer(observer); }
  void set_limit(std::uint64_t limit) override { limit_ = limit; }
  void set_profile(Profile* profile) override;
  void set_poll(const std::function<void()>& poll) override { poll_ = poll; }
  std::optional<Registers> registers_at_stop(bool or_later) override {
    return pins_->registers_at_stop(or_later);
  }

  /// Lets `send` hold commands back until it has this many. They take the same cycles. A model's
  /// code fills the processor's caches, so it is quicker for it and its host to take long turns.
  void set_turn(std::size_t commands) { turn_ = commands; }

  /// Runs for some cycles without offering a command.
  void idle(std::uint64_t cycles);

  /// Holds reset for `length` cycles, forgets the commands in flight, and waits until ready.
  void reset(unsigned length = 1);

 private:
  struct Offer {
    Command command;
    std::uint64_t operation = 0;
  };

  struct Flight {
    Command command;
    Completion completion;
    std::uint64_t operation = 0;
    std::uint64_t patience = 0;
    std::uint64_t limit = 0;  ///< On `program_cycles`; zero for none.
    std::uint64_t program_cycles = 0;
    bool begun = false;
    std::uint64_t last_retired = 0;  ///< `retired_` just after its last instruction.
  };

  void offer_waiting();
  void finish_flights();
  void poll();
  void tick(const Offer* offer);
  PinOutputs drive(const PinInputs& inputs);
  void take_response(const PinOutputs& outputs, bool ready);
  void book(const ProgramEvents& events);
  void charge(const ProgramEvents& events, Profile& profile);
  void accept(const Offer& offer);
  void watch() const;
  [[nodiscard]] bool busy() const {
    return answered_ < flights_.size() || owner_ != nullptr || sweep_patience_;
  }
  bool chance(unsigned percent) { return percent != 0 && random_() % 100 < percent; }

  std::unique_ptr<Pins> pins_;
  RtlOptions options_;
  MachineInfo info_;
  std::mt19937 random_;

  /// Sent and not yet taken. Only an interruption or `set_turn` leaves any between calls.
  std::deque<Offer> waiting_;
  std::uint64_t operation_ = 0;
  std::size_t turn_ = 1;
  bool offering_ = false;  ///< The first of those is on the pins, and must stay until it is taken.
  std::function<void()> poll_;
  std::uint64_t polled_at_ = 0;

  std::deque<Flight> flights_;
  std::size_t answered_ = 0;  ///< How many of the oldest flights have their response.
  /// The flight that owns the commit stage: from its `recv` or its launch until the next. Microcode
  /// may run on after its reply, and that is part of the cost too.
  Flight* owner_ = nullptr;
  std::size_t ahead_of_owner_ = 0;  ///< How many flights are older than it.
  profiling::Ledger ledger_;
  std::uint32_t retired_pc_ = 0;  ///< Of the last instruction booked, while there is a profile.
  std::uint64_t retired_ = 0;     ///< Instructions booked.
  std::size_t unreported_ = 0;    ///< How many of the last of those the observer still awaits.
  /// Set while the stream engine zeroes its tree. That outlasts the response to a clear, and is
  /// part of its cost.
  std::optional<std::uint64_t> sweep_patience_;
  std::optional<Response> refused_;
  Watchdog watchdog_;
  std::uint64_t limit_ = 0;
  std::uint64_t cycles_ = 0;
  std::uint64_t quiet_cycles_ = 0;
};

}  // namespace uwram

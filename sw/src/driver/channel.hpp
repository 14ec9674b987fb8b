// The library's line to its machine. It keeps the books from call to call, also when one is cut
// short: the size, the overflow flag, the statistics, and the commands still to finish.
#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "machine/wrapper.hpp"
#include "uwram/meter.hpp"

namespace uwram::detail {

class Channel final : public MachineWrapper {
 public:
  /// What the commands are for, which decides how they are counted.
  enum class Purpose : std::uint8_t { Setup, Operations, Inspection };

  /// Marks a call of the library, and refuses another from within it.
  class Call {
   public:
    explicit Call(Channel& channel);
    Call(const Call&) = delete;
    Call(Call&&) = delete;
    Call& operator=(const Call&) = delete;
    Call& operator=(Call&&) = delete;
    ~Call() { channel_->in_call_ = false; }

   private:
    Channel* channel_;
  };

  /// Nothing interrupts the machine while this lasts.
  class Unpolled {
   public:
    explicit Unpolled(Channel& channel) : channel_(&channel) { channel.machine_->set_poll({}); }
    Unpolled(const Unpolled&) = delete;
    Unpolled(Unpolled&&) = delete;
    Unpolled& operator=(const Unpolled&) = delete;
    Unpolled& operator=(Unpolled&&) = delete;
    ~Unpolled() { channel_->machine_->set_poll(channel_->poll_); }

   private:
    Channel* channel_;
  };

  explicit Channel(std::unique_ptr<Machine> machine);

  void set_profile(Profile* profile) override;
  void set_poll(const std::function<void()>& poll) override;

  /// An operation may be several commands, and must not be cut in two. So this keeps what the poll
  /// throws for `drain` or `throw_if_interrupted`, and from then on only defers the commands.
  void send(const Command& command) override;
  void drain() override;
  std::optional<Completion> pop() override;

  /// Leaves the command for the next `settle`.
  void defer(const Command& command);
  void throw_if_interrupted();

  /// For work of the host's own: calls the poll at every so many values of `step`.
  void poll(std::size_t step) const;

  /// Finishes every command, and discards the answers. Throws if one for the set-up was refused.
  void settle();

  /// Settles what an earlier call left, and counts the commands from now on under `purpose`.
  void begin(Purpose purpose);

  /// Replaces the array with zeros, after starting the program again if it has stopped. If this is
  /// interrupted, even while it settles, the next `begin` finishes it.
  void clear(std::uint32_t size);

  /// Throws StopError or RefusalError. The channel must be settled.
  [[noreturn]] void throw_refusal(const std::string& subject, Op op, Status status);

  /// For commands that change nothing, after `begin(Purpose::Inspection)`.
  [[nodiscard]] Machine& machine() { return *machine_; }

  [[nodiscard]] std::uint32_t size() const { return due_clear_.value_or(size_); }
  [[nodiscard]] bool overflowed() const { return overflowed_; }
  [[nodiscard]] const ProgramStatistics& statistics() const { return statistics_; }
  void count_operations(std::uint64_t count) { statistics_.operations += count; }
  void reset_statistics();

 private:
  struct Refusal {
    Op op = Op::Sum;
    Status status = Status::Ok;
  };

  void enter(Purpose purpose);
  void note(const Command& command);
  void book(Op op, const Completion& completion);

  std::function<void()> poll_;
  Profile* profile_ = nullptr;
  bool in_call_ = false;

  std::deque<Op> unanswered_;
  std::deque<Command> deferred_;  ///< The newest of those, which the machine has not been given.
  std::exception_ptr interruption_;

  Purpose purpose_ = Purpose::Inspection;
  std::uint64_t began_at_ = 0;
  std::optional<Refusal> setup_refusal_;
  std::uint32_t size_ = 0;
  std::uint32_t size_before_ = 0;           ///< It holds again if the last clear is refused.
  std::optional<std::uint32_t> due_clear_;  ///< The size for one that is not yet sent.
  bool overflowed_ = false;
  bool stopped_ = false;
  ProgramStatistics statistics_;
  bool counting_ = true;  ///< False for what an interrupted call left before a reset of those.
  Meter meter_;
};

}  // namespace uwram::detail

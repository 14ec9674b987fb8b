// SPDX-License-Identifier: Apache-2.0
// What the host driver needs from a back end: commands in, responses out, in order.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>

#include "uwram/named_commands.hpp"
#include "uwram/protocol.hpp"
#include "uwram/step.hpp"

namespace uwram {

struct MachineInfo {
  unsigned width = 0;
  unsigned log_capacity = 0;
  bool programmable = false;  ///< Runs microcode, and so takes Load, Start, Write and Build.
  bool has_select = true;
  bool counts_cycles = false;
  bool counts_instructions = false;
  /// The compound commands that the machine serves itself. A Composer supplies the others.
  bool has_set = false;
  bool has_bump = false;
  bool has_take = false;
  bool has_draw = false;
  bool has_overflow = false;  ///< Its responses carry the overflow flag.

  [[nodiscard]] std::uint32_t capacity() const { return 1U << log_capacity; }

  /// Whether `op` is a compound command that the machine would answer `Unsupported`.
  [[nodiscard]] bool lacks(Op op) const {
    return (op == Op::Set && !has_set) || (op == Op::Bump && !has_bump) ||
           (op == Op::Take && !has_take) || (op == Op::Draw && !has_draw);
  }
};

/// A response and what it cost. A figure that the back end cannot count is zero.
struct Completion {
  Response response;
  std::uint64_t accepted_at = 0;   ///< The clock edge that took the command.
  std::uint64_t responded_at = 0;  ///< The clock edge that delivered the response.
  std::uint64_t instructions = 0;  ///< From the command's `recv` up to the next one.
  std::uint64_t conflict_cycles = 0;
  /// The other cycles of that stretch in which no instruction finished; see `CycleCauses`.
  std::uint64_t operand_wait_cycles = 0;
  std::uint64_t memory_wait_cycles = 0;
  std::uint64_t branch_wait_cycles = 0;

  [[nodiscard]] std::uint64_t latency() const { return responded_at - accepted_at; }
};

/// The machine hung, broke the protocol, or could not be reached.
class MachineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A command ran past the limit of `Machine::set_limit`, or past the watchdog's own. The machine is
/// still in that command, so it takes no more.
class LimitError : public MachineError {
 public:
  using MachineError::MachineError;
};

/// An assertion in the simulated RTL failed. `what()` names it, with its message, its source line
/// and the cycle. The machine takes no more commands, and its waveform ends at that clock.
class RtlAssertionError : public MachineError {
 public:
  using MachineError::MachineError;
};

/// Two lanes of a scatter wrote different words to one address; see `checking_scatters`.
class CollisionError : public MachineError {
 public:
  using MachineError::MachineError;
};

struct Listing;
struct Profile;

class Machine {
 public:
  Machine() = default;
  Machine(const Machine&) = delete;
  Machine(Machine&&) = delete;
  Machine& operator=(const Machine&) = delete;
  Machine& operator=(Machine&&) = delete;
  virtual ~Machine() = default;

  [[nodiscard]] virtual MachineInfo info() const = 0;

  /// Hands over one command, straight after the one before it. Does not wait for the response.
  virtual void send(const Command& command) = 0;

  /// Waits until every command sent has completed.
  virtual void drain() = 0;

  /// Takes the oldest completion that has arrived, without waiting.
  virtual std::optional<Completion> pop() = 0;

  /// Clock edges since power-on, reset included.
  [[nodiscard]] virtual std::uint64_t cycles() const { return 0; }

  /// Pauses or resumes the waveform, on a back end that writes one.
  virtual void set_tracing(bool /*on*/) {}

  /// Ends the waveform. With `keep`, its file is put in place, or this throws std::system_error if
  /// that cannot be written whole. Otherwise an earlier file stays. The destructor keeps a waveform
  /// too, but can report a failure only on standard error.
  virtual void close_wave(bool /*keep*/) {}

  /// Says which operation the commands sent from now on belong to, for the waveform and for
  /// messages. Operations count from 1, and 0 stands for none.
  virtual void set_operation(std::uint64_t /*number*/) {}

  /// Has the waveform show instructions and registers as this source of the program names them.
  virtual void set_listing(const Listing& /*listing*/) {}

  /// Calls `observer` after each instruction from now on; an empty one ends that. Set it with no
  /// command outstanding. A machine that runs no instructions never calls it.
  virtual void set_observer(const Observer& /*observer*/) {}

  /// Lets the program run this long for each command sent from now on, `Start` included, after
  /// which `send` or `drain` throws LimitError. The unit is the cycle where the machine counts
  /// cycles, and otherwise the instruction. Zero restores the watchdog's own limit.
  virtual void set_limit(std::uint64_t /*limit*/) {}

  /// Adds what each instruction of the program costs to `profile` from now on; null ends that. Set
  /// it with no command outstanding. A machine that counts no instructions adds nothing.
  virtual void set_profile(Profile* /*profile*/) {}

  /// Has `send` and `drain` call `poll` many times a second while they work; an empty one ends
  /// that. What it throws passes through. The commands that were taken then stay outstanding, and a
  /// later call carries on with them.
  virtual void set_poll(const std::function<void()>& /*poll*/) {}

  /// The program that `serving` was given, or else one with no words and no names.
  [[nodiscard]] virtual const ServedProgram& served_program() const {
    static const ServedProgram unknown;
    return unknown;
  }

  /// The registers as the instruction that stopped the program found them, if they are known. With
  /// `or_later`, they may be as the two instructions after it left them.
  virtual std::optional<Registers> registers_at_stop(bool /*or_later*/) { return std::nullopt; }
};

}  // namespace uwram

// A simulated machine's ports, one clock at a time, whatever its kind and width.
#pragma once

#include "uwram/machine.hpp"

namespace uwram {

struct PinInputs {
  bool reset = false;
  bool command_valid = false;
  Command command;
  bool response_ready = false;
  std::uint64_t operation = 0;  ///< That of the command, for the waveform.
};

/// What the core's program does in a cycle; see core_harness.sv. All false on other machines.
struct ProgramEvents {
  bool begins = false;
  bool rests = false;
  bool runs = false;
  bool retire = false;
  bool conflict = false;
  bool operand_wait = false;
  bool memory_wait = false;
  bool branch_wait = false;
  /// Of the instruction that commits, faults or waits. Set only after `Pins::set_profiling`.
  std::uint32_t pc = 0;
};

struct PinOutputs {
  bool command_ready = false;
  bool response_valid = false;
  Response response;
  ProgramEvents program;
  /// After the edge: the retired instructions that the observer has yet to hear of.
  std::size_t unreported = 0;
};

class Pins {
 public:
  Pins() = default;
  Pins(const Pins&) = delete;
  Pins(Pins&&) = delete;
  Pins& operator=(const Pins&) = delete;
  Pins& operator=(Pins&&) = delete;
  virtual ~Pins() = default;

  [[nodiscard]] virtual MachineInfo info() const = 0;

  /// Drives the inputs through one rising edge, and returns the outputs that this edge saw.
  /// Throws RtlAssertionError, from the edge at which an assertion fails.
  virtual PinOutputs tick(const PinInputs& inputs) = 0;

  virtual void set_tracing(bool on) = 0;

  /// See `Machine::close_wave`.
  virtual void close_wave(bool /*keep*/) {}

  /// See `Machine::set_listing`.
  virtual void set_listing(const Listing& /*listing*/) {}

  /// See `Machine::set_observer`.
  virtual void set_observer(const Observer& /*observer*/) {}

  /// See `Machine::registers_at_stop`.
  virtual std::optional<Registers> registers_at_stop(bool /*or_later*/) { return std::nullopt; }

  /// Whether to find `ProgramEvents::pc`, which takes time.
  virtual void set_profiling(bool /*on*/) {}
};

}  // namespace uwram

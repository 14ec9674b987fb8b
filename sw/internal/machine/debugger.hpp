// Runs a program an instruction at a time, on the instruction-set simulator.
//
// A core can follow it. Each instruction is then compared with the core's trace record, which gives
// the cycles. The RTL has no way to take a register, or a word in the middle of a command, so after
// such a write the simulator goes on alone.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "uwram/listing.hpp"
#include "uwram/machine.hpp"

namespace uwram {

namespace iss {
class Monitor;
}

class Debugger {
 public:
  enum class State : std::uint8_t { Ready, Waiting, Halted, Faulted };

  /// Stands before the first instruction. `machine` is just out of reset and gives the sizes; if it
  /// counts cycles, it follows. `file` names the program in messages.
  Debugger(std::unique_ptr<Machine> machine, Listing listing, std::string file);
  Debugger(const Debugger&) = delete;
  Debugger(Debugger&&) = delete;
  Debugger& operator=(const Debugger&) = delete;
  Debugger& operator=(Debugger&&) = delete;
  ~Debugger();

  /// Leaves a command, which may be a named op, for a later `recv`.
  void send(const Command& command);

  /// Runs one instruction, and returns what it did; or null if the program has halted, or waits
  /// with no command to take. Throws StopError at a fault, and LockstepError if the core differs.
  const Step* step();

  /// The responses to the commands so far.
  [[nodiscard]] const std::vector<Response>& responses() const { return responses_; }

  [[nodiscard]] State state() const;
  /// Of the next instruction, or of the one that stopped the program.
  [[nodiscard]] std::uint32_t pc() const;
  [[nodiscard]] std::uint64_t instructions() const;
  /// As the core counts them, without its waits for commands. Nothing, if no core follows.
  [[nodiscard]] std::optional<std::uint64_t> cycles() const;

  [[nodiscard]] const Registers& registers() const;
  void set_registers(const Registers& registers);
  /// Both throw std::out_of_range for a word beyond the capacity.
  [[nodiscard]] std::vector<Word> read(std::uint32_t first, std::uint32_t count) const;
  void write(std::uint32_t first, const std::vector<Word>& words);

  [[nodiscard]] const MachineInfo& info() const { return info_; }
  [[nodiscard]] const Listing& listing() const { return listing_; }
  [[nodiscard]] const ServedProgram& program() const { return program_; }

 private:
  struct Queued {
    Command command;
    bool is_choice = false;
    bool is_idle_clear = false;  ///< For a program that takes none.
  };

  void advance();
  void follow();
  void pump(const std::function<void()>& work);
  void check_range(std::uint32_t first, std::size_t count) const;

  MachineInfo info_;
  Listing listing_;
  std::string file_;
  ServedProgram program_;
  std::unique_ptr<iss::Monitor> simulator_;
  std::deque<Queued> queue_;
  Queued current_{{Op::Start}};
  std::vector<Response> responses_;
  Step step_;
  bool stepped_ = false;

  std::deque<Step> records_;       ///< What the core has run ahead.
  std::unique_ptr<Machine> core_;  ///< Null once it cannot follow.
  bool core_has_current_ = false;
  std::uint64_t cycles_ = 0;
  std::uint64_t last_edge_ = 0;
};

}  // namespace uwram

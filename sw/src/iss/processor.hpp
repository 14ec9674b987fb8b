// The program memory and control flow: runs the program from one wait to the next.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <vector>

#include "datapath.hpp"
#include "uwram/profile.hpp"

namespace uwram::iss {

class Processor {
 public:
  Processor(unsigned width, unsigned log_capacity, std::optional<Isa> only);

  Datapath& datapath() { return datapath_; }
  void set_observer(const Observer& observer);
  void set_profile(Profile* profile) { profile_ = profile; }

  void erase_program() { program_.clear(); }
  void append(std::uint64_t word);
  [[nodiscard]] bool full() const { return program_.size() == kProgramWords; }

  /// Goes to word 0, with the registers and counters zero and no handlers.
  void start();
  void stop(Status reason) { stopped_ = reason; }
  [[nodiscard]] std::optional<Status> stopped() const { return stopped_; }

  [[nodiscard]] bool handles(Op op) const;
  /// Gives a command that `handles` accepts to the waiting `recv`.
  void offer(const Command& command);
  /// Runs until the program waits or stops. Returns false if `limit` instructions were too few.
  bool run(std::uint64_t limit);
  /// The program's answer to the last command offered since `start`.
  [[nodiscard]] const std::optional<Response>& answer() const { return answer_; }

  [[nodiscard]] std::uint64_t instructions() const { return instructions_; }
  [[nodiscard]] std::uint32_t pc() const { return pc_; }
  [[nodiscard]] std::uint32_t last_pc() const { return last_pc_; }

 private:
  static constexpr unsigned kHandlers = 8;
  static constexpr unsigned kOpcodes = 1U << kOpcodeBits;

  struct Slot {
    std::uint64_t word = 0;
    Instruction instruction;  ///< With Opcode::Illegal for any that this core lacks.
  };
  enum class Exchange : std::uint8_t { Closed, Offered, Open };

  void step(const Slot& slot);
  /// Returns the fault, or Ok.
  Status execute(const Instruction& instruction);
  [[nodiscard]] bool taken(const Instruction& instruction) const;
  Status receive(const Instruction& instruction);
  Status respond(Status status, std::uint32_t index, Word value);

  Datapath datapath_;
  std::bitset<kOpcodes> legal_;
  std::vector<Slot> program_;

  std::uint32_t pc_ = 0;
  std::vector<std::uint32_t> stack_;
  std::array<std::optional<std::uint32_t>, kHandlers> handlers_;
  std::optional<Status> stopped_ = Status::Halted;

  Exchange exchange_ = Exchange::Closed;
  Command command_;
  std::optional<Response> answer_;

  std::uint64_t instructions_ = 0;
  std::uint32_t last_pc_ = 0;
  Observer observer_;
  Profile* profile_ = nullptr;
  Step step_;
};

}  // namespace uwram::iss

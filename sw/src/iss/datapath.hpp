// The registers, the memory, and the instructions that work on them.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/step.hpp"

namespace uwram::iss {

class Datapath {
 public:
  Datapath(unsigned width, unsigned log_capacity);

  /// Runs an instruction that is not one of control flow. Returns false, with nothing changed, if
  /// it names an address above the capacity.
  bool execute(const Instruction& instruction);

  [[nodiscard]] unsigned width() const { return width_; }
  [[nodiscard]] const Registers& registers() const { return registers_; }
  [[nodiscard]] Word scalar(unsigned number) const { return registers_.scalar[number]; }
  void set_scalar(unsigned number, Word value) {
    if (number != 0) registers_.scalar[number] = value & ones_;
  }
  void set_registers(const Registers& registers) { registers_ = registers; }

  [[nodiscard]] bool holds(Word address) const { return address < memory_.size(); }
  [[nodiscard]] Word read(Word address) const { return memory_[address]; }
  void write(Word address, Word value) { memory_[address] = value & ones_; }

  /// Appends the instructions' stores to `log`, unless it is null.
  void log_stores(std::vector<Store>* log) { log_ = log; }

 private:
  [[nodiscard]] Word x(const Instruction& instruction) const;
  [[nodiscard]] Word mask(const Instruction& instruction) const;
  [[nodiscard]] Word fact(Fact which) const;
  [[nodiscard]] Word scalar_result(const Instruction& instruction) const;
  [[nodiscard]] Ultraword whole_result(const Instruction& instruction) const;

  /// `function` takes one lane of ua and of y.
  template <class Function>
  void each_lane(const Instruction& instruction, Function function);
  template <class Predicate>
  [[nodiscard]] Word compare(const Instruction& instruction, Predicate predicate) const;
  template <class Function>
  [[nodiscard]] Ultraword bitwise(const Instruction& instruction, Function function) const;
  /// `function` takes the result so far, which begins as `start`, and the next active lane of ua.
  template <class Function>
  [[nodiscard]] Word fold(const Instruction& instruction, Word start, Function function) const;
  template <class Function>
  void scan(const Instruction& instruction, Word start, Function function);
  void shift_lanes(const Instruction& instruction, Word (*shift)(Word, Word, unsigned));
  void permute(const Instruction& instruction);

  bool access_word(const Instruction& instruction);
  bool access_lanes(const Instruction& instruction);
  /// What a lane access does with the `addresses` of its `active` lanes, which are all in range.
  void move_lanes(const Instruction& instruction, const Ultraword& addresses, Word active);
  void store(Word address, Word value);

  unsigned width_;
  unsigned log_capacity_;
  Word ones_;
  Registers registers_;
  std::vector<Word> memory_;
  std::vector<Store>* log_ = nullptr;
};

}  // namespace uwram::iss

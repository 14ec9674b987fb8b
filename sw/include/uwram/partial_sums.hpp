// An array with prefix sums and search, held in a machine. See docs/library.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram {

/// What select finds.
struct Selection {
  std::size_t index = 0;
  Word before = 0;  ///< sum(index - 1)
};

/// One step of a batch. Each means what the method of PartialSums with its name does.
struct Operation {
  enum class Kind : std::uint8_t { Sum, Update, Access, Range, Select };

  Kind kind = Kind::Sum;
  std::size_t index = 0;
  std::size_t last = 0;
  std::int64_t delta = 0;
  Word target = 0;

  static Operation sum(std::size_t i) { return {Kind::Sum, i}; }
  static Operation update(std::size_t i, std::int64_t by) { return {Kind::Update, i, 0, by}; }
  static Operation access(std::size_t i) { return {Kind::Access, i}; }
  static Operation range(std::size_t from, std::size_t to) { return {Kind::Range, from, to}; }
  static Operation select(Word total) { return {Kind::Select, 0, 0, 0, total}; }
};

/// The answer to one Operation.
struct Result {
  Word value = 0;                      ///< Of a sum, access or range.
  std::optional<Selection> selection;  ///< Of a select that found an entry.
};

/// Entries A[1..size], whose arithmetic wraps modulo 2^width; `to_signed` reads an answer as two's
/// complement. A bad index or size throws std::out_of_range, and a value of 2^width or more in
/// magnitude or a select on a machine with none std::invalid_argument, before anything changes.
/// MachineError means that the machine itself failed.
class PartialSums {
 public:
  /// Takes a machine that is waiting for commands, and gives it `size` zeros.
  PartialSums(std::unique_ptr<Machine> machine, std::size_t size);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return info_.capacity(); }
  [[nodiscard]] unsigned width() const { return info_.width; }

  /// Clock edges since power-on; 0 on the simulator and on a board, which count none.
  [[nodiscard]] std::uint64_t cycles() const { return machine_->cycles(); }

  /// Replaces the array with `size` zeros.
  void reset(std::size_t size);

  /// Replaces the array; values[0] becomes A[1].
  void assign(const std::vector<std::int64_t>& values);

  /// A[1] + ... + A[index]; index 0 gives 0.
  Word sum(std::size_t index) { return run_one(Operation::sum(index)).value; }

  /// Adds `delta` to A[index].
  void update(std::size_t index, std::int64_t delta) { run_one(Operation::update(index, delta)); }

  Word access(std::size_t index) { return run_one(Operation::access(index)).value; }

  /// A[first] + ... + A[last], with first <= last.
  Word range(std::size_t first, std::size_t last) {
    return run_one(Operation::range(first, last)).value;
  }

  /// The smallest index whose sum reaches `target`, or nothing if the total does not. Defined while
  /// no entry is negative and the total is below 2^width.
  std::optional<Selection> select(Word target) {
    return run_one(Operation::select(target)).selection;
  }

  /// Sends the operations back to back, and returns one result for each, in order. Each sees the
  /// effect of those before it. If any is bad, none runs.
  std::vector<Result> run(const std::vector<Operation>& batch);

 private:
  Result run_one(const Operation& operation);
  void check(const Operation& operation) const;
  void check_size(std::size_t size) const;
  void check_value(std::int64_t value) const;
  std::vector<Result> perform(const std::vector<Operation>& batch);
  std::vector<Response> exchange(const std::vector<Command>& commands);

  std::unique_ptr<Machine> machine_;
  MachineInfo info_;
  std::size_t size_ = 0;
};

}  // namespace uwram

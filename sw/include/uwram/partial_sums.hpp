// An array with prefix sums and search, held in a machine. See docs/library.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "uwram/machine.hpp"

namespace uwram {

/// What select finds.
struct Selection {
  std::size_t index = 0;
  Word before = 0;  ///< sum(index - 1)
};

/// An entry's share of the total, as bump and take find it before they add to it.
struct Share {
  std::size_t index = 0;
  Word before = 0;  ///< sum(index - 1)
  Word entry = 0;   ///< A[index]
};

/// What draw picks. It had a chance of `entry` in `total`.
struct Drawn {
  std::size_t index = 0;
  Word entry = 0;  ///< A[index]
  Word total = 0;
};

/// One step of a batch. Each means what the method of PartialSums with its name does.
struct Operation {
  enum class Kind : std::uint8_t { Sum, Update, Access, Range, Select, Set, Bump, Take, Draw };

  Kind kind = Kind::Sum;
  std::size_t index = 0;
  std::size_t last = 0;
  std::int64_t delta = 0;  ///< For a set, the value.
  Word target = 0;         ///< For a draw, the random word.

  static Operation sum(std::size_t i) { return {Kind::Sum, i}; }
  static Operation update(std::size_t i, std::int64_t by) { return {Kind::Update, i, 0, by}; }
  static Operation access(std::size_t i) { return {Kind::Access, i}; }
  static Operation range(std::size_t from, std::size_t to) { return {Kind::Range, from, to}; }
  static Operation select(Word total) { return {Kind::Select, 0, 0, 0, total}; }
  static Operation set(std::size_t i, std::int64_t to) { return {Kind::Set, i, 0, to}; }
  static Operation bump(std::size_t i, std::int64_t by) { return {Kind::Bump, i, 0, by}; }
  static Operation take(Word total, std::int64_t by) { return {Kind::Take, 0, 0, by, total}; }
  static Operation draw(Word random) { return {Kind::Draw, 0, 0, 0, random}; }
};

/// The answer to one Operation.
struct Result {
  Word value = 0;                      ///< Of a sum, access or range.
  std::optional<Selection> selection;  ///< Of a select that found an entry.
  std::optional<Share> share{};        ///< Of a bump, or a take that found an entry.
  std::optional<Drawn> drawn{};        ///< Of a draw, unless the total was 0.

  /// `auto [value, selection] = result` binds just those two.
  template <std::size_t I>
  [[nodiscard]] auto& get() & {
    return std::get<I>(std::tie(value, selection));
  }
  template <std::size_t I>
  [[nodiscard]] const auto& get() const& {
    return std::get<I>(std::tie(value, selection));
  }
  template <std::size_t I>
  [[nodiscard]] auto&& get() && {
    return std::move(get<I>());
  }
};

/// Entries A[1..size], whose arithmetic wraps modulo 2^width; `to_signed` reads an answer as two's
/// complement. A bad index or size throws std::out_of_range, and a value of 2^width or more in
/// magnitude or a select, take or draw on a machine with no select std::invalid_argument, before
/// anything changes. MachineError means that the machine itself failed.
class PartialSums {
 public:
  /// Takes a machine that is waiting for commands, and gives it `size` zeros.
  PartialSums(std::unique_ptr<Machine> machine, std::size_t size);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t capacity() const { return info_.capacity(); }
  [[nodiscard]] unsigned width() const { return info_.width; }

  /// Tells, among other things, which commands the machine serves itself.
  [[nodiscard]] const MachineInfo& info() const { return info_; }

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

  /// Makes A[index] equal `value`.
  void set(std::size_t index, std::int64_t value) { run_one(Operation::set(index, value)); }

  /// Returns the entry's share, and then adds `delta` to it: one step of an adaptive encoder.
  Share bump(std::size_t index, std::int64_t delta) {
    return run_one(Operation::bump(index, delta)).share.value_or(Share{});
  }

  /// Bumps the entry that `select(target)` finds, if it finds one: one step of a decoder.
  std::optional<Share> take(Word target, std::int64_t delta) {
    return run_one(Operation::take(target, delta)).share;
  }

  /// Selects floor(random * total / 2^width) + 1, so a uniform word picks each entry in proportion
  /// to its value. Gives nothing when the total is 0.
  std::optional<Drawn> draw(Word random) { return run_one(Operation::draw(random)).drawn; }

  /// Whether the total has reached 2^width or gone below zero since the last `reset` or `assign`
  /// began. This is the machine's flag: without `info().has_overflow`, throws
  /// std::invalid_argument.
  [[nodiscard]] bool overflowed() const;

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
  bool overflowed_ = false;
};

}  // namespace uwram

template <>
struct std::tuple_size<uwram::Result> : std::integral_constant<std::size_t, 2> {};

template <std::size_t I>
struct std::tuple_element<I, uwram::Result>
    : std::tuple_element<I, std::pair<uwram::Word, std::optional<uwram::Selection>>> {};

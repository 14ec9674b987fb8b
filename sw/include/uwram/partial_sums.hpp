// SPDX-License-Identifier: Apache-2.0
// An array with prefix sums and search, held in a machine. See docs/library.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "uwram/exact.hpp"
#include "uwram/machine.hpp"
#include "uwram/statistics.hpp"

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
  enum class Kind : std::uint8_t {
    Sum,
    Update,
    Access,
    Range,
    Select,
    Set,
    Bump,
    Take,
    Draw,
    User0,
    User1,
    Named  ///< `PartialSums::command` makes one.
  };

  Kind kind = Kind::Sum;
  std::size_t index = 0;
  std::size_t last = 0;    ///< For a named command, its op.
  std::int64_t delta = 0;  ///< For a set or a user command, the value.
  Word target = 0;         ///< For a draw, the random word.
  /// Reads `delta` as unsigned, for a value of 2^63 or more. Only the overflow flag can tell.
  bool unsigned_delta = false;

  [[nodiscard]] Exact exact_delta() const {
    return unsigned_delta ? Exact{static_cast<Word>(delta)} : Exact{delta};
  }

  static Operation sum(std::size_t i) { return {Kind::Sum, i}; }
  static Operation update(std::size_t i, std::int64_t by) { return {Kind::Update, i, 0, by}; }
  static Operation access(std::size_t i) { return {Kind::Access, i}; }
  static Operation range(std::size_t from, std::size_t to) { return {Kind::Range, from, to}; }
  static Operation select(Word total) { return {Kind::Select, 0, 0, 0, total}; }
  static Operation set(std::size_t i, std::int64_t to) { return {Kind::Set, i, 0, to}; }
  static Operation bump(std::size_t i, std::int64_t by) { return {Kind::Bump, i, 0, by}; }
  static Operation take(Word total, std::int64_t by) { return {Kind::Take, 0, 0, by, total}; }
  static Operation draw(Word random) { return {Kind::Draw, 0, 0, 0, random}; }
  static Operation user0(std::size_t i, std::int64_t v = 0) { return {Kind::User0, i, 0, v}; }
  static Operation user1(std::size_t i, std::int64_t v = 0) { return {Kind::User1, i, 0, v}; }
};

/// The answer to one Operation.
struct Result {
  Word value = 0;                      ///< Of a sum, access, range or user command.
  std::optional<Selection> selection;  ///< Of a select or a named command that found something.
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

/// The answer to a named command: `reply` gives a value, `found` an index too, and
/// `refuse not_found` neither.
struct NamedReply {
  bool found = false;
  Word value = 0;
  std::size_t index = 0;  ///< After a `reply`, the command's own.

  static NamedReply of(const Result& result) {
    return {result.selection.has_value(), result.value,
            result.selection.value_or(Selection{}).index};
  }
};

/// The machine, or its program, refused a command. It goes on serving others.
class RefusalError : public MachineError {
 public:
  RefusalError(const std::string& message, Status status)
      : MachineError(message), status_(status) {}
  [[nodiscard]] Status status() const { return status_; }

 private:
  Status status_;
};

/// The program has stopped, at a `halt` or a fault. `reset` and `assign` start it again.
class StopError : public MachineError {
 public:
  StopError(const std::string& message, Status status, std::uint32_t pc)
      : MachineError(message), status_(status), pc_(pc) {}
  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] std::uint32_t pc() const { return pc_; }

 private:
  Status status_;
  std::uint32_t pc_;
};

namespace detail {
class Channel;
}

/// Entries A[1..size], whose arithmetic wraps modulo 2^width; `to_signed` reads an answer as two's
/// complement. A bad index or size throws std::out_of_range, and a value of 2^width or more in
/// magnitude or an operation that the machine was built without std::invalid_argument, before
/// anything changes. MachineError means that the machine or its program failed, or refused.
class PartialSums {
 public:
  /// Takes a machine that is waiting for commands, and gives it `size` zeros.
  PartialSums(std::unique_ptr<Machine> machine, std::size_t size);
  PartialSums(const PartialSums&) = delete;
  PartialSums(PartialSums&& other) noexcept;
  PartialSums& operator=(const PartialSums&) = delete;
  PartialSums& operator=(PartialSums&& other) noexcept;
  ~PartialSums();

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t capacity() const { return info_.capacity(); }
  [[nodiscard]] unsigned width() const { return info_.width; }

  /// Tells, among other things, which commands the machine serves itself.
  [[nodiscard]] const MachineInfo& info() const { return info_; }

  /// Clock edges since power-on; 0 on the simulator and on a board, which count none.
  [[nodiscard]] std::uint64_t cycles() const;

  /// Replaces the array with `size` zeros.
  void reset(std::size_t size);

  /// Replaces the array; values[0] becomes A[1].
  void assign(const std::vector<std::int64_t>& values);

  /// The same, for values that may reach 2^63.
  void assign_exact(const std::vector<Exact>& values);

  /// Has `assign` write the values that are zero too, for a program whose `clear` may leave other
  /// words behind. `open` turns this on for microcode of the user's own.
  void set_writes_zeros(bool on) { writes_zeros_ = on && info_.programmable; }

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

  /// Send that command to the core's program, with any index below 2^28, and return the value of
  /// its response. Any status but ok throws RefusalError or StopError.
  Word user0(std::size_t index, std::int64_t value = 0) {
    return run_one(Operation::user0(index, value)).value;
  }
  Word user1(std::size_t index, std::int64_t value = 0) {
    return run_one(Operation::user1(index, value)).value;
  }

  /// The commands that the program declares with `.command`.
  [[nodiscard]] const NamedCommands& commands() const;

  /// One of those, or `user0` or `user1`, for a batch; `NamedReply::of` reads its result. Throws
  /// std::invalid_argument for another name.
  [[nodiscard]] Operation command(std::string_view name, std::size_t index = 0,
                                  std::int64_t value = 0) const;

  /// Sends it. "Not found" is an answer; any other refusal throws as for `user0`.
  NamedReply send(std::string_view name, std::size_t index = 0, std::int64_t value = 0) {
    return NamedReply::of(run_one(command(name, index, value)));
  }

  /// Whether the total has reached 2^width or gone below zero since the last `reset` or `assign`
  /// began. This is the machine's flag: without `info().has_overflow`, throws
  /// std::invalid_argument.
  [[nodiscard]] bool overflowed() const;

  /// Does what the method of the operation's name does.
  Result run_one(const Operation& operation);

  /// Sends the operations back to back, and returns one result for each, in order. Each sees the
  /// effect of those before it. If any is bad, none runs. If the machine refuses one, the others
  /// still run, and then the first refusal is thrown.
  std::vector<Result> run(const std::vector<Operation>& batch);

  using Source = std::function<Operation(std::size_t position)>;
  using Sink = std::function<void(std::size_t position, const Result& result)>;

  /// The same, in memory that does not grow with `count`. `source` is asked for each operation
  /// twice: to check it, and to run it. `sink` gets the results in order, but none for a refusal.
  void run(std::size_t count, const Source& source, const Sink& sink);

  /// `count` words of the machine's memory, from address `first`. A core has the addresses 0 to
  /// `capacity()`, and the stream engine 1 to `size()`.
  std::vector<Word> read_memory(std::size_t first, std::size_t count);

  /// Stores the words from address `first`, on a core. If one is bad, none is stored.
  void write_memory(std::size_t first, const std::vector<Word>& words);

  /// What the operations have cost since opening, or since `reset_statistics`. The cycles of
  /// `reset` and `assign` are in `setup_cycles` alone.
  [[nodiscard]] const Statistics& statistics() const;
  [[nodiscard]] const ProgramStatistics& program_statistics() const;  ///< With the named commands.
  void reset_statistics();

  /// Adds the cost of the commands that `statistics` counts to `profile`, instruction by
  /// instruction; null ends that. The profile must last until then.
  void set_profile(Profile* profile);

  /// As `Machine::set_limit`, for each command from now on, those of `reset` and `assign` included.
  void set_limit(std::uint64_t limit);

  /// Calls `poll` many times a second during a long call; an empty one ends that. What it throws
  /// interrupts the call and passes through. The object stays usable: see `applied`.
  void set_poll(const std::function<void()>& poll);

  /// Completes the waveform, if there is one. Throws std::system_error if its file cannot be
  /// written whole. The destructor does the same, but can only complain on standard error.
  void close_wave();

  /// How many operations of the last batch take effect, or how many values of the last `assign`.
  /// They are the first ones, and each is whole. It is all of them unless that call was cut short.
  [[nodiscard]] std::size_t applied() const { return applied_; }

 private:
  void perform(std::size_t count, const Source& source, const Sink& sink, bool is_batch);

  std::unique_ptr<detail::Channel> channel_;
  MachineInfo info_;
  std::size_t applied_ = 0;
  bool writes_zeros_ = false;
};

}  // namespace uwram

template <>
struct std::tuple_size<uwram::Result> : std::integral_constant<std::size_t, 2> {};

template <std::size_t I>
struct std::tuple_element<I, uwram::Result>
    : std::tuple_element<I, std::pair<uwram::Word, std::optional<uwram::Selection>>> {};

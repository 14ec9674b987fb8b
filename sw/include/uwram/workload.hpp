// SPDX-License-Identifier: Apache-2.0
// Workloads: reading, generating and writing them. docs/command.md describes the file format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <random>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "uwram/exact.hpp"
#include "uwram/golden.hpp"
#include "uwram/named_commands.hpp"

namespace uwram {

enum class ItemKind : std::uint8_t {
  Array,
  Sum,
  Update,
  Access,
  Select,
  Range,
  Set,
  Bump,
  Take,
  Draw,
  User0,
  User1,
  Named  ///< One of the program's named commands.
};

/// The lower-case keyword, such as "sum".
std::string_view name(ItemKind kind);

/// Whether the operation finds its index, instead of being given one.
constexpr bool is_search(ItemKind kind) {
  return kind == ItemKind::Select || kind == ItemKind::Take || kind == ItemKind::Draw;
}

/// Whether the operation is a command of the user's own, which only their program understands.
constexpr bool is_user(ItemKind kind) { return kind >= ItemKind::User0; }

/// One step of a workload. Fields that its kind does not use are zero.
struct Item {
  ItemKind kind = ItemKind::Sum;
  std::uint64_t line = 0;     ///< Counted from 1; an array has the first of its lines.
  std::uint32_t index = 0;    ///< Array: n. Range: l. Other operations: i.
  std::uint32_t last = 0;     ///< Range: r. Named: its `named_op`.
  Exact value = 0;            ///< Update, bump: d. Select, take: j. Set, user: v. Draw: r.
  std::vector<Exact> values;  ///< Array: its n entries, or empty for n zeros.
  Exact delta = 0;            ///< Take: d.

  friend bool operator==(const Item& a, const Item& b) {
    return a.kind == b.kind && a.line == b.line && a.index == b.index && a.last == b.last &&
           a.value == b.value && a.values == b.values && a.delta == b.delta;
  }
};

/// Bad input. `what()` is `FILE:LINE: cause`, or `FILE: cause` when `line` is 0.
class WorkloadError : public std::runtime_error {
 public:
  WorkloadError(const std::string& file, std::uint64_t line, const std::string& cause);
  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  std::uint64_t line_;
};

/// What the machine that runs the workload can hold.
/// Input that is bad only because of what this machine lacks.
class MachineTooSmall : public WorkloadError {
 public:
  enum class Lack : std::uint8_t { Capacity, Width, Select };

  /// `advice` ends `what()`.
  MachineTooSmall(const std::string& file, std::uint64_t line, const std::string& cause, Lack lack,
                  std::string_view advice = {})
      : WorkloadError(file, line, cause + std::string(advice)),
        lack_(lack),
        advice_length_(advice.size()) {}

  [[nodiscard]] Lack lack() const { return lack_; }
  /// For a caller that has better advice.
  [[nodiscard]] std::string without_advice() const {
    const std::string text = what();
    return text.substr(0, text.size() - advice_length_);
  }

 private:
  Lack lack_;
  std::size_t advice_length_;
};

struct WorkloadLimits {
  unsigned width = 64;
  std::uint32_t capacity = 1U << 20;
};

/// The longest line, in bytes of UTF-8 and without its ending.
constexpr std::size_t kMaxLineBytes = std::size_t{64} << 20;

/// Stores up to `size` bytes and returns how many, waiting only for the first; 0 is the end.
/// Throws std::system_error when reading fails.
using ByteSource = std::function<std::size_t(char* buffer, std::size_t size)>;

/// Reads a workload an item at a time, and checks indices and values. Whether a select is defined
/// depends on the entries, so that check is `GoldenModel::select_defined`.
class WorkloadReader {
 public:
  /// `file` names the input in messages.
  WorkloadReader(ByteSource source, std::string file, WorkloadLimits limits);

  /// Opens a file, or standard input (named "<stdin>") for "-". Throws WorkloadError.
  static WorkloadReader open(const std::string& path, WorkloadLimits limits);
  /// The descriptor stays the caller's to close.
  static WorkloadReader from_fd(int fd, std::string file, WorkloadLimits limits);
  /// The stream must outlive the reader.
  static WorkloadReader from_stream(std::istream& in, std::string file, WorkloadLimits limits);
  static WorkloadReader from_string(std::string text, std::string file, WorkloadLimits limits);

  WorkloadReader(WorkloadReader&& other) noexcept;
  WorkloadReader& operator=(WorkloadReader&& other) noexcept;
  WorkloadReader(const WorkloadReader&) = delete;
  WorkloadReader& operator=(const WorkloadReader&) = delete;
  ~WorkloadReader();

  /// `next` calls the hook before any read that may wait: the moment to flush answers.
  /// What the hook throws passes through `next`.
  void before_blocking(std::function<void()> hook);

  /// Makes the names of these commands keywords.
  void set_commands(NamedCommands named);

  /// The next item, or nothing at the end. At a bad line, once every operation before it has been
  /// returned, this call and every later one throws WorkloadError.
  std::optional<Item> next();

  [[nodiscard]] const std::string& file() const;

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

struct RandomWorkloadOptions {
  std::uint32_t n = 1024;
  std::uint64_t count = 10000;  ///< Operations, after the array.
  std::uint64_t seed = 1;
  unsigned width = 64;
  bool selects = true;  ///< Selects appear, always defined. Otherwise values take the whole range.
  bool ranges = true;
  bool zeros = false;     ///< The array starts as zeros instead of random entries.
  bool compound = false;  ///< Sets and bumps appear, and with `selects` takes and draws.
};

/// One array, then `count` operations. The same options give the same items on every platform.
class RandomWorkload {
 public:
  /// Throws std::invalid_argument for an n or a width that no machine can have.
  explicit RandomWorkload(const RandomWorkloadOptions& options);

  /// The next item, or nothing at the end. Its line is the one that `write_item` puts it on.
  std::optional<Item> next();

 private:
  Word up_to(Word most);
  Word any_size_up_to(Word most);
  std::uint32_t pick_index(std::uint32_t least);
  Exact pick_value();
  Exact pick_safe_delta(std::uint32_t index);
  Exact pick_target();
  Item make_array();
  Item make_operation();
  Item make_compound();

  RandomWorkloadOptions options_;
  std::mt19937_64 engine_;
  std::uint64_t line_ = 0;
  std::uint32_t previous_index_ = 1;
  GoldenModel entries_;  // Kept, with the total, only to leave selects defined.
  Word total_ = 0;
};

/// Prints the item as one line of a workload file. Two arrays of values in a row would read back
/// as one, so put an operation or a size between them.
void write_item(std::ostream& out, const Item& item);
void write_item(std::ostream& out, const Item& item, const NamedCommands& named);

}  // namespace uwram

// SPDX-License-Identifier: Apache-2.0
// Internal: programs should not include this header.
// Holds every response of a machine against the one that the golden model expects, if any.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <stdexcept>
#include <string>

#include "uwram/machine.hpp"
#include "uwram/workload.hpp"

namespace uwram {

/// Operations `first` to `last`, counted from 1 through the whole workload. Setting up an array
/// lies between two operations, so a window that starts at 0 holds the first array's.
struct Window {
  std::uint64_t first = 1;
  std::uint64_t last = std::numeric_limits<std::uint64_t>::max();

  [[nodiscard]] bool holds(std::uint64_t number) const { return first <= number && number <= last; }
};

/// The machine answered wrongly, or not at all. `what()` is a report of a few lines.
class RunFailure : public std::runtime_error {
 public:
  RunFailure(const std::string& report, Window window)
      : std::runtime_error(report), window_(window) {}

  /// The operations most likely to show the fault in a waveform.
  [[nodiscard]] Window window() const { return window_; }

 private:
  Window window_;
};

/// The failure of a machine that still runs, and whose response is not the golden model's.
class Mismatch : public RunFailure {
 public:
  using RunFailure::RunFailure;
};

/// The failure of a machine in whose RTL an assertion failed.
class AssertionFailure : public RunFailure {
 public:
  using RunFailure::RunFailure;
};

/// The workload item that a command serves.
struct Origin {
  ItemKind kind = ItemKind::Array;
  std::uint64_t line = 0;
  std::uint64_t number = 0;  ///< Of the operation; for an array, of the operation before it.
  std::uint32_t index = 0;
  std::uint32_t last = 0;
  Exact value = 0;
  Exact delta = 0;
};

/// As a workload file would have it, such as "update 13 5".
std::string describe(const Origin& origin, const NamedCommands& named = {});
/// Such as "operation 2, `update 13 5`", or "the set-up of an array of 16".
std::string locate(const Origin& origin, const NamedCommands& named = {});
/// The operations to record, to see this one in a waveform.
Window window_around(const Origin& origin);

struct Expectation {
  Origin origin;  ///< For a read of the final memory, the last item that should have set the word.
  Command command;
  Response response;
  Exact exact = 0;        ///< The operation's answer before it wraps.
  bool closes = true;     ///< False for the first of a range's two sums.
  Exact exact_extra = 0;  ///< The response's `extra` before it wraps.
  bool checked = true;    ///< False if nothing is known of `response` but its `last`.

  /// Whether "not found" is an answer to this command, and not a refusal.
  [[nodiscard]] bool may_find_nothing() const;
};

/// A wrong word in the final memory.
class WrongWord : public Mismatch {
 public:
  WrongWord(const std::string& report, Window window, const Expectation& read, Word found)
      : Mismatch(report, window), read_(read), found_(found) {}

  [[nodiscard]] std::uint32_t address() const { return read_.command.index; }
  [[nodiscard]] Word found() const { return found_; }
  [[nodiscard]] Word expected() const { return read_.response.value; }
  /// The last item that should have changed it.
  [[nodiscard]] const Origin& due() const { return read_.origin; }

 private:
  Expectation read_;
  Word found_;
};

class Scoreboard {
 public:
  /// `file` names the workload in reports.
  Scoreboard(Machine& machine, std::string file) : machine_(&machine), file_(std::move(file)) {}

  void expect(const Expectation& expectation) { outstanding_.push_back(expectation); }
  [[nodiscard]] std::size_t outstanding() const { return outstanding_.size(); }

  /// What the next response must be. Throws RunFailure if no command is outstanding.
  Expectation take(const Completion& completion);

  /// Throws RunFailure on any difference, or WorkloadError if the machine lacks the command.
  /// An unchecked command gets RunFailure if the program has stopped, and WorkloadError if refused.
  void check(const Expectation& expectation, const Completion& completion);

  /// Throws RunFailure, blaming the oldest command that has no response.
  [[noreturn]] void give_up(const std::string& cause) const;
  /// Likewise, with AssertionFailure.
  [[noreturn]] void report_assertion(const std::string& cause) const;

 private:
  void check_status(const Expectation& expectation, const Completion& completion);
  [[nodiscard]] std::string when(const Completion& completion) const;
  [[nodiscard]] std::string heading(const Expectation& expectation, const char* fault) const;
  [[nodiscard]] std::string where_stopped(Status status);
  [[nodiscard]] const NamedCommands& named() const { return machine_->served_program().named; }

  Machine* machine_;
  std::string file_;
  std::deque<Expectation> outstanding_;
  Expectation latest_;
};

}  // namespace uwram

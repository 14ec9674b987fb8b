// SPDX-License-Identifier: Apache-2.0
// Runs a workload on any machine, commands back to back, in memory that depends only on n.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "uwram/composer.hpp"
#include "uwram/golden.hpp"
#include "uwram/machine.hpp"
#include "uwram/meter.hpp"
#include "uwram/predictor.hpp"
#include "uwram/scoreboard.hpp"
#include "uwram/statistics.hpp"
#include "uwram/workload.hpp"

namespace uwram {

/// What the machine said to an operation that prints, right or wrong.
struct Answer {
  struct Number {
    Word value = 0;
    Exact exact = 0;
  };

  Origin origin;
  std::optional<Word> value;  ///< For select, take and draw, the index. Empty for "not found".
  Exact exact = 0;  ///< The golden model's, or else 0: only to tell whether `value` has wrapped.
  std::vector<Number> rest{};  ///< What bump, take, draw and a named command print after `value`.
};

enum class Phase : std::uint8_t { Loading, Running, Checking };

struct DriverOptions {
  std::string file = "workload";  ///< Names the workload in messages.
  std::optional<Window> trace;    ///< The operations to keep the machine's waveform on for.
  bool trace_setup = false;       ///< Keep it on too while an array in that window is set up.
  std::function<void(const Answer&)> on_answer;
  /// Called often, with the number of words done and to do; both are 0 while running.
  std::function<void(Phase, std::uint32_t done, std::uint32_t total)> on_progress;
  /// False runs without the golden model, for a program that keeps no Fenwick tree: no answer and
  /// no word of memory is checked, and select is never undefined.
  bool check = true;
};

/// Each call may throw RunFailure, for this item or an earlier one, or WorkloadError if the machine
/// lacks a command or refuses an unchecked one. After either, only `statistics` may be used.
class Driver {
 public:
  /// The machine must be ready for commands, with none outstanding.
  Driver(Machine& machine, DriverOptions options);

  /// Also throws WorkloadError for an undefined select, take or draw, once all earlier items are
  /// checked.
  void apply(const Item& item);

  /// Waits for the answers to all items so far.
  void flush();

  /// Ends the current array: flushes, then checks every word of the tree unless checking is off.
  void finish();

  [[nodiscard]] const Statistics& statistics() const { return statistics_; }
  [[nodiscard]] const ProgramStatistics& program_statistics() const { return statistics_; }

 private:
  void load(const Item& item);
  void operate(const Item& item);
  void require_select_defined(const Origin& origin);
  void issue(const Origin& origin, Op op, std::uint32_t index, Exact value = 0, bool closes = true);
  void exchange(const Command* command);
  void collect();
  void answer(const Expectation& expectation, const Response& response);
  void count(const Expectation& expectation);
  void trace(bool on);
  void progress(Phase phase, std::uint32_t done = 0, std::uint32_t total = 0) const;

  Machine* machine_;
  MachineInfo info_;
  DriverOptions options_;
  Composer composer_;
  std::optional<Predictor> predictor_;  ///< Empty when checking is off.
  Scoreboard scoreboard_;
  ProgramStatistics statistics_;
  std::optional<Origin> array_;  ///< The one in the machine.
  std::uint64_t operations_ = 0;
  std::uint64_t commands_ = 0;
  Meter meter_;
  Word range_start_ = 0;
  std::optional<bool> tracing_;
};

}  // namespace uwram

// One workload on one machine: what `run` and `demo` have in common.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>

#include "cli/arguments/options.hpp"
#include "cli/input/source.hpp"
#include "cli/process/exit_status.hpp"
#include "uwram/driver.hpp"

namespace uwram::cli {

class OperationProfiler;

struct SessionOptions {
  MachineOptions machine;
  bool is_unsigned = false;
  bool hex = false;
  bool show_progress = true;
  std::optional<Window> trace;  ///< The operations whose instructions are shown.
  std::vector<std::string> trace_labels;
  bool check = true;
  bool warn_of_wrapping = true;
  std::string wave_path;
  std::optional<Window> wave_ops;
  OperationProfiler* profiler = nullptr;
  /// Gets each of the machine's answers, as the text to print.
  std::function<void(const Origin&, const std::string&)> on_answer;
};

struct SessionResult {
  int status = kExitMatched;
  MachineInfo info;
  ProgramStatistics statistics;
  RunLabel label;
  std::optional<std::uint64_t> retries;  ///< Of frames, on a board.
  bool mismatched = false;       ///< The machine kept running, but not as the golden model does.
  bool compound = false;         ///< The workload has a set, bump, take or draw.
  std::exception_ptr failure{};  ///< A RunFailure, if the machine failed.
};

/// Reports a failure or a bad line on standard error, after the answers before it. Throws if there
/// is no such machine, or the answers cannot be written.
SessionResult run_session(const SessionOptions& options, Source& source);

/// A machine whose waveform replaces an earlier one only if its holder calls `close_wave(true)`.
struct DropWave {
  void operator()(Machine* machine) const;
};
using HeldMachine = std::unique_ptr<Machine, DropWave>;

/// As the other, but leaves a simulated machine that started in `held`, and `print_cause` to the
/// caller, who can first put its files in place.
SessionResult run_session(const SessionOptions& options, Source& source, HeldMachine& held);

/// What `uwram run` asks of a session, apart from its answers and its profile.
SessionOptions session_for(const RunOptions& options);

/// `uwram run`, on a source that is open. Returns the exit status.
int run(const RunOptions& options, Source& source, bool prints_answers);

/// The program that the core or the simulator is to run.
Listing listing_of(const MachineOptions& options);

/// Such as "core, width 32, scan, tuned".
std::string describe(const SessionResult& result);

/// Such as "3 operations and 8 words of memory". Own commands are not among them.
std::string describe_checked(const ProgramStatistics& statistics);

/// Such as "; 2 own commands ran unchecked", or nothing if none ran.
std::string describe_unchecked(const ProgramStatistics& statistics);

/// Such as "1 array" and "2 arrays".
std::string count_of(std::uint64_t count, const std::string& noun);

}  // namespace uwram::cli

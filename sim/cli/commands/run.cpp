// `uwram run`: a workload's answers on standard output, and what they cost.
#include <fmt/format.h>

#include <utility>
#include <vector>

#include "cli/arguments/options.hpp"
#include "cli/process/console.hpp"
#include "cli/process/files.hpp"
#include "cli/session/diagnosis.hpp"
#include "cli/session/profile_file.hpp"
#include "cli/session/session.hpp"
#include "output/output_file.hpp"
#include "uwram/backend.hpp"

namespace uwram::cli {
namespace {

void protect_files(const RunOptions& options) {
  std::vector<NamedFile> inputs = {{"the input", options.file}};
  if (options.machine.listing) {
    for (const std::string& file : options.machine.listing->files) {
      inputs.push_back({"the microcode", file});
    }
  }
  protect(inputs,
          {{"--stats", options.stats}, {"--wave", options.wave}, {"--profile", options.profile}});
}

void check_can_profile(const std::string& machine) {
  if (is_stream(machine) || machine == "board") {
    throw std::invalid_argument(fmt::format("{}: use --machine core or iss",
                                            is_stream(machine)
                                                ? "the stream engine has no instructions to profile"
                                                : "a board cannot count the cost of each line"));
  }
}

/// After a failure, the work that the statistics leave out says more than the rest.
std::string profile_summary(const SessionResult& result, OperationProfiler& profiler,
                            const Listing& listing) {
  if (result.status == kExitMatched) {
    const std::string table = to_table(profiler.counted(result.statistics), listing);
    return table.empty() ? "" : "\n" + table;
  }
  const std::string table = to_table(profiler.uncounted(), listing);
  return table.empty() ? "" : "uwram: the profile ends before the failure; from then on:\n" + table;
}

/// What was checked, and what was not.
std::string verdict(const ProgramStatistics& statistics) {
  if (!statistics.checked) {
    return fmt::format("{} ran, and nothing was checked against the golden model",
                       count_of(statistics.operations, "operation"));
  }
  return describe_checked(statistics) + " matched" + describe_unchecked(statistics);
}

std::string summary(const SessionResult& result) {
  const ProgramStatistics& statistics = result.statistics;
  if (statistics.arrays == 0 && statistics.operations == 0) {
    return "uwram: warning: the workload is empty\n";
  }
  std::string text = fmt::format("uwram: {} ({})\n", verdict(statistics), describe(result));
  text += to_table(statistics, result.info);
  text += to_cause_table(statistics, result.info);
  if (result.info.counts_cycles) {
    text +=
        fmt::format("  {} cycles, and {} of set-up\n", statistics.cycles, statistics.setup_cycles);
  }
  if (result.retries) {
    text += fmt::format("  {} {} on the serial link\n", *result.retries,
                        *result.retries == 1 ? "retry" : "retries");
  }
  return text;
}

}  // namespace

SessionOptions session_for(const RunOptions& options) {
  SessionOptions session;
  session.machine = options.machine;
  session.is_unsigned = options.is_unsigned;
  session.hex = options.hex;
  const bool traces = options.trace || !options.trace_labels.empty();
  session.trace = traces && !options.trace_ops ? Window{} : options.trace_ops;
  session.trace_labels = options.trace_labels;
  session.show_progress = !options.quiet && !session.trace;
  session.check = !options.no_check;
  session.wave_path = options.wave;
  session.wave_ops = options.wave_ops;
  return session;
}

int run(const RunOptions& options) { return run(options, *open_source(options.file), true); }

int run(const RunOptions& options, Source& source, bool prints_answers) {
  protect_files(options);
  std::optional<output::OutputFile> stats;
  std::optional<ProfileFile> profile;
  OperationProfiler profiler;
  SessionOptions session = session_for(options);
  if (!options.profile.empty()) {
    check_can_profile(options.machine.machine);
    profile.emplace(options.profile, "uwram run " + options.file);
    session.profiler = &profiler;
  }
  if (!options.stats.empty()) {
    stats.emplace(options.stats);
  }
  session.warn_of_wrapping = prints_answers;
  session.on_answer = [prints_answers](const Origin&, const std::string& text) {
    if (prints_answers) print_line(text);
  };

  HeldMachine machine;
  const SessionResult result = run_session(session, source, machine);
  if (result.status == kExitBadInput) {
    return result.status;  // Earlier results stay as they were.
  }
  if (stats) {
    stats->write(to_json(result.statistics, result.label, result.info));
  }
  if (machine) {
    machine->close_wave(true);
    machine.reset();  // That completes the profile of a failed run.
  }
  const Listing listing = profile ? listing_of(options.machine) : Listing{};
  if (profile) {
    profile->commit(profiler.counted(result.statistics), listing);
  }
  if (stats) {
    stats->commit();  // Last, so that new statistics mean that everything else was written.
  }
  print_cause(session, source, result);
  if (result.mismatched && options.machine.listing) {
    print_err("  hint:      if your program keeps anything but a Fenwick tree, add --no-check\n");
  }
  if (result.status == kExitMatched) {
    if (!options.wave.empty() &&
        options.wave_ops.value_or(Window{}).first > result.statistics.operations) {
      print_err(fmt::format("uwram: warning: the waveform is empty: the workload has {}\n",
                            count_of(result.statistics.operations, "operation")));
    }
    if (!options.quiet) {
      print_err(summary(result));
    }
  }
  if (profile && !options.quiet) {
    print_err(profile_summary(result, profiler, listing));
  }
  return result.status;
}

}  // namespace uwram::cli

// `uwram exec`: runs a program to its `halt`, with memory in and out.
#include <fmt/format.h>

#include <limits>
#include <utility>

#include "cli/arguments/memory_options.hpp"
#include "cli/arguments/own_design.hpp"
#include "cli/process/console.hpp"
#include "cli/process/files.hpp"
#include "cli/session/profile_file.hpp"
#include "cli/session/session.hpp"
#include "cli/session/trace.hpp"
#include "output/output_file.hpp"
#include "uwram/backend.hpp"
#include "uwram/execute.hpp"
#include "uwram/scatter_check.hpp"
#include "uwram/stop_report.hpp"

namespace uwram::cli {
namespace {

/// Beyond any run, and safe to add to.
constexpr std::uint64_t kNoLimit = std::numeric_limits<std::int64_t>::max();

std::unique_ptr<Machine> open_core(const ExecOptions& options, const Listing& listing) {
  BackendOptions backend;
  backend.machine = options.machine;
  backend.width = options.width;
  backend.rtl.wave_path = options.wave;
  std::unique_ptr<Machine> machine = make_booted_machine(backend);
  machine->set_tracing(false);
  if (options.check_scatters) return checking_scatters(std::move(machine), listing);
  return machine;
}

std::string failure_report(const ExecOptions& options, const Listing& listing,
                           const Execution& result, Machine& machine) {
  return stop_report(result, listing, machine.info(),
                     {options.file, options.limit, "--limit allows more",
                      "exec sends none; give it a workload with `uwram run WORKLOAD --microcode "
                      "PROGRAM`, or end it with `halt`"},
                     &machine);
}

std::string summary(const ExecOptions& options, Isa isa, const Execution& result,
                    const MachineInfo& info) {
  std::string counts = count_of(result.instructions, "instruction");
  if (info.counts_cycles) {
    counts += fmt::format(" and {}, {} of them bank conflicts", count_of(result.cycles, "cycle"),
                          result.conflict_cycles);
  }
  std::string text = fmt::format("uwram: halted after {} ({}, width {}, {})\n", counts,
                                 options.machine, info.width, name(isa));
  if (info.counts_cycles) {
    text += fmt::format("  cycles of waiting: {} for operands, {} for memory, {} after branches\n",
                        result.operand_wait_cycles, result.memory_wait_cycles,
                        result.branch_wait_cycles);
  }
  return text;
}

}  // namespace

int exec(const ExecOptions& options) {
  const Listing listing = read_and_warn(options.constants, options.file, parse_isa(options.isa));
  require_isa(listing.program.isa);
  warn_of_cuts(listing, options.width);
  const std::vector<Segment> segments = read_segments(options);
  const std::vector<Range> dumps = parse_dumps(options);
  std::vector<NamedFile> inputs;
  for (const std::string& file : listing.files) inputs.push_back({"an input", file});
  for (const Segment& segment : segments) inputs.push_back({"an input", segment.file});
  protect(inputs, {{"-o", options.output == "-" ? "" : options.output},
                   {"--stats", options.stats},
                   {"--profile", options.profile},
                   {"--wave", options.wave}});
  std::optional<output::OutputFile> output;
  std::optional<output::OutputFile> stats;
  std::optional<ProfileFile> profile_file;
  if (!options.output.empty() && options.output != "-") output.emplace(options.output);
  if (!options.stats.empty()) stats.emplace(options.stats);
  if (!options.profile.empty()) profile_file.emplace(options.profile, "uwram exec " + options.file);

  const WordFormat format{options.width, options.is_unsigned, options.hex};
  const Observer tracer = options.trace || !options.trace_labels.empty()
                              ? step_printer(listing, format, options.trace_labels)
                              : Observer{};
  Profile profile;
  const HeldMachine machine(open_core(options, listing).release());
  const MachineInfo info = machine->info();
  // These two explain a failure, so they are written after one too.
  const auto commit_wave_and_profile = [&] {
    machine->set_profile(nullptr);
    machine->close_wave(true);
    if (profile_file) profile_file->commit(profile, listing);
  };
  Execution result;
  try {
    for (const Segment& segment : segments) write_memory(*machine, segment.first, segment.words);
    if (profile_file) machine->set_profile(&profile);
    machine->set_listing(listing);
    machine->set_tracing(true);
    result =
        execute(*machine, listing.program, options.limit == 0 ? kNoLimit : options.limit, tracer);
  } catch (const RtlAssertionError& error) {
    print_err(fmt::format("{}: {}\n  reproduce: this command{}\n", options.file, error.what(),
                          options.wave.empty() ? ", with --wave uwram-failure.fst" : ""));
    commit_wave_and_profile();
    return kExitMismatch;
  } catch (const CollisionError& error) {
    print_err(fmt::format("{}\n", error.what()));
    commit_wave_and_profile();
    return kExitMismatch;
  }
  machine->set_tracing(false);
  machine->set_profile(nullptr);
  const std::string hottest = to_table(profile, listing);
  if (result.status != Status::Halted) {
    print_err(failure_report(options, listing, result, *machine));
    commit_wave_and_profile();
    if (!options.quiet) print_err(hottest);
    return kExitMismatch;
  }

  for (const Range& range : dumps) {
    std::string text;
    for (const Word word : read_memory(*machine, range.first, range.count)) {
      text += format(word) + "\n";
    }
    if (output) {
      output->write(text);
    } else {
      print_out(text);
    }
  }
  flush_out();
  if (output) output->commit();
  commit_wave_and_profile();
  if (stats) {
    const RunLabel label{options.machine, std::string(name(listing.program.isa)), options.file};
    stats->write(to_json(result, label, info));
    stats->commit();
  }
  if (!options.quiet) print_err(summary(options, listing.program.isa, result, info));
  if (!options.quiet && !hottest.empty()) print_err("\n" + hottest);
  return kExitMatched;
}

}  // namespace uwram::cli

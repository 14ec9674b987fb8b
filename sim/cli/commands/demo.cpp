// `uwram demo`: a first look at the machine, with a table of what each operation costs.
#include <fmt/format.h>

#include <filesystem>

#include "cli/arguments/options.hpp"
#include "cli/process/console.hpp"
#include "cli/process/files.hpp"
#include "cli/session/session.hpp"
#include "models/design.hpp"
#include "output/output_file.hpp"

namespace uwram::cli {
namespace {

/// The same as sw/examples/workloads/paper.ops.
constexpr const char* kPaperArray = "2 0 1 3 1 1 0 3 0 1 3 4 1 2 0 5";
constexpr const char* kPaperOperations = "sum 13\nupdate 13 5\nsum 13\naccess 13\n";

constexpr std::uint32_t kPaperSize = 16;

constexpr std::uint64_t kAnswersShown = 20;

SessionResult show_paper_example(SessionOptions session) {
  print_out(fmt::format("The paper's example, on A = {}\n", kPaperArray));
  session.on_answer = [](const Origin& origin, const std::string& text) {
    if (origin.number == 3) {
      print_out("  update(13, 5)\n");
    }
    print_out(fmt::format("  {}({}) = {}\n", name(origin.kind), origin.index, text));
  };
  return run_session(
      session, *text_source("<paper>", fmt::format("array {}\n{}", kPaperArray, kPaperOperations)));
}

SessionResult show_random(SessionOptions session, const GenerateOptions& random, Source& source) {
  print_out(fmt::format("A random workload: n = {}, {}, seed {}\n", random.size,
                        count_of(random.count, "operation"), random.seed));
  flush_out();
  session.on_answer = [](const Origin&, const std::string&) {};
  session.warn_of_wrapping = false;
  return run_session(session, source);
}

SessionResult show_file(SessionOptions session, Source& source) {
  print_out(fmt::format("The workload {}\n", source.name()));
  std::uint64_t answers = 0;
  session.on_answer = [&answers, &session](const Origin& origin, const std::string& text) {
    if (++answers <= kAnswersShown) {
      print_out(fmt::format("  {} = {}\n", describe(origin, session.machine.named), text));
    }
  };
  SessionResult result = run_session(session, source);
  if (answers > kAnswersShown) {
    print_out(fmt::format("  and {} more; `uwram run` prints them all\n", answers - kAnswersShown));
  }
  return result;
}

void show_cost(const SessionResult& result) {
  if (result.status != kExitMatched) {
    return;
  }
  print_out(fmt::format("\nMeasured on {}\n{}", describe(result),
                        to_table(result.statistics, result.info)));
}

/// The stream engine does the built-in programs' job. A pipe cannot be read a second time for it.
bool compares_with_stream(const DemoOptions& options) {
  return sole_design() == nullptr && options.machine.machine == "core" &&
         options.machine.microcode.empty() &&
         (options.file.empty() ||
          (options.file != "-" && std::filesystem::is_regular_file(options.file)));
}

/// The engine whose figures are published, if it can run what the core has just run.
std::string engine_for(const SessionResult& core) {
  const MachineInfo usual =
      find_design("stream-default", simulated_widths("stream-default")[0]).info();
  const bool fits = core.info.width == usual.width && core.statistics.n <= usual.capacity();
  return fits && !core.compound ? "stream-default" : "stream";
}

SessionResult show_stream(SessionOptions session, const DemoOptions& options,
                          const SessionResult& core) {
  flush_out();
  session.machine.machine = engine_for(core);
  session.on_answer = [](const Origin&, const std::string&) {};
  session.warn_of_wrapping = false;
  const auto source =
      options.file.empty() ? random_source(options.random) : open_source(options.file);
  SessionResult result = run_session(session, *source);
  show_cost(result);
  return result;
}

}  // namespace

int demo(const DemoOptions& options) {
  SessionOptions session;
  session.machine = options.machine;
  session.machine.width = options.random.width;
  session.machine.seed = options.random.seed;

  const bool has_file = !options.file.empty();
  const auto source = has_file ? open_source(options.file) : random_source(options.random);
  protect({{"the input", options.file}}, {{"--stats", options.stats}});
  std::optional<output::OutputFile> stats;
  if (!options.stats.empty()) stats.emplace(options.stats);
  if (const Design* design = sole_design()) {
    print_out(fmt::format("{} with {}\n\n", design->top(), design->parameters));
  }

  SessionResult result;
  if (has_file) {
    result = show_file(session, *source);
  } else if (simulated_capacity(options.random.width) >= kPaperSize) {
    result = show_paper_example(session);
    print_out("\n");
  }
  if (!has_file && result.status == kExitMatched) {
    result = show_random(session, options.random, *source);
  }

  show_cost(result);
  if (stats && result.status != kExitBadInput) {
    stats->write(to_json(result.statistics, result.label, result.info));
    stats->commit();
  }
  if (result.status == kExitMatched && compares_with_stream(options)) {
    result = show_stream(session, options, result);
  }

  if (result.status == kExitMatched && !result.statistics.checked) {
    print_out("\nThe program keeps no array, so the golden model checked nothing\n");
  } else if (result.status == kExitMatched) {
    print_out(fmt::format("\nPASS: {} match the golden model{}\n",
                          describe_checked(result.statistics),
                          describe_unchecked(result.statistics)));
  } else if (result.status == kExitMismatch) {
    print_out("\nFAIL: the machine does not match the golden model\n");
  }
  return result.status;
}

}  // namespace uwram::cli

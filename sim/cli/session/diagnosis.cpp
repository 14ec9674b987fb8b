// Every question is put to a new machine that runs a prefix of the workload and then has its memory
// checked. A check in the middle of a run would be quicker, but would part commands that a fault in
// the RTL may need back to back.
#include "cli/session/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/arguments/own_design.hpp"
#include "cli/input/shell.hpp"
#include "cli/process/console.hpp"
#include "cli/session/progress.hpp"
#include "cli/session/trial.hpp"

namespace uwram::cli {
namespace {

/// More operations than the core, or any stream engine, has unanswered.
constexpr std::uint64_t kMostInCore = 20;
constexpr std::uint64_t kMostInEngine = 160;

/// The options of `uwram run` that give this session again, cycle for cycle.
std::string flags(const SessionOptions& options, const SessionResult& result) {
  const MachineOptions& machine = options.machine;
  MachineOptions usual;
  default_to_design(usual);
  std::string text = fmt::format("--width {}", result.info.width);
  const auto add = [&text](const char* flag, const auto& value, const auto& usual_value) {
    if (value != usual_value) {
      text += fmt::format(" {} {}", flag, value);
    }
  };
  add("--machine", machine.machine, usual.machine);
  add("--radix", machine.radix, usual.radix);
  add("--port", shell_path(machine.port.path), shell_path(usual.port.path));
  add("--baud", machine.port.baud, usual.port.baud);
  add("--timeout", machine.port.timeout_ms, usual.port.timeout_ms);
  add("--isa", result.label.isa, usual.isa);
  add("--program", machine.program, usual.program);
  add("--microcode", shell_path(machine.microcode), shell_path(usual.microcode));
  for (const auto& [name, value] : machine.constants) text += fmt::format(" -D {}={}", name, value);
  add("--idle", machine.idle, usual.idle);
  add("--stall", machine.stall, usual.stall);
  add("--seed", machine.seed, usual.seed);
  add("--watchdog", machine.watchdog, usual.watchdog);
  if (!options.check) {
    text += " --no-check";
  }
  if (machine.lockstep) {
    text += " --lockstep";
  }
  if (machine.check_scatters) {
    text += " --check-scatters";
  }
  return options.is_unsigned ? text + " --unsigned" : text;
}

/// Without its first line's place and its cycle, which the simulator does not share.
std::string answers_in(const std::string& report) {
  const std::size_t start = std::min(report.find('\n'), report.size());
  return report.substr(start, report.find("\n  cycle:") - start);
}

class Diagnosis {
 public:
  Diagnosis(const SessionOptions& options, std::string file, Replay replay,
            const SessionResult& result)
      : options_(options),
        file_(std::move(file)),
        replay_(std::move(replay)),
        info_(result.info),
        failure_(failed_trial(result.failure, result.statistics)),
        progress_(options.show_progress) {}

  void compare_with_simulator() {
    SessionOptions simulator = options_;
    simulator.machine.machine = "iss";
    simulator.machine.lockstep = false;
    const Trial trial = run(simulator, failed_at()).trial;
    const bool is_same = trial.kind == "mismatch"
                             ? answers_in(trial.report) == answers_in(failure_.report)
                             : (failure_.kind != "mismatch");
    const char* verdict =
        "fails too, but otherwise; --lockstep names the first instruction that differs";
    if (!trial.failed()) {
      verdict =
          "gets it right, so look at the hardware; --lockstep names the first wrong instruction";
    } else if (is_same && trial.statistics.operations == failure_.statistics.operations) {
      verdict = "fails in the same way, so look at the microcode";
    }
    say("simulator:", verdict);
  }

  /// Returns the operation, if there is one.
  std::optional<Origin> find_wrong_write() {
    const std::uint64_t before = failure_.statistics.operations;
    const Prefix last = run(options_, before);
    if (!last.trial.failed()) {
      say("origin:", failure_.wrong_word ? "unknown, as the run does not fail when it is repeated"
                                         : "this operation: the tree was right before it");
    }
    if (!last.trial.wrong_word) return std::nullopt;

    // The array's set-up is the first suspect, and then the operations after it.
    Prefix right = run(options_, last.array_at);
    const auto spoils = [](const Trial& trial) { return trial.wrong_word.has_value(); };
    const bool is_set_up = spoils(right.trial);
    const Prefix wrong = is_set_up ? right : bisect(right, last, spoils);
    const WrongWord& word = wrong.trial.wrong_word.value();
    name_origin(wrong.last, "is the first to leave the tree wrong");
    const auto spell = [this](Word value) {
      return fmt::format("{} ({:#x})", to_signed(value, info_.width), value);
    };
    const bool is_due = word.due().number == wrong.last.number;
    say(fmt::format("word {}:", word.address()),
        fmt::format("holds {}, and should {} {}", spell(word.found()),
                    is_due ? "hold" : "still hold", spell(word.expected())));
    if (info_.programmable) {
      const std::uint64_t set_up = wrong.has_values ? 2 : 1;  // A clear, and a build
      find_store(wrong,
                 is_set_up ? set_up
                           : wrong.trial.statistics.commands() - right.trial.statistics.commands());
    }
    return wrong.last;
  }

  /// Of the operations in flight, finds the first without which the assertion holds.
  std::optional<Origin> find_trigger() {
    const auto triggers = [this](const Trial& trial) { return trial.kind == failure_.kind; };
    const std::uint64_t before = failure_.statistics.operations;
    const std::uint64_t reach = info_.programmable ? kMostInCore : kMostInEngine;
    const Prefix last = run(options_, before + reach);
    // A write may still be on its way after its answer.
    Prefix right = run(options_, std::max(before, last.array_at + reach) - reach);
    if (triggers(right.trial) || !triggers(last.trial)) return std::nullopt;
    const Origin origin = bisect(right, last, triggers).last;
    name_origin(origin, "is the first that makes it fail");
    return origin;
  }

 private:
  struct Prefix {
    Trial trial;
    Origin last;
    std::uint64_t array_at = 0;  ///< The operations before its last array.
    bool has_values = false;     ///< That array is not given as zeros.
  };

  /// How many operations a prefix needs to reach the failure.
  [[nodiscard]] std::uint64_t failed_at() const {
    return failure_.statistics.operations + (failure_.wrong_word ? 0 : 1);
  }

  /// Runs the workload up to an operation, and no further than the end of the array that failed.
  Prefix run(const SessionOptions& options, std::uint64_t operations,
             const Observer& observer = {}) {
    const std::unique_ptr<Source> source = replay_.reopen();
    source->start({info_.width, info_.capacity()}, options.machine.named, [] {});
    Prefix prefix;
    std::uint64_t arrays = 0;
    const auto next = [&]() -> std::optional<Item> {
      const std::uint64_t number = prefix.last.number;
      if (number == operations && arrays == failure_.statistics.arrays) return std::nullopt;
      progress_.update("looking for the cause", std::nullopt, number);
      std::optional<Item> item = read(*source);
      if (!item) return item;
      const bool is_array = item->kind == ItemKind::Array;
      if (is_array && arrays++ == failure_.statistics.arrays) return std::nullopt;
      if (is_array) prefix = {{}, {}, number, !item->values.empty()};
      prefix.last = {item->kind,  item->line, number + (is_array ? 0 : 1), item->index, item->last,
                     item->value, item->delta};
      return item;
    };
    Trial trial = try_items(options, next, observer);
    prefix.trial = std::move(trial);
    return prefix;
  }

  /// A bad line ends the workload, as it did the session.
  static std::optional<Item> read(Source& source) try {
    return source.next();
  } catch (const WorkloadError&) {
    return std::nullopt;
  }

  /// Moves `right` up to the prefix before the one that it returns.
  template <class Test>
  Prefix bisect(Prefix& right, Prefix wrong, const Test& is_wrong) {
    while (wrong.last.number - right.last.number > 1) {
      Prefix middle = run(options_, (right.last.number + wrong.last.number) / 2);
      (is_wrong(middle.trial) ? wrong : right) = std::move(middle);
    }
    return wrong;
  }

  /// Says which instruction of the prefix's last `commands` stored to its wrong word.
  void find_store(const Prefix& wrong, std::uint64_t commands) {
    const WrongWord& word = wrong.trial.wrong_word.value();
    std::uint32_t pc = 0;
    Word stored = 0;
    std::uint64_t commands_since = commands;
    run(options_, wrong.last.number, [&](const Step& step) {
      if (decode(step.word).opcode == Opcode::Recv) ++commands_since;
      for (const Store& store : step.stores) {
        if (store.address != word.address()) continue;
        pc = step.pc;
        stored = store.value;
        commands_since = 0;
      }
    });
    if (commands_since >= commands) {
      say("write:", word.due().number == wrong.last.number
                        ? "missing: no instruction stored to that word"
                        : "none: the word changed, but no instruction stored to it");
      return;
    }
    const Listing listing = listing_of(options_.machine);
    const std::string place = listing.place(pc);
    say("write:",
        fmt::format("{}{}pc {}, `{}`{}", place, place.empty() ? "" : ", ", pc, listing.text(pc),
                    stored == word.found() ? "" : ", whose word did not stay in the memory"));
    print_err(listing.macro_note(pc));
  }

  void name_origin(const Origin& origin, const char* fault) {
    const char* comma = origin.kind == ItemKind::Array ? "" : ",";
    say("origin:", fmt::format("{}:{}: {}{} {}", file_, origin.line,
                               locate(origin, options_.machine.named), comma, fault));
  }

  void say(const std::string& label, const std::string& text) {
    progress_.erase();
    print_err(fmt::format("  {:<10} {}\n", label, text));
  }

  SessionOptions options_;
  std::string file_;
  Replay replay_;
  MachineInfo info_;
  Trial failure_;
  ProgressBar progress_;
};

/// The operations that a waveform of the failure should show.
Window diagnose(const SessionOptions& options, Source& source, const Replay& replay,
                const SessionResult& result) {
  try {
    std::rethrow_exception(result.failure);
  } catch (const RunFailure& failure) {
    // A board would take too long to run it all again.
    if (!replay.reopen || options.machine.machine == "board" ||
        (result.statistics.arrays == 0 && options.machine.named.empty())) {
      return failure.window();
    }
    Diagnosis diagnosis(options, source.name(), replay, result);
    std::optional<Origin> origin;
    if (dynamic_cast<const AssertionFailure*>(&failure) != nullptr) {
      origin = diagnosis.find_trigger();
    } else if (options.machine.machine == "core" &&
               (result.mismatched || !options.machine.lockstep)) {
      diagnosis.compare_with_simulator();
    }
    if (result.mismatched) origin = diagnosis.find_wrong_write();
    return origin ? window_around(*origin) : failure.window();
  }
}

}  // namespace

void print_cause(const SessionOptions& options, Source& source, const SessionResult& result) {
  if (!result.failure) return;
  const std::string command = shell_quote(options.machine.command);
  const Replay replay = source.replay(command);
  const Window window = diagnose(options, source, replay, result);
  const std::string wave =
      options.machine.machine == "iss" || options.machine.machine == "board"
          ? ""
          : fmt::format(" --wave uwram-failure.fst --wave-ops {}:{}", window.first, window.last);
  print_err(fmt::format("  reproduce: {}{} run {} {}{}\n{}", replay.feed, command, replay.file,
                        flags(options, result), wave,
                        replay.note.empty() ? "" : "  " + replay.note + "\n"));
}

}  // namespace uwram::cli

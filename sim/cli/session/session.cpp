#include "cli/session/session.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "cli/arguments/own_design.hpp"
#include "cli/arguments/program_options.hpp"
#include "cli/process/console.hpp"
#include "cli/session/diagnosis.hpp"
#include "cli/session/profile_file.hpp"
#include "cli/session/progress.hpp"
#include "cli/session/trace.hpp"
#include "cli/session/trial.hpp"
#include "uwram/backend.hpp"

namespace uwram::cli {
namespace {

RunLabel label(const MachineOptions& options) {
  return {options.machine, options.isa,
          options.microcode.empty() ? options.program : options.microcode,
          is_stream(options.machine) ? options.radix : 0};
}

std::uint64_t own_commands(const ProgramStatistics& statistics) {
  std::uint64_t count = statistics.of(Op::User0).count() + statistics.of(Op::User1).count();
  for (const auto& [name, entry] : statistics.named) count += entry.count();
  return count;
}

class Session {
 public:
  Session(const SessionOptions& options, Source& source, Machine& machine)
      : options_(&options),
        source_(&source),
        info_(machine.info()),
        progress_(options.show_progress),
        driver_(machine, driver_options()) {}

  SessionResult run() {
    SessionResult result{kExitMatched, info_, {}, label(options_->machine), {}};
    std::string message;
    try {
      drive();
    } catch (const RunFailure& failure) {
      result.status = kExitMismatch;
      result.mismatched = dynamic_cast<const Mismatch*>(&failure) != nullptr;
      result.failure = std::current_exception();
      message = std::string(failure.what()) + "\n";
    } catch (const MachineTooSmall& error) {
      result.status = kExitBadInput;
      message = explain(error) + "\n";
    } catch (const WorkloadError& error) {
      result.status = kExitBadInput;
      message = std::string(error.what()) + "\n";
    }
    progress_.erase();
    flush_out();
    print_err(message);
    result.statistics = driver_.program_statistics();
    result.compound = compound_;
    return result;
  }

 private:
  DriverOptions driver_options() {
    DriverOptions driver;
    driver.file = source_->name();
    driver.check = options_->check;
    if (!options_->wave_path.empty()) {
      driver.trace = options_->wave_ops.value_or(Window{});
      driver.trace_setup = options_->wave_ops.has_value();
    }
    driver.on_answer = [this](const Answer& answer) { print(answer); };
    if (!progress_.enabled()) return driver;
    driver.on_progress = [this](Phase phase, std::uint32_t done, std::uint32_t total) {
      const std::uint64_t operations = driver_.statistics().operations;
      if (phase == Phase::Running) {
        progress_.update("running", source_->fraction(), operations);
      } else {
        progress_.update(phase == Phase::Loading ? "loading the array" : "checking the memory",
                         static_cast<double>(done) / total, operations);
      }
    };
    return driver;
  }

  void drive() {
    bool flushing = false;
    source_->start({info_.width, info_.capacity()}, options_->machine.named, [this, &flushing] {
      flushing = true;
      driver_.flush();
      flushing = false;
      progress_.erase();
      flush_out();
    });
    for (;;) {
      std::optional<Item> item;
      try {
        item = source_->next();
      } catch (const WorkloadError&) {
        if (!flushing) {
          driver_.finish();  // The line is the reader's complaint; those before it still count.
        }
        throw;
      }
      if (!item) {
        break;
      }
      warn_if_cut(*item);
      compound_ = compound_ || (item->kind >= ItemKind::Set && item->kind <= ItemKind::Draw);
      driver_.apply(*item);
      if (options_->profiler != nullptr) {
        options_->profiler->catch_up(driver_.program_statistics());
      }
    }
    driver_.finish();
  }

  void print(const Answer& answer) {
    progress_.make_room_for_output();
    std::string text = "none";
    if (answer.value) {
      text = is_search(answer.origin.kind) ? std::to_string(*answer.value) : spell(*answer.value);
    }
    for (const Answer::Number& number : answer.rest) {
      const bool is_index = answer.origin.kind == ItemKind::Named;
      text += " " + (is_index ? std::to_string(number.value) : spell(number.value));
    }
    options_->on_answer(answer.origin, text);
    warn_if_wrapped(answer.origin, answer.exact);
    for (const Answer::Number& number : answer.rest) {
      warn_if_wrapped(answer.origin, number.exact);
    }
  }

  [[nodiscard]] std::string spell(Word word) const {
    return WordFormat{info_.width, options_->is_unsigned, options_->hex}(word);
  }

  void warn_if_wrapped(const Origin& origin, Exact exact) {
    if (options_->warn_of_wrapping && !warned_ &&
        !fits(exact, info_.width, options_->is_unsigned)) {
      warned_ = true;
      progress_.erase();
      flush_out();
      print_err(fmt::format(
          "{}:{}: warning: the answer {} does not fit {} {} bits and is printed wrapped; "
          "later ones get no warning\n",
          source_->name(), origin.line, exact, info_.width,
          options_->is_unsigned ? "unsigned" : "signed"));
    }
  }

  void warn_if_cut(const Item& item) {
    if (warned_of_cut_ || !is_user(item.kind) || item.index <= word_mask(info_.width)) return;
    warned_of_cut_ = true;
    print_err(fmt::format(
        "{}:{}: warning: the index {} does not fit {} bits, so the program sees {}; later ones get "
        "no warning\n",
        source_->name(), item.line, item.index, info_.width, word_mask(info_.width)));
  }

  const SessionOptions* options_;
  Source* source_;
  MachineInfo info_;
  ProgressBar progress_;
  Driver driver_;
  bool compound_ = false;
  bool warned_ = false;
  bool warned_of_cut_ = false;
};

/// The board settles what the options left open.
SessionResult run_on_board(SessionOptions options, Source& source, Machine& machine, Board& board) {
  options.machine.width = board.design().width;
  if (options.machine.listing) {
    warn_of_cuts(*options.machine.listing, options.machine.width);
  }
  if (board.design().is_core && options.machine.any_isa && !options.machine.listing) {
    options.machine.isa = name(board.design().best_isa());
  }
  SessionResult result = Session(options, source, machine).run();
  result.retries = board.retries();
  return result;
}

}  // namespace

void DropWave::operator()(Machine* machine) const {
  const std::unique_ptr<Machine> owned(machine);
  owned->close_wave(false);
}

SessionResult run_session(const SessionOptions& options, Source& source) {
  HeldMachine machine;
  SessionResult result = run_session(options, source, machine);
  print_cause(options, source, result);
  return result;
}

SessionResult run_session(const SessionOptions& options, Source& source, HeldMachine& held) {
  const bool is_engine = is_stream(options.machine.machine);
  const bool is_board = options.machine.machine == "board";
  if (is_engine && options.trace.has_value()) {
    throw std::invalid_argument(
        "the stream engine has no instructions to trace: use --wave, or --machine core or iss");
  }
  if (!is_board) require_isa(parse_isa(options.machine.isa).value_or(Isa::Scan));
  std::unique_ptr<Machine> machine;
  Board* board = nullptr;
  try {
    machine = open_machine(options, &board);
  } catch (const MachineError& error) {
    const std::string cause = fmt::format("uwram: the machine failed to start: {}", error.what());
    print_err(cause + "\n");
    SessionResult result{kExitMismatch, {}, {}, label(options.machine), {}};
    if (!is_board) result.failure = std::make_exception_ptr(RunFailure(cause, {0, 1}));
    result.info.width = is_board && options.machine.any_width ? 0 : options.machine.width;
    result.info.programmable = !is_engine && !is_board;
    result.statistics.mismatches = 1;
    result.statistics.checked = options.check;
    return result;
  }
  if (board != nullptr) {
    return run_on_board(options, source, *machine, *board);
  }
  if (options.profiler != nullptr) {
    machine = options.profiler->watch(std::move(machine));
  }
  if (options.trace) {
    const WordFormat format{machine->info().width, options.is_unsigned, options.hex};
    Observer printer = step_printer(listing_of(options.machine), format, options.trace_labels);
    machine = trace_operations(std::move(machine), std::move(printer), format, *options.trace);
  }
  held.reset(machine.release());
  return Session(options, source, *held).run();
}

Listing listing_of(const MachineOptions& options) {
  return options.listing
             ? *options.listing
             : builtin_listing(parse_isa(options.isa).value_or(Isa::Scan), options.program);
}

std::string describe(const SessionResult& result) {
  const RunLabel& names = result.label;
  const MachineInfo& info = result.info;
  const std::string text = fmt::format("{}, width {}", names.machine, info.width);
  if (names.radix > MachineOptions{}.radix) {
    return fmt::format("{}, radix {}", text, names.radix);
  }
  return info.programmable ? fmt::format("{}, {}, {}", text, names.isa, names.program) : text;
}

std::string describe_checked(const ProgramStatistics& statistics) {
  return fmt::format("{} and {} of memory",
                     count_of(statistics.operations - own_commands(statistics), "operation"),
                     count_of(statistics.words_checked, "word"));
}

std::string describe_unchecked(const ProgramStatistics& statistics) {
  const std::uint64_t count = own_commands(statistics);
  return count == 0 ? "" : fmt::format("; {} ran unchecked", count_of(count, "own command"));
}

std::string count_of(std::uint64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace uwram::cli

#include "uwram/scoreboard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "machine/lanes.hpp"
#include "uwram/loader.hpp"

namespace uwram {
namespace {

constexpr std::uint64_t kOperationsAround = 2;

std::string describe(const Response& response, unsigned width) {
  const std::string extra =
      response.extra == 0
          ? ""
          : fmt::format(", extra {} ({:#x})", to_signed(response.extra, width), response.extra);
  return fmt::format("value {} ({:#x}){}, index {}, tlast {:d}, status {}{}",
                     to_signed(response.value, width), response.value, extra, response.index,
                     response.last, name(response.status), response.overflow ? ", overflow" : "");
}

/// Such as "select", or "take needs select, which" if it is a part of a composed command.
std::string name_refused(const Expectation& expectation, const NamedCommands& named) {
  const ItemKind kind = expectation.origin.kind;
  const std::string_view refused = name(expectation.command.op, named);
  return kind >= ItemKind::Set && !is_user(kind) && refused != name(kind)
             ? fmt::format("{} needs {}, which", name(kind), refused)
             : std::string(refused);
}

std::string describe_unsupported(const Expectation& expectation, const Completion& completion,
                                 const MachineInfo& info, const NamedCommands& named) {
  const ItemKind kind = expectation.origin.kind;
  std::string text = name_refused(expectation, named) + " is not supported by this ";
  if (!info.programmable) {
    return text + (is_user(kind) ? "machine: the stream engine runs no program, so use the core"
                                 : "machine");
  }
  if (completion.instructions != 0) return text + "microprogram, whose handler refused it";
  text += "microprogram, which has no handler for it";
  if (!info.counts_instructions) return text + ", or one that refused it";
  if (is_user(kind) || kind == ItemKind::Array) {
    text += fmt::format("; {}add `on {}, LABEL`",
                        is_user(kind) ? "" : "loading the array needs one, so ",
                        name(expectation.command.op));
  }
  return text;
}

bool has_stopped(const Response& response, const MachineInfo& info) {
  return info.programmable && detail::is_stop(response.status);
}

}  // namespace

std::string describe(const Origin& origin, const NamedCommands& named) {
  return fmt::format("{} {}",
                     origin.kind == ItemKind::Array ? "size" : workload::keyword_of(origin, named),
                     fmt::join(workload::numbers_of(origin), " "));
}

std::string locate(const Origin& origin, const NamedCommands& named) {
  return origin.kind == ItemKind::Array
             ? fmt::format("the set-up of an array of {}", origin.index)
             : fmt::format("operation {}, `{}`", origin.number, describe(origin, named));
}

Window window_around(const Origin& origin) {
  if (origin.kind == ItemKind::Array) {
    return {origin.number, origin.number + 1};
  }
  return {origin.number > kOperationsAround ? origin.number - kOperationsAround : 1,
          origin.number + kOperationsAround};
}

bool Expectation::may_find_nothing() const {
  if (is_search(origin.kind)) {
    return command.op != Op::Sum && command.op != Op::Access && command.op != Op::Update;
  }
  return !checked &&
         (is_user(origin.kind) || origin.kind == ItemKind::Sum || origin.kind == ItemKind::Access);
}

Expectation Scoreboard::take(const Completion& completion) {
  if (outstanding_.empty()) {
    give_up(fmt::format("a response with no command: {}",
                        describe(completion.response, machine_->info().width)));
  }
  latest_ = outstanding_.front();
  outstanding_.pop_front();
  return latest_;
}

void Scoreboard::check(const Expectation& expectation, const Completion& completion) {
  const Response& response = completion.response;
  if (response == expectation.response) {
    return;
  }
  const MachineInfo info = machine_->info();
  if (response.status == Status::Unsupported) {
    const std::string cause = describe_unsupported(expectation, completion, info, named());
    if (expectation.command.op == Op::Select && !info.has_select) {
      throw MachineTooSmall(file_, expectation.origin.line, cause, MachineTooSmall::Lack::Select);
    }
    throw WorkloadError(file_, expectation.origin.line, cause);
  }
  if (!expectation.checked) {
    check_status(expectation, completion);
    return;
  }
  const std::string report = fmt::format(
      "{}\n  machine:   {}\n  expected:  {}{}", heading(expectation, "mismatch"),
      describe(response, info.width), describe(expectation.response, info.width), when(completion));
  if (has_stopped(response, info)) {
    throw RunFailure(report + where_stopped(response.status), window_around(expectation.origin));
  }
  if (expectation.command.op == Op::Read && response.value != expectation.response.value) {
    throw WrongWord(report, window_around(expectation.origin), expectation, response.value);
  }
  throw Mismatch(report, window_around(expectation.origin));
}

/// What can be told of a response without the golden model.
void Scoreboard::check_status(const Expectation& expectation, const Completion& completion) {
  const Origin& origin = expectation.origin;
  const Command& command = expectation.command;
  const Response& response = completion.response;
  const auto failure = [&](const char* fault, std::string_view cause, const std::string& more) {
    return RunFailure(fmt::format("{}\n  cause:     {}{}{}", heading(expectation, fault), cause,
                                  when(completion), more),
                      window_around(origin));
  };
  if (has_stopped(response, machine_->info())) {
    throw failure("the program stopped", name(response.status), where_stopped(response.status));
  }
  if (response.last != command.last) {
    throw failure("the machine failed", "the response's tlast is not the command's", "");
  }
  if (response.status == Status::Ok ||
      (response.status == Status::NotFound && expectation.may_find_nothing())) {
    return;
  }
  const std::string part = is_user(origin.kind) || name(command.op) == name(origin.kind)
                               ? ""
                               : fmt::format("the {} in ", name(command.op));
  throw WorkloadError(
      file_, origin.line,
      fmt::format("the {} refused {}{}: {}", machine_->info().programmable ? "program" : "machine",
                  part, locate(origin, named()), name(response.status)));
}

std::string Scoreboard::when(const Completion& completion) const {
  return machine_->info().counts_cycles
             ? fmt::format("\n  cycle:     {} (accepted at {})", completion.responded_at,
                           completion.accepted_at)
             : "";
}

void Scoreboard::give_up(const std::string& cause) const {
  const Expectation& blamed = outstanding_.empty() ? latest_ : outstanding_.front();
  std::string report = heading(blamed, "the machine hung or failed") + "\n  cause:     " + cause;
  if (machine_->info().counts_cycles) {
    report += fmt::format("\n  cycle:     {}", machine_->cycles());
  }
  throw RunFailure(report, window_around(blamed.origin));
}

void Scoreboard::report_assertion(const std::string& cause) const {
  const Expectation& blamed = outstanding_.empty() ? latest_ : outstanding_.front();
  throw AssertionFailure(heading(blamed, "an RTL assertion failed") + "\n  cause:     " + cause,
                         window_around(blamed.origin));
}

std::string Scoreboard::heading(const Expectation& expectation, const char* fault) const {
  const Origin& origin = expectation.origin;
  const Command& command = expectation.command;
  std::string place = "at " + locate(origin, named());
  if (command.op == Op::Read) {
    place = fmt::format("in the final memory at word {}, last due to change in {}", command.index,
                        locate(origin, named()));
  } else if (origin.kind == ItemKind::Array || origin.kind == ItemKind::Range) {
    place += fmt::format(", in its {} {}", name(command.op), command.index);
  }
  return fmt::format("{}:{}: {} {}", file_, origin.line, fault, place);
}

std::string Scoreboard::where_stopped(Status status) {
  try {
    const std::uint32_t pc = read_pc(*machine_);
    return fmt::format("\n  stopped:   at pc {}{}", pc,
                       bad_lane(*machine_, machine_->served_program().program, status, pc));
  } catch (const MachineError& error) {
    return fmt::format("\n  stopped:   at an unknown pc ({})", error.what());
  }
}

}  // namespace uwram

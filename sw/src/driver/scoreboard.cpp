#include "uwram/scoreboard.hpp"

#include <fmt/format.h>

#include "uwram/loader.hpp"

namespace uwram {
namespace {

constexpr std::uint64_t kOperationsAround = 2;

Window window_around(const Origin& origin) {
  if (origin.kind == ItemKind::Array) {
    return {origin.number, origin.number + 1};
  }
  return {origin.number > kOperationsAround ? origin.number - kOperationsAround : 1,
          origin.number + kOperationsAround};
}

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
std::string name_refused(const Expectation& expectation) {
  const ItemKind kind = expectation.origin.kind;
  const std::string_view refused = name(expectation.command.op);
  return kind >= ItemKind::Set && refused != name(kind)
             ? fmt::format("{} needs {}, which", name(kind), refused)
             : std::string(refused);
}

std::string locate(const Origin& origin) {
  return origin.kind == ItemKind::Array
             ? fmt::format("the set-up of an array of {}", origin.index)
             : fmt::format("operation {}, `{}`", origin.number, describe(origin));
}

}  // namespace

std::string describe(const Origin& origin) {
  switch (origin.kind) {
    case ItemKind::Update:
    case ItemKind::Set:
    case ItemKind::Bump:
      return fmt::format("{} {} {}", name(origin.kind), origin.index, origin.value);
    case ItemKind::Select:
    case ItemKind::Draw:
      return fmt::format("{} {}", name(origin.kind), origin.value);
    case ItemKind::Take:
      return fmt::format("take {} {}", origin.value, origin.delta);
    case ItemKind::Range:
      return fmt::format("range {} {}", origin.index, origin.last);
    case ItemKind::Array:
      return fmt::format("size {}", origin.index);
    default:
      return fmt::format("{} {}", name(origin.kind), origin.index);
  }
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
    throw WorkloadError(
        file_, expectation.origin.line,
        fmt::format("{} is not supported by this {}", name_refused(expectation),
                    info.programmable ? "microprogram, which has no handler for it" : "machine"));
  }
  std::string report = heading(expectation, "mismatch");
  report += fmt::format("\n  machine:   {}\n  expected:  {}", describe(response, info.width),
                        describe(expectation.response, info.width));
  if (info.counts_cycles) {
    report += fmt::format("\n  cycle:     {} (accepted at {})", completion.responded_at,
                          completion.accepted_at);
  }
  if (info.programmable && response.status >= Status::IllegalInstruction) {
    report += where_stopped();
  }
  throw RunFailure(report, window_around(expectation.origin));
}

void Scoreboard::give_up(const std::string& cause) const {
  const Expectation& blamed = outstanding_.empty() ? latest_ : outstanding_.front();
  std::string report = heading(blamed, "the machine hung or failed") + "\n  cause:     " + cause;
  if (machine_->info().counts_cycles) {
    report += fmt::format("\n  cycle:     {}", machine_->cycles());
  }
  throw RunFailure(report, window_around(blamed.origin));
}

std::string Scoreboard::heading(const Expectation& expectation, const char* fault) const {
  const Origin& origin = expectation.origin;
  const Command& command = expectation.command;
  std::string place = "at " + locate(origin);
  if (command.op == Op::Read) {
    place = fmt::format("in the final memory at word {}, last due to change in {}", command.index,
                        locate(origin));
  } else if (origin.kind == ItemKind::Array || origin.kind == ItemKind::Range) {
    place += fmt::format(", in its {} {}", name(command.op), command.index);
  }
  return fmt::format("{}:{}: {} {}", file_, origin.line, fault, place);
}

std::string Scoreboard::where_stopped() {
  try {
    return fmt::format("\n  stopped:   at pc {}", read_pc(*machine_));
  } catch (const MachineError& error) {
    return fmt::format("\n  stopped:   at an unknown pc ({})", error.what());
  }
}

}  // namespace uwram

#include "uwram/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace uwram {
namespace {

/// Far more than any pipeline holds. It bounds memory on a back end that queues without limit.
constexpr std::size_t kMostOutstanding = 1U << 14;

/// Every third command carries tlast, so that a stuck, early or late flag shows.
constexpr std::uint64_t kPacketLength = 3;

}  // namespace

Driver::Driver(Machine& machine, DriverOptions options)
    : machine_(&machine),
      info_(machine.info()),
      options_(std::move(options)),
      golden_(info_.width),
      scoreboard_(machine, options_.file) {
  statistics_.setup_cycles = machine.cycles();
}

void Driver::apply(const Item& item) {
  if (item.kind == ItemKind::Array) {
    finish();
    load(item);
  } else if (array_) {
    operate(item);
  } else {
    throw WorkloadError(options_.file, item.line, "an operation before any array");
  }
}

void Driver::flush() {
  exchange(nullptr);
  last_response_at_.reset();
}

void Driver::finish() {
  flush();
  if (!array_) {
    return;
  }
  trace(false);
  if (info_.programmable) {
    issue(expect_ok(*array_, Op::Read, 0));
  }
  for (std::uint32_t last = 1; last <= golden_.size(); ++last) {
    // By definition, word i totals the entries after i with its lowest one cleared, up to i.
    const std::uint32_t first = (last & (last - 1)) + 1;
    issue(expect_ok(last_change(first, last), Op::Read, last, 0, golden_.range(first, last)));
    progress(Phase::Checking, last);
  }
  flush();
  statistics_.words_checked += golden_.size();
  array_.reset();
}

void Driver::load(const Item& item) {
  const std::uint32_t n = item.index;
  if (n == 0 || n > info_.capacity()) {
    throw WorkloadError(options_.file, item.line,
                        fmt::format("size {} is outside 1..{}", n, info_.capacity()));
  }
  golden_.reset(n, item.values);
  changes_.assign(n + 1, Change{});
  array_ = Origin{ItemKind::Array, item.line, operations_, n};
  statistics_.n = std::max(statistics_.n, n);
  ++statistics_.arrays;

  const std::optional<Window>& window = options_.trace;
  trace(options_.trace_setup && window && window->holds(operations_) &&
        window->holds(operations_ + 1));
  const std::uint64_t began = machine_->cycles();
  issue(expect_ok(*array_, Op::Clear, n));
  std::uint32_t index = 0;
  for (const Exact value : item.values) {
    ++index;
    if (value != 0) {
      issue(expect_ok(*array_, info_.programmable ? Op::Write : Op::Update, index, value));
    }
    progress(Phase::Loading, index);
  }
  if (info_.programmable && !item.values.empty()) {
    issue(expect_ok(*array_, Op::Build, 0));
  }
  flush();
  statistics_.setup_cycles += machine_->cycles() - began;
}

void Driver::operate(const Item& item) {
  const Origin origin{item.kind, item.line, ++operations_, item.index, item.last, item.value};
  if (options_.trace && options_.trace->holds(origin.number)) {
    trace(true);
  }
  switch (item.kind) {
    case ItemKind::Sum:
      issue(expect_ok(origin, Op::Sum, item.index, 0, golden_.sum(item.index)));
      break;
    case ItemKind::Access:
      issue(expect_ok(origin, Op::Access, item.index, 0, golden_.access(item.index)));
      break;
    case ItemKind::Update:
      golden_.update(item.index, item.value);
      changes_[item.index] = {origin.number, item.line, item.value};
      issue(expect_ok(origin, Op::Update, item.index, item.value));
      break;
    case ItemKind::Range: {
      Expectation start =
          expect_ok(origin, Op::Sum, item.index - 1, 0, golden_.sum(item.index - 1));
      Expectation end = expect_ok(origin, Op::Sum, item.last, 0, golden_.sum(item.last));
      start.closes = false;
      end.exact -= start.exact;
      issue(start);
      issue(end);
      break;
    }
    default:
      select(origin);
  }
  progress(Phase::Running);
}

void Driver::select(const Origin& origin) {
  if (!golden_.select_defined()) {
    const std::optional<std::uint32_t> negative = golden_.first_negative();
    const std::string cause =
        negative ? fmt::format("entry {} is negative ({})", *negative, golden_.access(*negative))
                 : fmt::format("the total, {}, is not below 2^{}", golden_.total(), info_.width);
    finish();
    throw WorkloadError(options_.file, origin.line, "select is undefined while " + cause);
  }
  Expectation expectation = expect_ok(origin, Op::Select, 0, select_target(origin.value));
  if (const std::optional<std::uint32_t> index = golden_.select(origin.value)) {
    expectation.response.index = *index;
    expectation.response.value = wrap(golden_.sum(*index - 1), info_.width);
  } else {
    expectation.response.status = Status::NotFound;
  }
  issue(expectation);
}

Origin Driver::last_change(std::uint32_t first, std::uint32_t last) const {
  Origin origin = array_.value_or(Origin{});
  for (std::uint32_t index = first; index <= last; ++index) {
    const Change& change = changes_[index];
    if (change.number > origin.number) {
      origin = {ItemKind::Update, change.line, change.number, index, 0, change.delta};
    }
  }
  return origin;
}

Expectation Driver::expect_ok(const Origin& origin, Op op, std::uint32_t index, Exact argument,
                              Exact result) const {
  return {origin,
          {op, index, wrap(argument, info_.width)},
          {Status::Ok, index, wrap(result, info_.width)},
          result};
}

void Driver::issue(Expectation expectation) {
  expectation.command.last = expectation.response.last = ++commands_ % kPacketLength == 0;
  scoreboard_.expect(expectation);
  exchange(&expectation.command);
  if (scoreboard_.outstanding() >= kMostOutstanding) {
    flush();
  }
}

/// Sends the command, or with none waits for all responses; then checks those that have come.
void Driver::exchange(const Command* command) {
  std::optional<std::string> fault;
  const auto attempt = [&fault](const auto& step) {
    try {
      step();
    } catch (const MachineError& error) {
      fault = fault.value_or(error.what());
    }
  };
  try {
    attempt([&] { command != nullptr ? machine_->send(*command) : machine_->drain(); });
    attempt([&] { collect(); });  // What came before a hang counts, and may hold the first fault.
    if (fault || (command == nullptr && scoreboard_.outstanding() != 0)) {
      scoreboard_.give_up(fault.value_or("no response"));
    }
  } catch (const RunFailure&) {
    ++statistics_.mismatches;
    throw;
  }
}

void Driver::collect() {
  while (const std::optional<Completion> completion = machine_->pop()) {
    const Expectation expectation = scoreboard_.take(*completion);
    const bool is_operation =
        expectation.origin.kind != ItemKind::Array && expectation.command.op != Op::Read;
    if (is_operation) {
      answer(expectation, completion->response);
    }
    scoreboard_.check(expectation, *completion);
    if (is_operation) {
      measure(expectation, *completion);
    }
  }
}

void Driver::answer(const Expectation& expectation, const Response& response) {
  const ItemKind kind = expectation.origin.kind;
  if (!expectation.closes) {
    range_start_ = response.value;
    return;
  }
  if (kind == ItemKind::Update || !options_.on_answer) {
    return;
  }
  if (kind == ItemKind::Select && response.status == Status::NotFound) {
    options_.on_answer({expectation.origin, std::nullopt});
  } else if (response.status == Status::Ok) {
    const Word start = kind == ItemKind::Range ? range_start_ : 0;
    const Word value = kind == ItemKind::Select ? response.index
                                                : (response.value - start) & word_mask(info_.width);
    options_.on_answer({expectation.origin, value, expectation.exact});
  }
}

void Driver::measure(const Expectation& expectation, const Completion& completion) {
  statistics_.record(expectation.command.op, completion,
                     completion.responded_at - last_response_at_.value_or(completion.accepted_at));
  last_response_at_ = completion.responded_at;
  if (expectation.closes) {
    ++statistics_.operations;
    if (options_.trace && expectation.origin.number >= options_.trace->last) {
      trace(false);
    }
  }
}

void Driver::trace(bool on) {
  // The machine may come with its waveform already on, so the first call always reaches it.
  if (options_.trace && tracing_ != on) {
    tracing_ = on;
    machine_->set_tracing(on);
  }
}

void Driver::progress(Phase phase, std::uint32_t done) const {
  if (options_.on_progress) {
    options_.on_progress(phase, done, phase == Phase::Running ? 0 : golden_.size());
  }
}

}  // namespace uwram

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
      composer_(machine, info_.capacity()),
      golden_(info_.width),
      overflow_(info_.width),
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
  overflow_ = GoldenOverflow(info_.width);
  issue(expect_ok(*array_, Op::Clear, n));
  std::uint32_t index = 0;
  for (const Exact value : item.values) {
    ++index;
    if (value != 0) {
      overflow_.add(wrap(value, info_.width));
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
  const Origin origin{item.kind, item.line,  ++operations_, item.index,
                      item.last, item.value, item.delta};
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
      change(origin, item.index, item.value);
      issue(expect_ok(origin, Op::Update, item.index, item.value));
      break;
    case ItemKind::Set:
      change(origin, item.index, item.value - golden_.access(item.index));
      issue(expect_ok(origin, Op::Set, item.index, item.value));
      break;
    case ItemKind::Bump: {
      const Exact entry = golden_.access(item.index);
      change(origin, item.index, item.value);
      issue(
          expect_ok(origin, Op::Bump, item.index, item.value, golden_.sum(item.index - 1), entry));
      break;
    }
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
      search(origin);
  }
  progress(Phase::Running);
}

/// A select, take or draw.
void Driver::search(const Origin& origin) {
  require_select_defined(origin);
  const Op op = origin.kind == ItemKind::Draw   ? Op::Draw
                : origin.kind == ItemKind::Take ? Op::Take
                                                : Op::Select;
  const Word operand = select_target(origin.value);
  const std::optional<std::uint32_t> index =
      op == Op::Draw ? golden_.draw(operand) : golden_.select(origin.value);
  Expectation expectation = expect_ok(origin, op, 0, operand);
  if (index) {
    expectation = expect_ok(origin, op, 0, operand,
                            op == Op::Draw ? golden_.total() : golden_.sum(*index - 1),
                            op == Op::Select ? 0 : golden_.access(*index));
    expectation.response.index = *index;
    if (op == Op::Take) {
      change(origin, *index, origin.delta);
    }
  } else {
    expectation.response.status = Status::NotFound;
  }
  expectation.command.extra = wrap(origin.delta, info_.width);
  issue(expectation);
}

void Driver::require_select_defined(const Origin& origin) {
  if (golden_.select_defined()) {
    return;
  }
  const std::optional<std::uint32_t> negative = golden_.first_negative();
  const std::string cause =
      negative ? fmt::format("entry {} is negative ({})", *negative, golden_.access(*negative))
               : fmt::format("the total, {}, is not below 2^{}", golden_.total(), info_.width);
  finish();
  throw WorkloadError(options_.file, origin.line,
                      fmt::format("{} is undefined while {}", name(origin.kind), cause));
}

/// Adds to an entry of the golden model, and notes which operation did.
void Driver::change(const Origin& origin, std::uint32_t index, Exact delta) {
  if (origin.kind == ItemKind::Set) {
    overflow_.replace(wrap(golden_.access(index), info_.width), wrap(origin.value, info_.width));
  } else {
    overflow_.add(wrap(delta, info_.width));
  }
  golden_.update(index, delta);
  const bool negative = origin.delta < 0;
  const auto size = static_cast<Word>(negative ? -origin.delta : origin.delta);
  changes_[index] = {origin.number, origin.line, origin.value, size, negative, origin.kind};
}

Origin Driver::last_change(std::uint32_t first, std::uint32_t last) const {
  Origin origin = array_.value_or(Origin{});
  for (std::uint32_t index = first; index <= last; ++index) {
    const Change& change = changes_[index];
    if (change.number > origin.number) {
      const Exact size = change.delta_size;
      origin = {change.kind,
                change.line,
                change.number,
                index,
                0,
                change.value,
                change.delta_is_negative ? -size : size};
    }
  }
  return origin;
}

Expectation Driver::expect_ok(const Origin& origin, Op op, std::uint32_t index, Exact argument,
                              Exact result, Exact extra) const {
  return {origin,
          {op, index, wrap(argument, info_.width)},
          {Status::Ok, index, wrap(result, info_.width), false, wrap(extra, info_.width)},
          result,
          true,
          extra};
}

void Driver::issue(Expectation expectation) {
  expectation.command.last = expectation.response.last = ++commands_ % kPacketLength == 0;
  expectation.response.overflow = info_.has_overflow && overflow_.raised();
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
    attempt([&] { command != nullptr ? composer_.send(*command) : composer_.drain(); });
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
  using Kind = Composer::Event::Kind;
  while (const std::optional<Composer::Event> event = composer_.pop()) {
    const Completion& completion = event->completion;
    if (event->kind == Kind::Part) {
      measure(event->op, completion);
      continue;
    }
    Expectation expectation = scoreboard_.take(completion);
    const bool is_operation =
        expectation.origin.kind != ItemKind::Array && expectation.command.op != Op::Read;
    if (is_operation) {
      answer(expectation, completion.response);
    }
    if (event->kind == Kind::Composed) {
      expectation.command.op = event->op;  // So that a refusal names the part.
    }
    scoreboard_.check(expectation, completion);
    if (is_operation) {
      if (event->kind == Kind::Whole) {
        measure(event->op, completion);
      }
      count(expectation);
    }
  }
}

void Driver::answer(const Expectation& expectation, const Response& response) {
  const Origin& origin = expectation.origin;
  const ItemKind kind = origin.kind;
  if (!expectation.closes) {
    range_start_ = response.value;
    return;
  }
  if (kind == ItemKind::Update || kind == ItemKind::Set || !options_.on_answer) {
    return;
  }
  if (is_search(kind) && response.status == Status::NotFound) {
    options_.on_answer({origin, std::nullopt});
  }
  if (response.status != Status::Ok) {
    return;
  }
  const Word start = kind == ItemKind::Range ? range_start_ : 0;
  const Answer::Number value{(response.value - start) & word_mask(info_.width), expectation.exact};
  const Answer::Number entry{response.extra, expectation.exact_extra};
  switch (kind) {
    case ItemKind::Select:
      options_.on_answer({origin, response.index});
      break;
    case ItemKind::Take:
      options_.on_answer({origin, response.index, 0, {value, entry}});
      break;
    case ItemKind::Draw:
      options_.on_answer({origin, response.index, 0, {entry, value}});
      break;
    case ItemKind::Bump:
      options_.on_answer({origin, value.value, value.exact, {entry}});
      break;
    default:
      options_.on_answer({origin, value.value, value.exact});
  }
}

void Driver::measure(Op op, const Completion& completion) {
  statistics_.record(op, completion,
                     completion.responded_at - last_response_at_.value_or(completion.accepted_at));
  last_response_at_ = completion.responded_at;
}

void Driver::count(const Expectation& expectation) {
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

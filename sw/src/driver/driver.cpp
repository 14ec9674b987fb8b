#include "uwram/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "commands.hpp"

namespace uwram {
namespace {

/// Every third command carries tlast, so that a stuck, early or late flag shows.
constexpr std::uint64_t kPacketLength = 3;

}  // namespace

Driver::Driver(Machine& machine, DriverOptions options)
    : machine_(&machine),
      info_(machine.info()),
      options_(std::move(options)),
      composer_(machine, info_.capacity()),
      scoreboard_(machine, options_.file),
      statistics_(ProgramStatistics::of_commands(machine.served_program().named)) {
  statistics_.checked = options_.check && machine.served_program().keeps_array;
  if (statistics_.checked) {
    predictor_.emplace(info_);
  }
  statistics_.setup_cycles = machine.cycles();
}

void Driver::apply(const Item& item) {
  if (item.kind == ItemKind::Array) {
    finish();
    load(item);
  } else if (array_ || item.kind == ItemKind::Named) {
    operate(item);
  } else {
    throw WorkloadError(options_.file, item.line, "an operation before any array");
  }
}

void Driver::flush() {
  exchange(nullptr);
  meter_.pause();
}

void Driver::finish() {
  flush();
  if (!array_) {
    return;
  }
  trace(false);
  const Origin array = *array_;
  array_.reset();
  if (!predictor_) {
    return;
  }
  // The core has a word 0 too, which must stay zero.
  for (std::uint32_t word = info_.programmable ? 0 : 1; word <= array.index; ++word) {
    issue(predictor_->last_change(word), Op::Read, word);
    progress(Phase::Checking, word, array.index);
  }
  flush();
  statistics_.words_checked += array.index;
}

void Driver::load(const Item& item) {
  const std::uint32_t n = item.index;
  if (n == 0 || n > info_.capacity()) {
    throw WorkloadError(options_.file, item.line,
                        fmt::format("size {} is outside 1..{}", n, info_.capacity()));
  }
  const Origin array{ItemKind::Array, item.line, operations_, n};
  array_ = array;
  if (predictor_) {
    predictor_->reset(array, item.values);
  }
  statistics_.n = std::max(statistics_.n, n);
  ++statistics_.arrays;

  const std::optional<Window>& window = options_.trace;
  trace(options_.trace_setup && window && window->holds(operations_) &&
        window->holds(operations_ + 1));
  const std::uint64_t began = machine_->cycles();
  // Only the check of the memory would show a `clear` that leaves anything but zeros.
  const bool writes_zeros = info_.programmable && !predictor_;
  issue(array, Op::Clear, n);
  detail::send_entries(
      item.values, info_, writes_zeros,
      [&](Op op, std::uint32_t index, Exact value) { issue(array, op, index, value); },
      [&](std::uint32_t index) { progress(Phase::Loading, index, n); });
  flush();
  statistics_.setup_cycles += machine_->cycles() - began;
}

void Driver::operate(const Item& item) {
  const Origin origin{item.kind, item.line,  ++operations_, item.index,
                      item.last, item.value, item.delta};
  if (options_.trace && options_.trace->holds(origin.number)) {
    trace(true);
  }
  if (is_search(item.kind)) {
    require_select_defined(origin);
  }
  detail::send_operation(origin, [&](Op op, std::uint32_t index, Exact value, bool closes) {
    issue(origin, op, index, value, closes);
  });
  progress(Phase::Running);
}

void Driver::require_select_defined(const Origin& origin) {
  if (const auto cause = predictor_ ? predictor_->why_select_is_undefined() : std::nullopt) {
    finish();
    const std::string text = fmt::format("{} is undefined while {}", name(origin.kind), *cause);
    if (predictor_->has_negative_entry()) throw WorkloadError(options_.file, origin.line, text);
    throw MachineTooSmall(options_.file, origin.line, text, MachineTooSmall::Lack::Width);
  }
}

void Driver::issue(const Origin& origin, Op op, std::uint32_t index, Exact value, bool closes) {
  const Command command{op, index, wrap(value, info_.width), ++commands_ % kPacketLength == 0,
                        op == Op::Take ? wrap(origin.delta, info_.width) : 0};
  Expectation expectation{origin, command, {Status::Ok, 0, 0, command.last}, 0, closes, 0, false};
  if (predictor_) {
    predictor_->fill_in(expectation);
  }
  if (index > word_mask(kIndexBits)) {
    flush();
    throw WorkloadError(
        options_.file, origin.line,
        fmt::format("index {} does not fit a command's {} bits", index, kIndexBits));
  }
  scoreboard_.expect(expectation);
  composer_.set_operation(origin.kind == ItemKind::Array || op == Op::Read ? 0 : origin.number);
  exchange(&expectation.command);
  if (scoreboard_.outstanding() >= detail::kMostOutstanding) {
    flush();
  }
}

/// Sends the command, or with none waits for all responses; then checks those that have come.
void Driver::exchange(const Command* command) {
  std::optional<std::string> fault;
  bool is_assertion = false;
  const auto attempt = [&](const auto& step) {
    try {
      step();
    } catch (const MachineError& error) {
      if (!fault) is_assertion = dynamic_cast<const RtlAssertionError*>(&error) != nullptr;
      fault = fault.value_or(error.what());
    }
  };
  try {
    attempt([&] { command != nullptr ? composer_.send(*command) : composer_.drain(); });
    attempt([&] { collect(); });  // What came before a hang counts, and may hold the first fault.
    if (fault && is_assertion) {
      scoreboard_.report_assertion(*fault);
    }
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
      meter_.record(statistics_, event->op, completion);
      continue;
    }
    Expectation expectation = scoreboard_.take(completion);
    const bool is_operation =
        expectation.origin.kind != ItemKind::Array && expectation.command.op != Op::Read;
    if (event->kind == Kind::Composed) {
      expectation.command.op = event->op;  // So that a refusal names the part.
    }
    if (is_operation) {
      answer(expectation, completion.response);
    }
    scoreboard_.check(expectation, completion);
    if (is_operation) {
      if (event->kind == Kind::Whole) {
        meter_.record(statistics_, event->op, completion);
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
  if (response.status == Status::NotFound && expectation.may_find_nothing()) {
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
    case ItemKind::Named:
      options_.on_answer({origin, value.value, 0, {{response.index}}});
      break;
    case ItemKind::Bump:
      options_.on_answer({origin, value.value, value.exact, {entry}});
      break;
    default:
      options_.on_answer({origin, value.value, value.exact});
  }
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

void Driver::progress(Phase phase, std::uint32_t done, std::uint32_t total) const {
  if (options_.on_progress) {
    options_.on_progress(phase, done, total);
  }
}

}  // namespace uwram

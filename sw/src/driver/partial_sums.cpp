#include "uwram/partial_sums.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "uwram/composer.hpp"

namespace uwram {
namespace {

using Kind = Operation::Kind;
using std::to_string;

void check_within(const char* what, std::size_t number, std::size_t least, std::size_t most) {
  if (number < least || number > most) {
    throw std::out_of_range(std::string(what) + " " + to_string(number) + " is outside " +
                            to_string(least) + ".." + to_string(most));
  }
}

void check_select(const MachineInfo& info) {
  if (!info.has_select) {
    throw std::invalid_argument("this machine was built without select");
  }
}

/// The index has been checked, so it fits.
Command command(Op op, std::size_t index, Word value = 0) {
  return {op, static_cast<std::uint32_t>(index), value};
}

/// Adds `change` to an entry, starting with `first`, which is an update or a bump.
void append_addition(std::vector<Command>& commands, Op first, std::size_t index, Exact change,
                     const MachineInfo& info) {
  for (const Word delta : deltas_for(change, info)) {
    commands.push_back(command(std::exchange(first, Op::Update), index, delta));
  }
}

/// A target too wide for a command is above every total, so the machine is not asked.
bool is_beyond_any_total(const Operation& operation, const MachineInfo& info) {
  return (operation.kind == Kind::Select || operation.kind == Kind::Take) &&
         operation.target > word_mask(info.width);
}

void append(std::vector<Command>& commands, const Operation& operation, const MachineInfo& info) {
  switch (operation.kind) {
    case Kind::Sum:
      commands.push_back(command(Op::Sum, operation.index));
      break;
    case Kind::Update:
      append_addition(commands, Op::Update, operation.index, operation.delta, info);
      break;
    case Kind::Access:
      commands.push_back(command(Op::Access, operation.index));
      break;
    case Kind::Range:
      commands.push_back(command(Op::Sum, operation.index - 1));
      commands.push_back(command(Op::Sum, operation.last));
      break;
    case Kind::Select:
      commands.push_back(command(Op::Select, 0, operation.target));
      break;
    case Kind::Set:
      commands.push_back(command(Op::Set, operation.index, wrap(operation.delta, info.width)));
      break;
    case Kind::Bump:
      append_addition(commands, Op::Bump, operation.index, operation.delta, info);
      break;
    case Kind::Take:
      commands.push_back(command(Op::Take, 0, operation.target));
      commands.back().extra = deltas_for(operation.delta, info).front();
      break;
    case Kind::Draw:
      commands.push_back(command(Op::Draw, 0, operation.target));
      break;
  }
}

/// The operation's responses begin at `first`.
Result interpret(Kind kind, const std::vector<Response>& responses, std::size_t first, Word mask) {
  const Response& response = responses[first];
  Result result;
  if (response.status != Status::Ok) {
    return result;
  }
  switch (kind) {
    case Kind::Range:
      result.value = (responses[first + 1].value - response.value) & mask;
      break;
    case Kind::Select:
      result.selection = Selection{response.index, response.value};
      break;
    case Kind::Bump:
    case Kind::Take:
      result.share = Share{response.index, response.value, response.extra};
      break;
    case Kind::Draw:
      result.drawn = Drawn{response.index, response.extra, response.value};
      break;
    default:
      result.value = response.value;
  }
  return result;
}

}  // namespace

PartialSums::PartialSums(std::unique_ptr<Machine> machine, std::size_t size)
    : machine_(std::move(machine)) {
  if (!machine_) {
    throw std::invalid_argument("PartialSums needs a machine");
  }
  info_ = machine_->info();
  reset(size);
}

void PartialSums::reset(std::size_t size) {
  check_size(size);
  exchange({command(Op::Clear, size)});
  size_ = size;
}

void PartialSums::assign(const std::vector<std::int64_t>& values) {
  check_size(values.size());
  // A core builds the tree in place, which is quicker than an update for each entry.
  std::vector<Command> commands;
  for (std::size_t i = 0; i < values.size(); ++i) {
    check_value(values[i]);
    if (values[i] == 0) {
      continue;
    }
    if (info_.programmable) {
      commands.push_back(command(Op::Write, i + 1, wrap(values[i], width())));
    } else {
      append_addition(commands, Op::Update, i + 1, values[i], info_);
    }
  }
  if (info_.programmable) {
    commands.push_back(command(Op::Build, 0));
  }
  reset(values.size());
  exchange(commands);
}

bool PartialSums::overflowed() const {
  if (!info_.has_overflow) {
    throw std::invalid_argument("this machine has no overflow flag; see info().has_overflow");
  }
  return overflowed_;
}

std::vector<Result> PartialSums::run(const std::vector<Operation>& batch) {
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const auto placed = [i](const std::exception& error) {
      return "batch[" + to_string(i) + "]: " + error.what();
    };
    try {
      check(batch[i]);
    } catch (const std::out_of_range& error) {
      throw std::out_of_range(placed(error));
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(placed(error));
    }
  }
  return perform(batch);
}

Result PartialSums::run_one(const Operation& operation) {
  check(operation);
  return perform({operation}).front();
}

void PartialSums::check(const Operation& operation) const {
  switch (operation.kind) {
    case Kind::Sum:
      check_within("sum: index", operation.index, 0, size_);
      break;
    case Kind::Update:
      check_within("update: index", operation.index, 1, size_);
      check_value(operation.delta);
      break;
    case Kind::Access:
      check_within("access: index", operation.index, 1, size_);
      break;
    case Kind::Range:
      check_within("range: first index", operation.index, 1, size_);
      check_within("range: last index", operation.last, operation.index, size_);
      break;
    case Kind::Set:
    case Kind::Bump:
      check_within(operation.kind == Kind::Set ? "set: index" : "bump: index", operation.index, 1,
                   size_);
      check_value(operation.delta);
      break;
    case Kind::Select:
      check_select(info_);
      break;
    case Kind::Take:
      check_select(info_);
      check_value(operation.delta);
      break;
    case Kind::Draw:
      check_select(info_);
      if (operation.target > word_mask(width())) {
        throw std::invalid_argument("draw: " + to_string(operation.target) + " does not fit in " +
                                    to_string(width()) + " bits");
      }
      break;
  }
}

void PartialSums::check_size(std::size_t size) const { check_within("size", size, 1, capacity()); }

void PartialSums::check_value(std::int64_t value) const {
  const Word magnitude = value < 0 ? -static_cast<Word>(value) : static_cast<Word>(value);
  if (magnitude > word_mask(width())) {
    throw std::invalid_argument(to_string(value) + " does not fit in " + to_string(width()) +
                                " bits");
  }
}

std::vector<Result> PartialSums::perform(const std::vector<Operation>& batch) {
  std::vector<Command> commands;
  std::vector<Response> responses;
  const auto flush = [&] {
    const std::vector<Response> more = exchange(commands);
    responses.insert(responses.end(), more.begin(), more.end());
    commands.clear();
  };
  std::vector<std::size_t> firsts;
  firsts.reserve(batch.size());
  for (const Operation& operation : batch) {
    firsts.push_back(responses.size() + commands.size());
    if (is_beyond_any_total(operation, info_)) {
      continue;
    }
    append(commands, operation, info_);
    if (operation.kind == Kind::Take && deltas_for(operation.delta, info_).size() > 1) {
      // The rest of a delta too large for one command has to wait for the index.
      const Exact rest = Exact{operation.delta} - to_signed(commands.back().extra, width());
      flush();
      if (responses.back().status == Status::Ok) {
        append_addition(commands, Op::Update, responses.back().index, rest, info_);
      }
    }
  }
  flush();

  std::vector<Result> results(batch.size());
  for (std::size_t i = 0; i < batch.size(); ++i) {
    if (!is_beyond_any_total(batch[i], info_)) {
      results[i] = interpret(batch[i].kind, responses, firsts[i], word_mask(width()));
    }
  }
  return results;
}

std::vector<Response> PartialSums::exchange(const std::vector<Command>& commands) {
  // What an exchange that threw left behind must not pass for this one's answers.
  machine_->drain();
  while (machine_->pop()) {
  }

  Composer composer(*machine_, static_cast<std::uint32_t>(size_));
  std::vector<Response> responses;
  responses.reserve(commands.size());
  std::string refusal;
  const auto collect = [&] {
    while (const std::optional<Composer::Event> event = composer.pop()) {
      const Response& response = event->completion.response;
      const bool may_find_nothing =
          event->op == Op::Select || event->op == Op::Take || event->op == Op::Draw;
      if (refusal.empty() && response.status != Status::Ok &&
          (response.status != Status::NotFound || !may_find_nothing)) {
        refusal = std::string(name(event->op)) + ": " + std::string(name(response.status));
      }
      overflowed_ = response.overflow;
      if (event->kind != Composer::Event::Kind::Part) {
        responses.push_back(response);
      }
    }
  };
  for (const Command& next : commands) {
    composer.send(next);
    collect();
  }
  composer.drain();
  collect();

  if (responses.size() != commands.size()) {
    throw MachineError("the machine gave " + to_string(responses.size()) + " responses to " +
                       to_string(commands.size()) + " commands");
  }
  if (!refusal.empty()) {
    throw MachineError("the machine refused " + refusal);
  }
  return responses;
}

}  // namespace uwram

#include "uwram/partial_sums.hpp"

#include <stdexcept>
#include <string>
#include <utility>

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

/// The index has been checked, so it fits.
Command command(Op op, std::size_t index, Word value = 0) {
  return {op, static_cast<std::uint32_t>(index), value};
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
  const Op store = info_.programmable ? Op::Write : Op::Update;
  std::vector<Command> commands;
  for (std::size_t i = 0; i < values.size(); ++i) {
    check_value(values[i]);
    if (values[i] != 0) {
      commands.push_back(command(store, i + 1, static_cast<Word>(values[i]) & word_mask(width())));
    }
  }
  if (info_.programmable) {
    commands.push_back(command(Op::Build, 0));
  }
  reset(values.size());
  exchange(commands);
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
    case Kind::Select:
      if (!info_.has_select) {
        throw std::invalid_argument("this machine was built without select");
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
  const Word mask = word_mask(width());
  std::vector<Command> commands;
  commands.reserve(batch.size());
  for (const Operation& operation : batch) {
    switch (operation.kind) {
      case Kind::Sum:
        commands.push_back(command(Op::Sum, operation.index));
        break;
      case Kind::Update:
        commands.push_back(
            command(Op::Update, operation.index, static_cast<Word>(operation.delta) & mask));
        break;
      case Kind::Access:
        commands.push_back(command(Op::Access, operation.index));
        break;
      case Kind::Range:
        commands.push_back(command(Op::Sum, operation.index - 1));
        commands.push_back(command(Op::Sum, operation.last));
        break;
      case Kind::Select:
        // A target too wide for a command is above every total.
        if (operation.target <= mask) {
          commands.push_back(command(Op::Select, 0, operation.target));
        }
        break;
    }
  }

  const std::vector<Response> responses = exchange(commands);
  auto next = responses.begin();
  std::vector<Result> results;
  results.reserve(batch.size());
  for (const Operation& operation : batch) {
    Result& result = results.emplace_back();
    if (operation.kind == Kind::Range) {
      const Word start = (next++)->value;
      result.value = ((next++)->value - start) & mask;
    } else if (operation.kind != Kind::Select) {
      result.value = (next++)->value;
    } else if (operation.target <= mask) {
      const Response& response = *next++;
      if (response.status == Status::Ok) {
        result.selection = Selection{response.index, response.value};
      }
    }
  }
  return results;
}

std::vector<Response> PartialSums::exchange(const std::vector<Command>& commands) {
  // What an exchange that threw left behind must not pass for this one's answers.
  machine_->drain();
  while (machine_->pop()) {
  }

  std::vector<Response> responses;
  responses.reserve(commands.size());
  const auto collect = [&] {
    while (const std::optional<Completion> completion = machine_->pop()) {
      responses.push_back(completion->response);
    }
  };
  for (const Command& next : commands) {
    machine_->send(next);
    collect();
  }
  machine_->drain();
  collect();

  if (responses.size() != commands.size()) {
    throw MachineError("the machine gave " + to_string(responses.size()) + " responses to " +
                       to_string(commands.size()) + " commands");
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const Status status = responses[i].status;
    if (status != Status::Ok && (status != Status::NotFound || commands[i].op != Op::Select)) {
      throw MachineError("the machine refused " + std::string(name(commands[i].op)) + ": " +
                         std::string(name(status)));
    }
  }
  return responses;
}

}  // namespace uwram

#include "uwram/partial_sums.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "batch.hpp"
#include "channel.hpp"
#include "commands.hpp"
#include "uwram/composer.hpp"
#include "uwram/execute.hpp"

namespace uwram {
namespace {

using detail::Batch;
using detail::Channel;
using Purpose = Channel::Purpose;
using std::to_string;
using workload::Argument;

void check_within(const char* what, std::size_t number, std::size_t least, std::size_t most,
                  std::string_view call = "") {
  if (number < least || number > most) {
    throw std::out_of_range(fmt::format("{}{}{} {} is outside {}..{}", call,
                                        call.empty() ? "" : ": ", what, number, least, most));
  }
}

void check_value(Exact value, const MachineInfo& info) {
  if (value < -max_value(info.width) || value > max_value(info.width)) {
    throw std::invalid_argument(fmt::format("{} does not fit in {} bits", value, info.width));
  }
}

void check(const Operation& operation, const PartialSums& sums) {
  const std::size_t size = sums.size();
  const MachineInfo& info = sums.info();
  workload::OperationSpec spec = workload::spec_of(operation.kind);
  if (spec.item == ItemKind::Named) {
    const auto op = static_cast<Op>(operation.last);
    const bool is_declared = is_named(op) && number_of(op) < sums.commands().size();
    if (!is_declared && op != Op::User0 && op != Op::User1) {
      throw std::invalid_argument("this named command is another program's");
    }
    spec.name = name(op, sums.commands());
  }
  if (is_search(spec.item) && !info.has_select) {
    throw std::invalid_argument("this machine was built without select");
  }
  if (is_user(spec.item) && !info.programmable) {
    throw std::invalid_argument("the stream engine runs no microcode, so it has no user commands");
  }
  for (const Argument argument : spec.arguments) {
    if (argument == Argument::Prefix || argument == Argument::Entry) {
      check_within("index", operation.index, argument == Argument::Entry ? 1 : 0, size, spec.name);
    } else if (argument == Argument::UserIndex) {
      check_within("index", operation.index, 0, word_mask(kIndexBits), spec.name);
    } else if (argument == Argument::First) {
      check_within("first index", operation.index, 1, size + 1, spec.name);
    } else if (argument == Argument::Last) {
      check_within("last index", operation.last, operation.index - 1, size, spec.name);
    } else if (argument == Argument::Value || argument == Argument::Delta) {
      check_value(operation.exact_delta(), info);
    } else if (argument == Argument::Random && operation.target > word_mask(info.width)) {
      throw std::invalid_argument(
          fmt::format("{}: {} does not fit in {} bits", spec.name, operation.target, info.width));
    }
  }
}

void check_at(std::size_t position, const Operation& operation, const PartialSums& sums) {
  const auto placed = [position](const std::exception& error) {
    return "batch[" + to_string(position) + "]: " + error.what();
  };
  try {
    check(operation, sums);
  } catch (const std::out_of_range& error) {
    throw std::out_of_range(placed(error));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(placed(error));
  }
}

}  // namespace

PartialSums::PartialSums(std::unique_ptr<Machine> machine, std::size_t size) {
  if (!machine) {
    throw std::invalid_argument("PartialSums needs a machine");
  }
  info_ = machine->info();
  channel_ = std::make_unique<Channel>(std::move(machine));
  reset(size);
}

PartialSums::PartialSums(PartialSums&& other) noexcept = default;
PartialSums& PartialSums::operator=(PartialSums&& other) noexcept = default;
PartialSums::~PartialSums() = default;

std::size_t PartialSums::size() const { return channel_->size(); }

std::uint64_t PartialSums::cycles() const { return channel_->cycles(); }

void PartialSums::reset(std::size_t size) {
  const Channel::Call call(*channel_);
  applied_ = 0;
  check_within("size", size, 1, capacity());
  channel_->clear(static_cast<std::uint32_t>(size));
}

void PartialSums::assign(const std::vector<std::int64_t>& values) {
  assign_exact(std::vector<Exact>(values.begin(), values.end()));
}

void PartialSums::assign_exact(const std::vector<Exact>& values) {
  const Channel::Call call(*channel_);
  applied_ = 0;
  check_within("size", values.size(), 1, capacity());
  for (const Exact value : values) {
    check_value(value, info_);
  }
  channel_->clear(static_cast<std::uint32_t>(values.size()));
  channel_->begin(Purpose::Setup);
  const auto send = [this](Op op, std::uint32_t index, Exact value) {
    if (op != Op::Update) {
      channel_->send({op, index, wrap(value, info_.width)});
      return;
    }
    for (const Word delta : deltas_for(value, info_)) {
      channel_->send({op, index, delta});
    }
  };
  try {
    detail::send_entries(values, info_, writes_zeros_, send, [this](std::uint32_t index) {
      applied_ = index;
      channel_->throw_if_interrupted();
      while (channel_->pop()) {
      }
    });
  } catch (...) {
    if (info_.programmable) {
      channel_->defer({Op::Build});  // The words so far are no structure yet.
    }
    throw;
  }
  channel_->settle();
}

const NamedCommands& PartialSums::commands() const { return channel_->served_program().named; }

Operation PartialSums::command(std::string_view name, std::size_t index, std::int64_t value) const {
  std::vector<Op> ops;
  ops.reserve(commands().size() + 2);
  for (std::size_t i = 0; i < commands().size(); ++i) ops.push_back(named_op(i));
  ops.insert(ops.end(), {Op::User0, Op::User1});
  std::vector<std::string_view> names;
  for (const Op op : ops) {
    names.push_back(uwram::name(op, commands()));
    if (names.back() == name) {
      return {Operation::Kind::Named, index, static_cast<std::size_t>(op), value};
    }
  }
  throw std::invalid_argument(
      fmt::format("the program has no command '{}'; choose from {}", name, fmt::join(names, ", ")));
}

bool PartialSums::overflowed() const {
  if (!info_.has_overflow) {
    throw std::invalid_argument("this machine has no overflow flag; see info().has_overflow");
  }
  const Channel::Call call(*channel_);
  channel_->begin(Purpose::Inspection);
  return channel_->overflowed();
}

std::vector<Result> PartialSums::run(const std::vector<Operation>& batch) {
  std::vector<Result> results;
  results.reserve(batch.size());
  run(
      batch.size(), [&batch](std::size_t position) { return batch[position]; },
      [&results](std::size_t /*position*/, const Result& result) { results.push_back(result); });
  return results;
}

void PartialSums::run(std::size_t count, const Source& source, const Sink& sink) {
  const Channel::Call call(*channel_);
  applied_ = 0;
  // It is checked again when it runs, in case the source has changed its mind.
  const Source checked = [&](std::size_t position) {
    channel_->poll(position);
    const Operation operation = source(position);
    check_at(position, operation, *this);
    return operation;
  };
  for (std::size_t position = 0; position < count; ++position) {
    checked(position);
  }
  perform(count, checked, sink, /*is_batch=*/true);
}

Result PartialSums::run_one(const Operation& operation) {
  const Channel::Call call(*channel_);
  applied_ = 0;
  check(operation, *this);
  Result only;
  perform(
      1, [&operation](std::size_t /*position*/) { return operation; },
      [&only](std::size_t /*position*/, const Result& result) { only = result; },
      /*is_batch=*/false);
  return only;
}

void PartialSums::perform(std::size_t count, const Source& source, const Sink& sink,
                          bool is_batch) {
  channel_->begin(Purpose::Operations);
  Batch batch(*channel_, sink, is_batch);
  const auto account = [&] {
    applied_ = batch.applied();
    channel_->count_operations(applied_);
  };
  try {
    for (std::size_t position = 0; position < count; ++position) {
      batch.add(source(position));
    }
    batch.finish();
  } catch (...) {
    account();
    throw;
  }
  account();
}

std::vector<Word> PartialSums::read_memory(std::size_t first, std::size_t count) {
  const Channel::Call call(*channel_);
  const std::size_t last = info_.programmable ? capacity() : size();
  check_within("read_memory: address", first, info_.programmable ? 0 : 1, last);
  check_within("read_memory: count", count, 0, last - first + 1);
  channel_->begin(Purpose::Inspection);
  return uwram::read_memory(channel_->machine(), static_cast<std::uint32_t>(first),
                            static_cast<std::uint32_t>(count));
}

void PartialSums::write_memory(std::size_t first, const std::vector<Word>& words) {
  const Channel::Call call(*channel_);
  if (!info_.programmable) {
    throw std::invalid_argument("the stream engine's memory cannot be written; use set or assign");
  }
  check_within("write_memory: address", first, 0, capacity());
  check_within("write_memory: count", words.size(), 0, capacity() - first + 1);
  for (const Word word : words) check_value(Exact{word}, info_);
  channel_->begin(Purpose::Inspection);
  uwram::write_memory(channel_->machine(), static_cast<std::uint32_t>(first), words);
}

const Statistics& PartialSums::statistics() const { return channel_->statistics(); }

const ProgramStatistics& PartialSums::program_statistics() const { return channel_->statistics(); }

void PartialSums::reset_statistics() {
  const Channel::Call call(*channel_);
  channel_->reset_statistics();
}

void PartialSums::set_profile(Profile* profile) {
  const Channel::Call call(*channel_);
  channel_->set_profile(profile);
}

void PartialSums::set_limit(std::uint64_t limit) {
  const Channel::Call call(*channel_);
  channel_->set_limit(limit);
}

void PartialSums::close_wave() {
  const Channel::Call call(*channel_);
  channel_->machine().close_wave(true);
}

void PartialSums::set_poll(const std::function<void()>& poll) {
  const Channel::Call call(*channel_);
  channel_->set_poll(poll);
}

}  // namespace uwram

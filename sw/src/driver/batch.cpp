#include "batch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "commands.hpp"

namespace uwram::detail {
namespace {

using Kind = ItemKind;
using std::to_string;

/// The operation has been checked, so its indices fit.
Origin origin_of(const Operation& operation) {
  Origin origin{workload::spec_of(operation.kind).item};
  origin.index = static_cast<std::uint32_t>(operation.index);
  origin.last = static_cast<std::uint32_t>(operation.last);
  origin.delta = operation.exact_delta();
  origin.value = is_search(origin.kind) ? Exact{operation.target} : origin.delta;
  return origin;
}

/// The operation's responses are the first of `answers`.
Result interpret(Kind kind, const std::deque<Composer::Event>& answers, Word mask) {
  const Response& response = answers[0].completion.response;
  Result result;
  if (response.status != Status::Ok) {
    return result;
  }
  switch (kind) {
    case Kind::Range:
      result.value = (answers[1].completion.response.value - response.value) & mask;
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
    case Kind::Named:
      result.selection = Selection{response.index, response.value};
      [[fallthrough]];
    default:
      result.value = response.value;
  }
  return result;
}

/// As a user would call it, such as "update(3, -2)".
std::string as_call(const Origin& operation, const NamedCommands& named) {
  return fmt::format("{}({})", workload::keyword_of(operation, named),
                     fmt::join(workload::numbers_of(operation), ", "));
}

}  // namespace

Batch::Batch(Channel& channel, const PartialSums::Sink& sink, bool numbered)
    : channel_(&channel),
      info_(channel.info()),
      composer_(channel, channel.size()),
      sink_(&sink),
      numbered_(numbered) {}

void Batch::add(const Operation& operation) {
  const std::size_t before = sent_;
  const Origin origin = origin_of(operation);
  composer_.set_operation(channel_->statistics().operations + delivered_ + pending_.size() + 1);
  // A target too wide for a command is above every total, so the machine is not asked.
  if (!is_search(origin.kind) || operation.target <= word_mask(info_.width)) {
    send_commands(origin);
  }
  pending_.push_back({origin, sent_ - before});
  channel_->throw_if_interrupted();
  if (pending_.size() >= kMostOutstanding) {
    wait();
  }
  collect();
  deliver();
}

void Batch::finish() {
  wait();
  deliver();
  channel_->settle();
  if (refusal_) {
    channel_->throw_refusal(refusal_->subject, refusal_->op, refusal_->status);
  }
}

std::size_t Batch::applied() const {
  std::size_t kept = pending_.size();
  for (std::size_t unsent = composer_.unsent_sets(); unsent != 0 && kept != 0;) {
    if (pending_[--kept].operation.kind == Kind::Set) {
      --unsent;
    }
  }
  return delivered_ + kept;
}

void Batch::send(Op op, std::uint32_t index, Word value, Word extra) {
  ++sent_;
  composer_.send({op, index, value, false, extra});
}

void Batch::send_commands(const Origin& operation) {
  send_operation(operation, [&](Op op, std::uint32_t index, Exact value, bool /*closes*/) {
    if (op == Op::Take) {
      send_take(wrap(value, info_.width), operation.delta);
    } else if (op == Op::Update || op == Op::Bump) {
      for (const Word delta : deltas_for(value, info_)) {
        send(std::exchange(op, Op::Update), index, delta);
      }
    } else {
      send(op, index, wrap(value, info_.width));
    }
  });
}

void Batch::send_take(Word target, Exact change) {
  const std::vector<Word> deltas = deltas_for(change, info_);
  if (deltas.size() == 1) {
    send(Op::Take, 0, target, deltas.front());
    return;
  }
  // The rest of a delta too large for one command has to wait for the index. Only the stream engine
  // needs this, and its commands are short, so an interruption can wait until the take is whole.
  wait();
  const Channel::Unpolled whole(*channel_);
  send(Op::Take, 0, target, deltas.front());
  wait();
  const Response found = answers_.back().completion.response;
  for (std::size_t i = 1; i < deltas.size() && found.status == Status::Ok; ++i) {
    send(Op::Update, found.index, deltas[i]);
  }
}

/// Returns when every command has been answered.
void Batch::wait() {
  composer_.drain();
  collect();
  if (answered_ != sent_) {
    throw MachineError("the machine gave " + to_string(answered_) + " responses to " +
                       to_string(sent_) + " commands");
  }
}

void Batch::collect() {
  while (const std::optional<Composer::Event> event = composer_.pop()) {
    if (event->kind != Composer::Event::Kind::Part) {
      answers_.push_back(*event);
      ++answered_;
    }
  }
}

/// Hands over the results of the operations whose commands have all been answered.
void Batch::deliver() {
  while (!pending_.empty() && pending_.front().commands <= answers_.size()) {
    const Pending& oldest = pending_.front();
    if (oldest.commands == 0) {
      (*sink_)(delivered_, {});
    } else if (!is_refused(oldest)) {
      (*sink_)(delivered_, interpret(oldest.operation.kind, answers_, word_mask(info_.width)));
    }
    for (std::size_t i = 0; i < oldest.commands; ++i) {
      answers_.pop_front();
    }
    pending_.pop_front();
    ++delivered_;
  }
}

/// Keeps the first refusal for the end. A stop ends the batch, since nothing more would be served.
bool Batch::is_refused(const Pending& pending) {
  for (std::size_t i = 0; i < pending.commands; ++i) {
    const Op op = answers_[i].op;
    const Status status = answers_[i].completion.response.status;
    const bool may_find_nothing = op == Op::Select || op == Op::Take || op == Op::Draw ||
                                  pending.operation.kind == Kind::Named;
    if (status == Status::Ok || (status == Status::NotFound && may_find_nothing)) {
      continue;
    }
    if (refusal_ && !is_stop(status)) {
      return true;
    }
    const std::string place = numbered_ ? "batch[" + to_string(delivered_) + "]: " : "";
    refusal_ = {place + as_call(pending.operation, channel_->served_program().named), op, status};
    if (is_stop(status)) {
      pending_.clear();
      channel_->settle();
      channel_->throw_refusal(refusal_->subject, op, status);
    }
    return true;
  }
  return false;
}

}  // namespace uwram::detail

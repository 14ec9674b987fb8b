#include "bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "engine.hpp"

namespace uwram::test {
namespace {

std::string describe(const Response& response) {
  return fmt::format("{}, index {}, value {}, extra {}, overflow {}, tlast {}",
                     name(response.status), response.index, response.value, response.extra,
                     response.overflow, response.last);
}

MachineInfo info_of(const Config& config) {
  MachineInfo info;
  info.width = config.width;
  info.log_capacity = config.log_capacity;
  info.has_select = config.has_select;
  info.has_set = config.has(kSet);
  info.has_bump = config.has(kBump);
  info.has_take = config.has(kTake);
  info.has_draw = config.has(kDraw);
  info.has_overflow = config.has(kOverflow);
  return info;
}

}  // namespace

unsigned Config::latency() const {
  if (wide()) {
    const unsigned levels = (log_capacity + log_radix - 1) / log_radix;
    if (low_latency) return 2 + levels + (has(kSet) ? 2 : 0) + (has(kDraw) ? 2 : 0);
    return 7 + 5 * (levels - 1) + (has(kSet) ? 5 : 0) + (has(kDraw) ? 4 : 0);
  }
  unsigned stages = 0;
  while (1U << stages < log_capacity) ++stages;
  return has_select ? 4 * log_capacity + 6 : 8 + stages;
}

std::string Config::describe() const {
  return fmt::format(
      "WordBits {}, LogCapacity {}, HasSelect {:d}, LogRadix {}, extensions {:#x}, LowLatency {:d}",
      width, log_capacity, has_select, log_radix, extensions, low_latency);
}

Bench::Bench(const Config& config, std::unique_ptr<Engine> engine, int seed)
    : config_(config),
      engine_(std::move(engine)),
      golden_(info_of(config)),
      random_(static_cast<std::uint64_t>(seed)) {
  reset();
  wait_until_ready();
}

Bench::~Bench() = default;

void Bench::reset() {
  engine_->tick({true, true, random_command(Mix::Wild), chance(50)});
  golden_.execute({Op::Clear, 0});
  flights_.clear();
  on_offer_.reset();
  refused_.reset();
  spoiled_ = false;
  quiet_clocks_ = 0;
  takes_end_at_ = 0;
}

bool Bench::tick(const Command* offer, bool sink_ready) {
  Inputs inputs{false, offer != nullptr, {}, sink_ready};
  if (offer != nullptr) {
    inputs.command = *offer;
  } else {
    const Word junk = random_();  // A plausible command, which the engine must ignore.
    inputs.command = {static_cast<Op>(junk >> 61), last_index_, junk, (junk & 1) != 0};
    if (config_.extensions != 0) inputs.command.op = static_cast<Op>(junk >> 56 & 0x37);
  }
  inputs.spare = clocks_ % 16;
  const Outputs outputs = engine_->tick(inputs);
  ++clocks_;

  if (refused_ && !(outputs.valid && outputs.response == *refused_)) {
    fail("a response changed under back-pressure");
  }
  refused_.reset();
  if (outputs.valid) {
    quiet_clocks_ = 0;
    if (flights_.empty()) fail("a response came with no command");
    if (sink_ready) {
      take(outputs.response);
    } else {
      refused_ = outputs.response;
    }
  } else {
    if (sink_ready && figures_.latency.count != 0) ++figures_.bubbles;
    const bool waiting = !flights_.empty() || !outputs.ready;
    if (waiting && ++quiet_clocks_ > config_.capacity() + 4 * config_.latency()) fail("hung");
  }

  if (offer == nullptr) return outputs.ready;
  if (!outputs.ready) {
    ++figures_.refusals;
    return false;
  }
  if (offer->op == Op::Take) takes_end_at_ = clocks_ + config_.take_clocks();
  flights_.push_back({*offer, predict(*offer), clocks_});
  on_offer_.reset();
  return true;
}

std::optional<Response> Bench::predict(const Command& command) {
  const bool takes = command.op == Op::Take && config_.has(kTake);
  const bool searches = takes || (command.op == Op::Select && config_.has_select) ||
                        (command.op == Op::Draw && config_.has(kDraw));
  if (command.op == Op::Clear && command.index <= config_.capacity()) spoiled_ = false;
  if (searches && !golden_.select_defined()) {
    spoiled_ = spoiled_ || takes;
    return std::nullopt;
  }
  return spoiled_ ? std::nullopt : std::optional(golden_.execute(command));
}

void Bench::take(const Response& response) {
  const Flight& flight = flights_.front();
  if (flight.expected) {
    if (response != *flight.expected) {
      fail(fmt::format("{} {} {} {} gave {}; expected {}", name(flight.command.op),
                       flight.command.index, flight.command.value, flight.command.extra,
                       describe(response), describe(*flight.expected)));
    }
    ++matched_;
  } else if (response.last != flight.command.last) {
    fail("an undefined answer lost its tlast");
  }
  figures_.latency.add(clocks_ - flight.accepted_at);
  flights_.pop_front();
  last_response_ = response;
}

void Bench::fail(const std::string& what) const {
  throw std::runtime_error(fmt::format("{}, clock {}: {}", config_.describe(), clocks_, what));
}

void Bench::send(const Command& command) {
  if (const std::optional<Command> earlier = on_offer_) {
    while (!tick(&*earlier)) {
    }
  }
  while (!tick(&command)) {
  }
}

void Bench::idle(unsigned clocks) {
  for (; clocks > 0; --clocks) tick(nullptr);
}

void Bench::drain() {
  while (on_offer_) run(1, Mix::Weights);
  while (!flights_.empty()) tick(nullptr);
}

std::uint64_t Bench::wait_until_ready() {
  std::uint64_t waited = 0;
  while (!tick(nullptr)) ++waited;
  return waited;
}

void Bench::check_tree() {
  send({Op::Read, 1});
  for (std::uint32_t index = 2; index <= golden_.size(); ++index) send({Op::Read, index});
}

void Bench::run(std::uint64_t clocks, Mix mix, unsigned idle_percent, unsigned stall_percent) {
  for (; clocks > 0; --clocks) {
    if (!on_offer_ && !chance(idle_percent)) on_offer_ = random_command(mix);
    const std::optional<Command> offer = on_offer_;
    tick(offer ? &*offer : nullptr, !chance(stall_percent));
  }
}

Figures Bench::measure() { return std::exchange(figures_, {}); }

/// Mostly near the one before, so that commands in flight share rows on some levels and not others.
std::uint32_t Bench::random_index() {
  if (aim_ != 0) return aim_;
  const std::uint32_t n = golden_.size();
  const Word dice = random_();
  const std::uint32_t bit = 1U << (dice >> 8) % config_.log_capacity;
  const std::uint32_t key = last_index_ - 1;
  const auto any = static_cast<std::uint32_t>(dice >> 32);
  const std::array<std::uint32_t, 8> keys = {
      key, key ^ bit, key ^ bit, key ^ 1, key | (bit - 1), n - 1 - (any & 1), any, any};
  return last_index_ = keys.at(dice % keys.size()) % n + 1;
}

Word Bench::random_delta(std::uint32_t index) {
  const Word mask = word_mask(config_.width);
  const Word entry = golden_.execute({Op::Access, index}).value;
  const Word room = mask - ((total() - entry) & mask);
  const std::array<Word, 4> limits = {0, std::min<Word>(room, 3), room / 8, room};
  const Word wanted = chance(2) ? room : up_to(limits.at(random_() % limits.size()));
  return (wanted - entry) & mask;
}

/// Mostly at, or one away from, a target where the answer changes.
Word Bench::random_target(std::uint32_t index) {
  const Word target = chance(25) ? up_to(chance(20) ? ~Word{0} : total())
                                 : golden_.execute({Op::Sum, index}).value + up_to(2) - 1;
  return target & word_mask(config_.width);
}

/// Turns most updates into a set or a bump, and most selects into a take or a draw, whether or not
/// the engine has them. Takes come in bursts, so that sets find room between those.
void Bench::extend(Command& command, Mix mix) {
  const Word mask = word_mask(config_.width);
  const Word dice = up_to(2);
  command.extra = random_() & mask;
  if (command.op == Op::Update && dice == 0) {
    command.op = Op::Bump;
  } else if (command.op == Op::Update && dice == 1) {
    if (mix < Mix::Clears && clocks_ + 1 < takes_end_at_) return;
    command.op = Op::Set;
    command.value = (command.value + golden_.execute({Op::Access, command.index}).value) & mask;
  } else if (command.op == Op::Select && dice == 0) {
    command.op = Op::Draw;
    const std::array<Word, 4> fractions = {0, mask, command.extra, command.extra};
    command.value = fractions.at(up_to(3));
  } else if (command.op == Op::Select && dice == 1 && clocks_ / 64 % 2 == 0) {
    if (!golden_.select_defined() && !chance(2)) return;
    command.op = Op::Take;
    if (mix == Mix::Wild || !config_.has(kTake) || !golden_.select_defined()) return;
    const Response found = golden_.execute({Op::Select, 0, command.value});
    if (found.status == Status::Ok) command.extra = random_delta(found.index);
  } else if (mix != Mix::Weights && command.op != Op::Clear && chance(5)) {
    const auto op = static_cast<Op>(static_cast<Word>(command.op) + 16 * up_to(15));
    if (op != Op::Set && op != Op::Bump && op != Op::Take) command.op = op;
  }
}

Command Bench::random_command(Mix mix) {
  const Word dice = random_();
  Command command{static_cast<Op>(dice % 4), random_index(), random_() & word_mask(config_.width),
                  (dice & 4) != 0};
  const Word oddity = mix == Mix::Weights ? ~Word{0} : (dice >> 8) % 256;
  if (oddity < 16) {
    command.op = Op::Read;
  } else if (oddity < 20) {
    command.op = static_cast<Op>(5 + up_to(10));
  } else if (oddity < 22 && mix >= Mix::Clears) {
    command.op = Op::Clear;
    command.index = 1 + up_to(std::min(config_.capacity(), 200U));
  }
  if (command.op == Op::Update && mix != Mix::Wild) command.value = random_delta(command.index);
  if (command.op == Op::Select) command.value = random_target(command.index);
  if (config_.extensions != 0) extend(command, mix);
  if (mix != Mix::Weights && (dice >> 16) % 16 == 0) {
    const auto high = static_cast<std::uint32_t>(config_.capacity()
                                                 << up_to(kIndexBits - 1 - config_.log_capacity));
    const std::array<std::uint32_t, 3> edges = {0, golden_.size() + 1, command.index | high};
    const std::uint32_t edge = edges.at(up_to(2));
    // Clearing the whole of a large engine would take up the run.
    const bool slow =
        command.op == Op::Clear && config_.log_capacity > 9 && edge <= config_.capacity();
    if (!slow) command.index = edge;
  }
  return command;
}

}  // namespace uwram::test

// `make check` on a stream engine, with the bench of tb/rtl/stream.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "rtl/stream/bench.hpp"
#include "rtl/stream/engine.hpp"
#include "rtl/stream/rates.hpp"
#include "steps.hpp"
#include "support/random_words.hpp"

namespace uwram::test {
namespace {

class HarnessEngine final : public Engine {
 public:
  explicit HarnessEngine(std::unique_ptr<Pins> pins) : pins_(std::move(pins)) {}

  Outputs tick(const Inputs& inputs) override {
    // The harness delays reset by a clock.
    if (inputs.reset) pins_->tick({true, false, {}, false});
    const PinOutputs seen = pins_->tick({false, inputs.valid, inputs.command, inputs.ready});
    return {seen.command_ready, seen.response_valid, seen.response};
  }

 private:
  std::unique_ptr<Pins> pins_;
};

Config config_of(const Design& design) {
  const MachineInfo info = design.info();
  const unsigned extensions = (info.has_set ? kSet : 0) | (info.has_bump ? kBump : 0) |
                              (info.has_take ? kTake : 0) | (info.has_draw ? kDraw : 0) |
                              (info.has_overflow ? kOverflow : 0);
  return {info.width,
          info.log_capacity,
          info.has_select,
          design.parameter("ZeroedRams") != 0,
          design.parameter("LogRadix"),
          extensions,
          design.parameter("LowLatency") != 0};
}

Bench power_on(const Design& design, unsigned seed) {
  RtlOptions options;
  options.seed = seed;
  return {config_of(design),
          std::make_unique<HarnessEngine>(design.make_pins(design.info(), options)),
          static_cast<int>(seed)};
}

/// How often to repeat something that sweeps the whole engine, for about `clocks` in all.
unsigned sweeps_within(const Config& config, std::uint32_t clocks, unsigned most) {
  return std::clamp(clocks / config.capacity(), 1U, most);
}

std::string every_entry(const Design& design, unsigned seed) {
  const Config config = config_of(design);
  const std::uint32_t n = config.capacity();
  Bench bench = power_on(design, seed);
  RandomWords random(config.width, seed);
  // The weight moves from entry to entry, so that the total fits any width.
  for (std::uint32_t index = 1; index <= n && config.has_select; ++index) {
    bench.send({Op::Update, index, 1});
    bench.send({Op::Select, 0, 1});
    bench.send({config.has(kTake) ? Op::Take : Op::Update, index,
                config.has(kTake) ? 1 : word_mask(config.width), false, word_mask(config.width)});
  }
  for (std::uint32_t index = 1; index <= n; ++index) {
    bench.send({config.has(kBump) ? Op::Bump : Op::Update, index, random.word() | 1});
  }
  for (std::uint32_t index = 1; index <= n; ++index) {
    bench.send({Op::Access, index});
    bench.send({Op::Update, index, random.word()});
    bench.send({Op::Sum, index});
  }
  for (std::uint32_t index = 1; index <= n && config.has(kSet); ++index) {
    bench.send({Op::Set, index, random.word()});
  }
  bench.check_tree();
  bench.drain();
  return fmt::format("{} commands at all {} indices, and every word read back", bench.matched(), n);
}

std::string full_rate(const Design& design, unsigned seed) {
  const Config config = config_of(design);
  Bench bench = power_on(design, seed);
  bench.run(40'000, Mix::Weights);
  bench.run(40'000, Mix::Legal);
  for (const std::uint32_t index : {1U, config.capacity() / 2 + 1, config.capacity()}) {
    bench.aim_at(index);
    bench.run(600, Mix::Weights);
  }
  check_full_rate(bench, config);
  return fmt::format("{} random commands at one a clock, each with latency {}", bench.matched(),
                     config.latency());
}

std::string engine_back_pressure(const Design& design, unsigned seed) {
  Bench bench = power_on(design, seed);
  check_back_pressure(bench, config_of(design));
  for (const unsigned idle : {0U, 10U, 50U, 95U}) {
    for (const unsigned stall : {0U, 10U, 50U, 95U}) bench.run(3000, Mix::Clears, idle, stall);
  }
  for (unsigned round = 0; round < 20; ++round) {
    bench.run(1000, round % 2 == 0 ? Mix::Wild : Mix::Clears, 10, 10);
    bench.check_tree();
  }
  bench.drain();
  return fmt::format("{} commands under pauses of both sides, with clears and bad commands",
                     bench.matched());
}

std::string engine_resets(const Design& design, unsigned seed) {
  const Config config = config_of(design);
  const auto check_empty = [&config](Bench& bench) {
    bench.wait_until_ready();
    bench.measure();
    bench.send({Op::Sum, config.capacity()});
    bench.run(200, Mix::Legal);
    check_full_rate(bench, config);
  };
  const unsigned states = sweeps_within(config, 1U << 16, 20);
  for (unsigned state = 1; state <= states; ++state) {
    Bench bench = power_on(design, seed + state);
    check_empty(bench);
  }
  Bench bench = power_on(design, seed);
  const unsigned span = 2 * config.latency();
  const unsigned resets = sweeps_within(config, 1U << 19, span);
  for (unsigned k = 1; k <= resets; ++k) {
    if (k % 4 == 0) bench.send({Op::Clear, 2});
    bench.run(k * span / resets, Mix::Weights, 0, k % 3 * 50);
    bench.reset();
    check_empty(bench);
  }
  bench.check_tree();
  bench.drain();
  return fmt::format("{} from random power-on states, and {} with commands in flight", states,
                     resets);
}

}  // namespace

std::vector<CheckStep> engine_steps() {
  return {{"every index", every_entry},
          {"rate and latency", full_rate},
          {"back-pressure", engine_back_pressure},
          {"resets", engine_resets}};
}

}  // namespace uwram::test

// fenwick_stream at its ports. The bench checks every answer; the cases add the rates and
// latencies.
#include <cstdint>
#include <vector>

#include "bench.hpp"
#include "rates.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

TEST_CASE("every size runs any mix at one command a clock, with the documented latency") {
  const auto [width, log_capacity] = GENERATE(table<unsigned, unsigned>({{64, 1},
                                                                         {8, 2},
                                                                         {24, 3},
                                                                         {16, 4},
                                                                         {40, 5},
                                                                         {48, 8},
                                                                         {56, 9},
                                                                         {64, 12},
                                                                         {32, 16},
                                                                         {16, 17},
                                                                         {8, 20},
                                                                         {32, 12}}));
  const Config config{width, log_capacity, GENERATE(false, true)};
  CAPTURE(config.width, config.log_capacity, config.has_select);
  Bench bench(config);

  constexpr unsigned kCommands = 6000;
  const std::uint64_t began = bench.clocks();
  bench.run(kCommands / 2, Mix::Weights);
  bench.run(kCommands / 2, Mix::Legal);
  check_full_rate(bench, config);
  CHECK(bench.matched() == kCommands);
  CHECK(bench.clocks() - began == kCommands + config.latency());

  check_back_pressure(bench, config);
  bench.run(2000, Mix::Clears, 20, 20);
  bench.run(2000, Mix::Wild, 20, 20);
  bench.check_tree();
  bench.drain();
}

TEST_CASE("a million updates to one index take a million clocks") {
  const Config config{16, 4, GENERATE(false, true)};
  Bench bench(config);
  for (Word count = 0; count < 1'000'000; ++count) bench.send({Op::Update, 1, count % 7 + 1});
  bench.check_tree();
  check_full_rate(bench, config);
}

TEST_CASE("a command sees an update from 1 to 8 clocks before it") {
  const Config config{16, 4, GENERATE(false, true)};
  const bool busy = GENERATE(false, true);
  Bench bench(config);
  const auto pair = [&](std::uint32_t first, unsigned distance, Op op, std::uint32_t second) {
    bench.send({Op::Update, first, 3});
    for (unsigned gap = 1; gap < distance; ++gap) {
      busy ? bench.send({Op::Update, (first + 5 * gap) % 16 + 1, 1}) : bench.idle(1);
    }
    bench.send({op, second, op == Op::Select ? bench.total() * second / 16 : 2});
  };
  for (unsigned distance = 1; distance <= 8; ++distance) {
    for (std::uint32_t first = 1; first <= 16; ++first) {
      bench.send({Op::Clear, 0});  // Keeps the total small enough for select.
      bench.wait_until_ready();
      for (std::uint32_t second = 1; second <= 16; ++second) {
        for (const Op op : {Op::Sum, Op::Update, Op::Access, Op::Select, Op::Read}) {
          pair(first, distance, op, second);
        }
      }
      bench.check_tree();
    }
  }
  check_full_rate(bench, config);
}

TEST_CASE("every sequence of four commands on four entries") {
  Bench bench({8, 2, GENERATE(false, true)});
  std::vector<Command> alphabet = {{Op::Clear, 0},     {Op::Clear, 1},     {Op::Clear, 3},
                                   {Op::Select, 0, 0}, {Op::Select, 0, 1}, {Op::Select, 0, 3},
                                   {Op::Select, 0, 5}};
  for (std::uint32_t index = 1; index <= 4; ++index) {
    for (const Op op : {Op::Sum, Op::Update, Op::Access}) alphabet.push_back({op, index, index});
  }
  const std::size_t letters = alphabet.size();
  const std::size_t sequences = letters * letters * letters * letters;
  for (std::size_t sequence = 0; sequence < sequences; ++sequence) {
    for (std::size_t rest = sequence, step = 0; step < 4; ++step, rest /= letters) {
      bench.send(alphabet[rest % letters]);
    }
    bench.check_tree();
    bench.send({Op::Clear, 0});
  }
  bench.drain();
  CHECK(bench.matched() >= 6 * sequences);
}

TEST_CASE("idle and back-pressure patterns lose nothing") {
  const auto [width, log_capacity] = GENERATE(table<unsigned, unsigned>({{8, 2}, {16, 4}}));
  const Config config{width, log_capacity, GENERATE(false, true)};
  Bench bench(config);
  for (const unsigned idle : {0U, 10U, 50U, 95U}) {
    for (const unsigned stall : {0U, 10U, 50U, 95U}) bench.run(3000, Mix::Clears, idle, stall);
  }
  bench.run(70'000, Mix::Clears, 0, 100);  // Longer than any 16-bit count.
  CHECK(bench.unanswered() > config.latency());
  check_back_pressure(bench, config);

  // Once the queue has emptied, no trace of the stalls is left.
  bench.drain();
  bench.idle(4);
  bench.measure();
  bench.run(200, Mix::Legal);
  check_full_rate(bench, config);
}

TEST_CASE("after a pause of any length, the sink never waits for a saturated source") {
  const auto [width, log_capacity] =
      GENERATE(table<unsigned, unsigned>({{64, 1}, {8, 2}, {16, 4}, {40, 5}, {64, 12}}));
  const Config config{width, log_capacity, GENERATE(false, true)};
  CAPTURE(config.log_capacity, config.has_select);
  Bench bench(config);
  for (unsigned pause = 1; pause <= 70; ++pause) {
    CAPTURE(pause);
    bench.run(config.latency() + 2, Mix::Weights);
    bench.run(pause, Mix::Weights, 0, 100);
    bench.run(3 * config.latency(), Mix::Weights);
    bench.drain();
    CHECK(bench.measure().bubbles == 0);
    bench.idle(4);
  }
}

TEST_CASE("a clear in mid-stream takes n from any size to any other") {
  const Config config{16, 4, GENERATE(false, true)};
  Bench bench(config);
  for (std::uint32_t from = 1; from <= 16; ++from) {
    for (std::uint32_t to = 0; to <= 17; ++to) {
      for (const std::uint32_t n : {0U, from, to}) {
        bench.send({Op::Clear, n});
        const std::uint32_t zeroed = n == 0 ? 16 : n;
        CHECK(bench.wait_until_ready() <= (zeroed + 1) / 2 + 3);
        bench.check_tree();
        bench.run(40, Mix::Legal);
      }
    }
  }
  check_full_rate(bench, config);
}

TEST_CASE("every high bit of an index counts, in each command") {
  const Config config{16, 4, GENERATE(false, true)};
  Bench bench(config);
  bench.run(50, Mix::Weights);
  for (unsigned bit = config.log_capacity; bit < kIndexBits; ++bit) {
    for (const Op op : {Op::Sum, Op::Update, Op::Access, Op::Read, Op::Clear}) {
      bench.send({op, 1U << bit | 3, 1});
    }
  }
  bench.drain();
  CHECK(bench.matched() == 50 + 5 * (kIndexBits - config.log_capacity));
  bench.check_tree();
  bench.drain();
}

TEST_CASE("one clock of reset is enough, whatever is under way") {
  const auto [width, log_capacity] = GENERATE(table<unsigned, unsigned>({{8, 2}, {16, 4}}));
  const Config config{width, log_capacity, GENERATE(false, true)};
  const unsigned stall = GENERATE(0U, 50U, 100U);
  Bench bench(config);
  const auto reset_and_check = [&] {
    bench.reset();
    CHECK(bench.wait_until_ready() <= config.capacity() / 2 + 1);
    bench.measure();
    bench.check_tree();
    bench.run(20, Mix::Legal);
    check_full_rate(bench, config);
  };
  for (unsigned phase = 0; phase < 3 * config.latency(); ++phase) {
    CAPTURE(config.log_capacity, config.has_select, stall, phase);
    bench.run(phase, Mix::Weights, 0, stall);
    reset_and_check();

    bench.send({Op::Clear, 3});
    bench.run(phase, Mix::Weights, 0, stall);
    reset_and_check();

    bench.reset();
    bench.run(phase, Mix::Weights, 0, stall);
    reset_and_check();
  }
}

TEST_CASE("no power-on state survives reset") {
  const auto [width, log_capacity] = GENERATE(table<unsigned, unsigned>({{8, 2}, {16, 4}}));
  const Config config{width, log_capacity, GENERATE(false, true)};
  for (int seed = 1; seed <= 200; ++seed) {
    CAPTURE(config.log_capacity, config.has_select, seed);
    Bench bench(config, seed);
    bench.check_tree();
    bench.run(50, Mix::Legal);
    check_full_rate(bench, config);
  }
}

TEST_CASE("no power-on register spoils RAMs that power on as zero") {
  const auto [width, log_capacity] = GENERATE(table<unsigned, unsigned>({{8, 2}, {16, 4}}));
  const Config config{width, log_capacity, GENERATE(false, true), true};
  for (int seed = 1; seed <= 200; ++seed) {
    CAPTURE(config.log_capacity, config.has_select, seed);
    Bench bench(config, seed);
    bench.check_tree();
    bench.run(50, Mix::Legal);
    check_full_rate(bench, config);
  }
}

TEST_CASE("with zeroed RAMs only a reset after the first command sweeps them") {
  const Config config{16, 4, GENERATE(false, true), true};
  CAPTURE(config.has_select);
  Bench bench(config);
  // Power-on waits for the pipeline to drain. The count includes the clock that found it ready.
  CHECK(bench.clocks() == config.latency() + 3);
  bench.reset();
  CHECK(bench.wait_until_ready() == 2);

  for (unsigned round = 0; round < 2; ++round) {
    for (std::uint32_t index = 1; index <= config.capacity(); ++index) {
      bench.send({Op::Update, index, index});
    }
    bench.drain();
    bench.reset();
    CHECK(bench.wait_until_ready() == config.capacity() / 2 + 1);

    const std::uint64_t before = bench.matched();
    bench.check_tree();
    bench.drain();
    CHECK(bench.matched() - before == config.capacity());
  }

  bench.measure();
  bench.run(3000, Mix::Weights);
  bench.run(3000, Mix::Legal);
  check_full_rate(bench, config);
}

TEST_CASE("ten million random commands match the golden model") {
  std::uint64_t matched = 0;
  for (const bool has_select : {false, true}) {
    Bench bench({16, 4, has_select});
    while (bench.matched() < 5'000'000) {
      bench.send({Op::Clear, 0});
      bench.run(5000, Mix::Legal);
      bench.run(3000, Mix::Clears);
      bench.run(1000, Mix::Clears, 10, 10);
      bench.run(1000, Mix::Wild);
    }
    bench.drain();
    matched += bench.matched();
  }
  CHECK(matched >= 10'000'000);
}

}  // namespace
}  // namespace uwram::test

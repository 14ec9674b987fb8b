// fenwick_stream with wide nodes, set, bump, take, draw, the overflow flag and LowLatency. The
// bench checks every answer; the cases add the rates and latencies, and some answers worked out
// from the data sheet.
#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "bench.hpp"
#include "rates.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

constexpr Config kFull{16, 5, true, false, 2, kEveryExtension};
constexpr Config kTiny{8, 2, true, true, 1, kEveryExtension};
constexpr Config kWidest{64, 4, true, true, 3, kEveryExtension};
constexpr Config kQuick{16, 7, true, false, 1, kEveryExtension, true};
constexpr Config kQuickTiny{8, 2, true, true, 1, kEveryExtension, true};

/// The wide engines of stream_bank.sv: every radix, and each switch alone. Most have a top level
/// narrower than the others, and four have that level only. With LowLatency there are rows in both
/// kinds of RAM, and the last two have the longest latency without a spill and the shortest with
/// one.
auto every_engine() {
  return Catch::Generators::values<Config>({kFull,
                                            kTiny,
                                            {8, 2, true, false, 3, 0},
                                            {8, 4, true, true, 2, kTake},
                                            kQuick,
                                            kQuickTiny,
                                            {8, 3, false, false, 2, kSet},
                                            {24, 5, false, false, 3, kBump},
                                            {40, 3, true, false, 1, kDraw},
                                            {8, 1, true, false, 1, kOverflow},
                                            {16, 4, true, false, 4, kBump | kTake},
                                            {32, 9, true, true, 4, 0},
                                            kWidest,
                                            {16, 8, true, false, 4, kBump | kTake, true},
                                            {24, 2, false, false, 2, 0, true},
                                            {40, 9, true, true, 3, kDraw, true},
                                            {8, 10, true, false, 1, kSet, true},
                                            {8, 9, true, false, 1, kSet | kDraw, true}});
}

auto with_every_command() {
  return Catch::Generators::values<Config>({kFull, kTiny, kWidest, kQuick, kQuickTiny});
}

Command take(Word target, Word delta) { return {Op::Take, 0, target, false, delta}; }

Response ask(Bench& bench, const Command& command) {
  bench.send(command);
  bench.drain();
  return bench.last_response();
}

Response ok(std::uint32_t index, Word value, Word extra) {
  return {Status::Ok, index, value, false, extra};
}

/// Reads the tree, and then the plain copy of the entries, which shows only in what a set does.
void check_contents(Bench& bench, const Config& config) {
  bench.check_tree();
  if (config.has(kSet)) {
    for (std::uint32_t index = 1; index <= config.capacity(); ++index)
      bench.send({Op::Set, index, 1});
    bench.check_tree();
  }
  bench.drain();
}

TEST_CASE("each wide engine runs any mix at one command a clock, with the documented latency") {
  const Config config = GENERATE(every_engine());
  INFO(config.describe());
  Bench bench(config);

  constexpr unsigned kCommands = 4000;
  const std::uint64_t began = bench.clocks();
  bench.run(kCommands / 2, Mix::Weights);
  bench.run(kCommands / 2, Mix::Legal);
  check_full_rate(bench, config);
  CHECK(bench.matched() == kCommands);
  CHECK(bench.clocks() - began == kCommands + config.latency());

  check_back_pressure(bench, config);
  bench.run(2000, Mix::Clears, 20, 20);
  bench.run(2000, Mix::Wild, 20, 20);
  check_contents(bench, config);
}

TEST_CASE("a wide engine keeps that rate when every command hits one entry") {
  const Config config = GENERATE(every_engine());
  INFO(config.describe());
  Bench bench(config);
  for (const std::uint32_t index : {1U, config.capacity() / 2 + 1, config.capacity()}) {
    bench.send({Op::Clear, 0});  // So that searches find that entry too.
    bench.drain();
    bench.wait_until_ready();
    bench.measure();
    bench.aim_at(index);
    bench.run(600, Mix::Weights);
    check_full_rate(bench, config);
    check_contents(bench, config);
  }
}

TEST_CASE("set, bump, take and draw give the data sheet's answers") {
  Bench bench(GENERATE(as<Config>(), kFull, kQuick));
  std::uint32_t index = 0;
  for (const Word value : {3, 1, 4, 1}) bench.send({Op::Set, ++index, value});
  CHECK(ask(bench, {Op::Set, 2, 5}) == ok(2, 0, 0));
  CHECK(ask(bench, {Op::Bump, 3, 2}) == ok(3, 8, 4));
  CHECK(ask(bench, take(9, 1)) == ok(3, 8, 6));
  CHECK(ask(bench, {Op::Draw, 0, 0x4000}) == ok(2, 16, 5));
}

TEST_CASE("take and draw at the ends of their ranges") {
  const Config config = GENERATE(with_every_command());
  INFO(config.describe());
  const Word most = word_mask(config.width);
  const std::uint32_t n = config.capacity();
  const Response none{Status::NotFound};
  Bench bench(config);

  CHECK(ask(bench, {Op::Draw, 0, 0}) == none);
  CHECK(ask(bench, {Op::Draw, 0, most}) == none);
  CHECK(ask(bench, take(1, 7)) == none);
  CHECK(ask(bench, take(0, 7)) == ok(1, 0, 0));
  CHECK(ask(bench, take(0, most - 6)) == ok(1, 0, 7));

  bench.send({Op::Set, 2, 5});
  bench.send({Op::Set, n - 1, 4});
  CHECK(ask(bench, {Op::Draw, 0, 0}) == ok(2, 9, 5));
  CHECK(ask(bench, {Op::Draw, 0, most}) == ok(n - 1, 9, 4));
  CHECK(ask(bench, take(10, 1)) == none);
  CHECK(ask(bench, take(most, 1)) == none);
  CHECK(ask(bench, take(9, 1)) == ok(n - 1, 5, 4));

  // With the largest total, a draw's target is r, or 1 for r = 0.
  bench.send({Op::Set, n, most - 10});
  CHECK(ask(bench, {Op::Draw, 0, 10}) == ok(n - 1, most, 5));
  CHECK(ask(bench, {Op::Draw, 0, 11}) == ok(n, most, most - 10));
  CHECK(ask(bench, {Op::Draw, 0, most}) == ok(n, most, most - 10));
  CHECK(ask(bench, take(most, most)) == ok(n, 10, most - 10));
  check_contents(bench, config);
}

// The entries after the first are 1, so a target that is off by one finds another entry.
TEST_CASE("a draw's target is exact") {
  const Config config = GENERATE(with_every_command());
  const Word most = word_mask(config.width);
  std::mt19937_64 random(config.width);
  Bench bench(config);
  for (unsigned round = 0; round < 1000; ++round) {
    const Word total = std::max<Word>(random() & most, 1);
    const Word fraction = random() & most;
    const auto below = static_cast<Word>(
        __extension__ static_cast<unsigned __int128>(total) * fraction >> config.width);
    bench.send({Op::Set, 3, 0});
    bench.send({Op::Set, 1, below});
    bench.send({Op::Set, 2, 1});
    bench.send({Op::Set, 3, total - below - 1});
    REQUIRE(ask(bench, {Op::Draw, 0, fraction}) == ok(2, total, 1));
  }
}

TEST_CASE("a set or a clear waits for the takes in flight, and nothing else waits") {
  const Config config = GENERATE(every_engine());
  if (!config.has(kTake)) return;
  Bench bench(config);
  for (const Op op : {Op::Set, Op::Clear, Op::Update, Op::Bump, Op::Take, Op::Draw, Op::Access}) {
    for (unsigned distance = 1; distance <= config.latency(); ++distance) {
      CAPTURE(config.describe(), op, distance);
      bench.send({Op::Clear, 0});
      bench.send({Op::Update, 2, 9});
      bench.drain();
      bench.measure();

      bench.send(take(4, 3));
      bench.send(take(12, 5));
      bench.idle(distance - 1);
      bench.send({op, 2, 6});
      const bool waits = (op == Op::Set || op == Op::Clear) && distance < config.take_clocks();
      const unsigned wait = waits ? config.take_clocks() - distance : 0;
      if (op != Op::Clear) CHECK(bench.wait_until_ready() == (waits ? wait + 1 : 0));
      bench.drain();
      CHECK(bench.measure().latency.max == config.latency() + wait);

      bench.send({Op::Set, 2, 1});
      bench.send({Op::Sum, 2});
    }
  }
  bench.drain();
}

TEST_CASE("every number but those of the engine's own commands is unsupported") {
  const Config config = GENERATE(every_engine());
  Bench bench(config);
  std::vector<Op> served = {Op::Sum, Op::Update, Op::Access, Op::Clear, Op::Read};
  if (config.has_select) served.push_back(Op::Select);
  if (config.has(kSet)) served.push_back(Op::Set);
  if (config.has(kBump)) served.push_back(Op::Bump);
  if (config.has(kTake)) served.push_back(Op::Take);
  if (config.has(kDraw)) served.push_back(Op::Draw);

  bench.send({Op::Update, 2, 9});
  for (unsigned number = 0; number < (config.extensions != 0 ? 256 : 16); ++number) {
    CAPTURE(config.describe(), number);
    const auto op = static_cast<Op>(number);
    if (std::count(served.begin(), served.end(), op) != 0) continue;
    CHECK(ask(bench, {op, 2, 5, false, 3}) == Response{Status::Unsupported, 2});
  }
  check_full_rate(bench, config);
  check_contents(bench, config);
}

TEST_CASE("the overflow flag rises with the command that overflows, and stays until a clear") {
  const Config config = GENERATE(with_every_command());
  const Word most = word_mask(config.width);
  const auto change = [&](Op op, Word delta) {
    if (op == Op::Take) return take(0, delta & most);
    return Command{op, 1, (op == Op::Set ? 5 + delta : delta) & most};
  };
  Bench bench(config);
  for (const Op op : {Op::Update, Op::Bump, Op::Take, Op::Set}) {
    for (const bool upward : {true, false}) {
      for (const bool too_far : {false, true}) {
        CAPTURE(config.describe(), op, upward, too_far);
        CHECK_FALSE(ask(bench, {Op::Clear, 0}).overflow);
        bench.send({Op::Set, 1, 5});
        if (upward) bench.send({Op::Set, 2, most - 10});
        const Word step = too_far ? 6 : 5;
        // A set's value is unsigned, so here it cannot take the total below zero.
        const bool overflows = too_far && (upward || op != Op::Set);
        CHECK(ask(bench, change(op, upward ? step : -step)).overflow == overflows);
        if (!overflows) continue;

        CHECK(ask(bench, change(Op::Update, upward ? -step : step)).overflow);
        CHECK(ask(bench, {Op::Sum, config.capacity() + 1}).overflow);
        CHECK(ask(bench, {Op::Clear, config.capacity() + 1}).overflow);
      }
    }
  }

  // With another entry negative, it can.
  bench.send({Op::Clear, 0});
  bench.send({Op::Set, 1, 5});
  CHECK_FALSE(ask(bench, {Op::Update, 2, most}).overflow);
  CHECK(ask(bench, {Op::Set, 1, 0}).overflow);
  bench.reset();

  // Commands that fail add nothing to the total.
  bench.send({Op::Set, 1, most - 1});
  for (const Command& command : {Command{Op::Update, 0, 9}, {Op::Set, 0, 9}, take(most, 9)}) {
    CHECK_FALSE(ask(bench, command).overflow);
  }

  // The flag soon rises under random commands, so these runs are short.
  for (unsigned round = 0; round < 200; ++round) {
    bench.send({Op::Clear, 0});
    bench.wait_until_ready();
    bench.run(20, round % 2 == 0 ? Mix::Legal : Mix::Wild);
  }
  bench.drain();
}

TEST_CASE("a wide engine never shows the stale rows beyond n") {
  const Config config = GENERATE(every_engine());
  Bench bench(config);
  for (std::uint32_t n = 1; n <= config.capacity(); n += n < 33 ? 1 : 37 + n / 4) {
    CAPTURE(config.describe(), n);
    bench.send({Op::Clear, 0});
    for (std::uint32_t index = 1; index <= config.capacity(); ++index) {
      bench.send({Op::Update, index, 1 + index % 5});
    }
    bench.send({Op::Clear, n});
    CHECK(bench.wait_until_ready() == config.sweep_clocks(n) + config.clear_clocks());
    bench.send({Op::Sum, n});
    if (config.has(kTake)) bench.send(take(1, 1));  // It finds nothing, by way of stale rows.
    bench.check_tree();
    bench.run(100, Mix::Legal);
    check_contents(bench, config);
  }
}

TEST_CASE("every sequence of three extended commands on four entries") {
  const Config config = GENERATE(as<Config>(), kTiny, kQuickTiny);
  Bench bench(config);
  std::vector<Command> alphabet = {{Op::Clear, 3},     take(0, 2),         take(1, 255),
                                   take(3, 1),         take(5, 2),         {Op::Draw, 0, 0},
                                   {Op::Draw, 0, 170}, {Op::Draw, 0, 255}, {Op::Set, 1, 254}};
  for (std::uint32_t index = 1; index <= 4; ++index) {
    for (const Op op : {Op::Set, Op::Bump, Op::Update}) alphabet.push_back({op, index, index});
  }
  for (const Command& first : alphabet) {
    for (const Command& second : alphabet) {
      for (const Command& third : alphabet) {
        for (const Command& command : {{Op::Clear, 0}, {Op::Update, 2, 1}, first, second, third}) {
          bench.send(command);
        }
        check_contents(bench, config);
      }
    }
  }
  CHECK(bench.matched() > 14 * alphabet.size() * alphabet.size() * alphabet.size());
}

TEST_CASE("one clock of reset empties a wide engine, whatever is under way") {
  const Config config = GENERATE(every_engine());
  if (config.log_capacity > 7) return;
  const bool sink_ready = GENERATE(false, true);
  std::vector<std::vector<Command>> openings = {{{Op::Update, 2, 7}}, {{Op::Clear, 2}}};
  if (config.extensions != 0) {
    openings.push_back({take(1, 3), take(2, 3), {Op::Draw, 0, 9}});
    openings.push_back({take(1, 3), {Op::Set, 1, 4}});
    openings.push_back({take(1, 3), {Op::Clear, 0}});
  }
  Bench bench(config);
  for (const std::vector<Command>& opening : openings) {
    for (unsigned delay = 0; delay <= 2 * config.latency(); ++delay) {
      CAPTURE(config.describe(), sink_ready, opening.back().op, delay);
      bench.send({Op::Update, 1, 9});
      for (const Command& command : opening) bench.send(command);
      for (unsigned clock = 0; clock < delay; ++clock) bench.tick(nullptr, sink_ready);
      bench.reset();
      CHECK(bench.wait_until_ready() == config.sweep_clocks(config.capacity()) + 1);
      bench.measure();
      if (config.has(kSet)) bench.send({Op::Set, 1, 2});  // No take is left to wait for.
      check_contents(bench, config);
      check_full_rate(bench, config);
    }
  }
}

TEST_CASE("no power-on state of a wide engine survives reset") {
  const Config config = GENERATE(every_engine());
  for (int seed = 1; seed <= (config.log_capacity > 5 ? 5 : 60); ++seed) {
    CAPTURE(config.describe(), seed);
    Bench bench(config, seed);
    if (config.zeroed_rams) CHECK(bench.clocks() == config.latency() + 3);
    check_contents(bench, config);
    bench.run(50, Mix::Legal);
    check_full_rate(bench, config);
  }
}

TEST_CASE("a command on offer during a reset leaves nothing in RAMs that are still fresh") {
  const Config config = GENERATE(every_engine());
  if (!config.zeroed_rams) return;
  for (int seed = 1; seed <= 20; ++seed) {
    CAPTURE(config.describe(), seed);
    Bench bench(config, seed);
    bench.reset();
    check_contents(bench, config);
    CHECK(bench.matched() >= config.capacity());
  }
}

TEST_CASE("a million random commands on the wide engines match the golden model") {
  const Config config = GENERATE(every_engine());
  Bench bench(config);
  while (bench.matched() < 60'000) {
    bench.send({Op::Clear, 0});
    bench.run(1000, Mix::Legal);
    bench.run(2000, Mix::Clears);
    for (const unsigned percent : {10U, 50U, 90U})
      bench.run(500, Mix::Clears, 100 - percent, percent);
    bench.run(1000, Mix::Wild);
  }
  bench.drain();
  CHECK(bench.unanswered() == 0);
}

}  // namespace
}  // namespace uwram::test

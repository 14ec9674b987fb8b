// What the Fenwick operations cost at W = 32.
#include <algorithm>
#include <bitset>

#include "bench.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"
#include "uwram/microcode.hpp"

namespace uwram {
namespace {

struct Cost {
  Op op;
  std::uint64_t instructions;
  std::uint64_t latency;
  std::uint64_t interval;  ///< Between responses, back to back.
};

constexpr Cost kSum{Op::Sum, 5, 17, 5};
constexpr Cost kUpdate{Op::Update, 6, 18, 6};

constexpr std::uint32_t kSize = 1U << 16;

std::uint64_t interval(const std::vector<Completion>& done, std::size_t k) {
  return done[k].responded_at - done[k - 1].responded_at;
}

void check_costs(Bench& bench, const std::vector<std::uint32_t>& indices) {
  RandomWords random(bench.width(), indices.back());
  for (const Cost& cost : {kUpdate, kSum}) {
    std::vector<Command> commands;
    for (const std::uint32_t index : indices) commands.push_back({cost.op, index, random.word()});
    const std::vector<Completion> done = bench.check(commands);
    for (std::size_t k = 0; k < done.size(); ++k) {
      CAPTURE(cost.op, indices[k]);
      REQUIRE(done[k].instructions == cost.instructions);
      REQUIRE(done[k].latency() == cost.latency);
      REQUIRE(done[k].conflict_cycles == 0);
      if (k > 0) REQUIRE(interval(done, k) == cost.interval);
    }
  }
}

TEST_CASE("Sum and update meet their cycle targets at any size") {
  Bench bench(32);
  RandomWords random(32);
  for (const std::uint32_t n :
       {1U << 20, 1U, 2U, 3U, 31U, 32U, 33U, 1000U, kSize, 65537U, 131071U}) {
    CAPTURE(n);
    if (n != bench.size()) bench.check({{Op::Clear, n}});
    std::vector<std::uint32_t> indices = {n};
    for (std::uint32_t power = 1; power <= n; power *= 2) {
      for (const std::uint32_t index : {power - 1, power, power + 1, n - power}) {
        indices.push_back(std::clamp(index, 1U, n));
      }
    }
    for (unsigned k = 0; k < std::min(n, 200U); ++k) indices.push_back(1 + random.below(n));
    check_costs(bench, indices);
  }
}

TEST_CASE("Sum and update cost no more at one index, in any mix, or behind a slow command") {
  Bench bench(32);
  RandomWords random(32);
  bench.check({{Op::Clear, kSize}});
  check_costs(bench, std::vector<std::uint32_t>(50, 12345));

  std::vector<Command> commands;
  for (unsigned k = 0; k < 500; ++k) {
    const Op op = random.one_in(8) ? Op::Select : random.one_in(2) ? Op::Sum : Op::Update;
    const std::uint32_t index = random.one_in(2) ? 12345 : 1 + random.below(kSize);
    commands.push_back({op, index, 1 + random.below(3)});
  }
  bench.check({{Op::Clear, kSize}, {Op::Update, 1, 3}});
  const std::vector<Completion> done = bench.check(commands);
  for (std::size_t k = 1; k < done.size(); ++k) {
    CAPTURE(k, commands[k - 1].op, commands[k].op);
    if (commands[k].op == Op::Select) continue;
    const Cost& cost = commands[k].op == Op::Sum ? kSum : kUpdate;
    REQUIRE(done[k].latency() == cost.latency);
    REQUIRE(interval(done, k) == cost.interval);
  }
}

TEST_CASE("Select, and the sums of the other programs, meet their cycle targets") {
  Bench bench(32);
  RandomWords random(32);
  const auto check = [&](Isa isa, const char* program, Op op, const auto& cycles) {
    bench.load(builtin_program(isa, program));
    REQUIRE(bench.status(Op::Start) == Status::Ok);
    std::vector<Command> commands = {{Op::Clear, kSize}};
    for (unsigned k = 0; k < 100; ++k) commands.push_back({Op::Update, 1 + random.below(kSize), 1});
    bench.check(commands);

    commands.clear();
    for (unsigned k = 0; k < 100; ++k) commands.push_back({op, 1 + random.below(kSize), 1 + k});
    const std::vector<Completion> done = bench.check(commands);
    for (std::size_t k = 1; k < done.size(); ++k) {
      CAPTURE(program, op, commands[k].index);
      CHECK(interval(done, k) == cycles(commands[k].index));
    }
  };
  check(Isa::Multiply, "tuned", Op::Sum, [](std::uint32_t) { return 30U; });
  check(Isa::Scan, "tuned", Op::Select, [](std::uint32_t) { return 106U; });
  // An index below 2^16 has 8 ones on average, which makes 46 cycles.
  check(Isa::Scan, "serial", Op::Sum,
        [](std::uint32_t i) { return 6 + 5 * std::bitset<32>(i).count(); });
}

TEST_CASE("Sum and update meet their cycle targets at every index of 2^20", "[.sweep]") {
  constexpr std::uint32_t kBatch = 4096;
  Bench bench(32);
  std::vector<std::uint32_t> indices(kBatch);
  for (std::uint32_t next = 1; next <= bench.capacity();) {
    for (std::uint32_t& index : indices) index = next++;
    check_costs(bench, indices);
  }
}

}  // namespace
}  // namespace uwram

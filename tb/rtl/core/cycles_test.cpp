// What sum and update cost at W = 32: the same at every size and index.
#include <algorithm>

#include "bench.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

struct Cost {
  Op op;
  std::uint64_t instructions;
  std::uint64_t latency;
  std::uint64_t interval;  ///< Between responses, back to back.
};

constexpr Cost kSum{Op::Sum, 6, 14, 13};
constexpr Cost kUpdate{Op::Update, 9, 16, 15};

constexpr bool meets_targets(const Cost& cost) {
  return cost.instructions <= 10 && cost.latency <= 20 && cost.interval <= 16;
}
static_assert(meets_targets(kSum) && meets_targets(kUpdate));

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
      if (k > 0) REQUIRE(done[k].responded_at - done[k - 1].responded_at == cost.interval);
    }
  }
}

TEST_CASE("Sum and update meet their cycle targets at any size") {
  Bench bench(32);
  RandomWords random(32);
  for (const std::uint32_t n : {1U << 20, 1U, 2U, 3U, 31U, 32U, 33U, 1000U, 65537U, 131071U}) {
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

// What the tuned programs gain over the word-RAM baseline.
#include "checked.hpp"
#include "support/random_words.hpp"
#include "uwram/iss.hpp"
#include "uwram/rtl_machine.hpp"

namespace uwram {
namespace {

struct Cost {
  std::uint64_t instructions = 0;
  double cycles = 0;  ///< From one response to the next, on average.
  std::uint64_t worst_latency = 0;
  std::uint64_t worst_instructions = 0;
};

/// Measures the same seeded commands, sent back to back, on a tree with its weight spread over all
/// n entries.
Cost cost_of(Checked& machine, Op op, std::uint32_t n) {
  constexpr std::uint32_t kSamples = 200;
  RandomWords random(machine.width());
  Cost cost;
  for (std::uint32_t k = 0; op == Op::Select && k < kSamples; ++k) {
    machine.run(Op::Update, random.below(n) + 1, 1);
  }
  std::vector<Command> commands;
  for (std::uint32_t k = 1; k <= kSamples; ++k) commands.push_back({op, random.below(n) + 1, k});
  const std::vector<Completion> completions = machine.run(commands);
  for (const Completion& done : completions) {
    cost.instructions += done.instructions;
    cost.worst_instructions = std::max(cost.worst_instructions, done.instructions);
    cost.worst_latency = std::max(cost.worst_latency, done.latency());
  }
  const std::uint64_t span = completions.back().responded_at - completions.front().responded_at;
  cost.cycles = static_cast<double>(span) / (kSamples - 1);
  return cost;
}

TEST_CASE("At W = 32 and n = 2^16, each operation keeps to its budget of cycles") {
  constexpr std::uint32_t kSize = 1U << 16;
  Checked tuned(make_core(32), {Isa::Scan, "tuned"});
  tuned.run(Op::Clear, kSize);
  CHECK(cost_of(tuned, Op::Select, kSize).cycles <= 108);
  const Cost sum = cost_of(tuned, Op::Sum, kSize);
  const Cost update = cost_of(tuned, Op::Update, kSize);
  CHECK(sum.cycles == 5);
  CHECK(update.cycles == 6);
  CHECK(sum.worst_latency <= 24);
  CHECK(update.worst_latency <= 24);
  CHECK(cost_of(tuned, Op::Update, 1).cycles == 6);  // Every one goes to index 1.
  CHECK(cost_of(tuned, Op::Access, kSize).cycles <= 14);

  Checked multiply(make_core(32), {Isa::Multiply, "tuned"});
  multiply.run(Op::Clear, kSize);
  CHECK(cost_of(multiply, Op::Sum, kSize).cycles <= 30);

  Checked serial(make_core(32), {Isa::Scan, "serial"});
  serial.run(Op::Clear, kSize);
  CHECK(cost_of(serial, Op::Sum, kSize).cycles <= 63);
}

TEST_CASE("At W = 32 and n = 2^16, tuned sum and update take at most a third of serial's cycles") {
  constexpr std::uint32_t kSize = 1U << 16;
  Checked tuned(make_core(32), {Isa::Scan, "tuned"});
  Checked serial(make_core(32), {Isa::Scan, "serial"});
  tuned.run(Op::Clear, kSize);
  serial.run(Op::Clear, kSize);
  for (const Op op : {Op::Sum, Op::Update}) {
    CAPTURE(name(op));
    REQUIRE(3 * cost_of(tuned, op, kSize).cycles <= cost_of(serial, op, kSize).cycles);
  }
}

TEST_CASE("At W = 64 and n = 2^20, multiway select takes at most 60% of serial's instructions") {
  Checked tuned(make_core(64), {Isa::Scan, "tuned"});
  Checked serial(make_core(64), {Isa::Scan, "serial"});
  const Cost multiway = cost_of(tuned, Op::Select, 1U << 20);
  const Cost descent = cost_of(serial, Op::Select, 1U << 20);
  REQUIRE(100 * multiway.instructions <= 60 * descent.instructions);
  REQUIRE(multiway.cycles < descent.cycles);
}

TEST_CASE("Multiway select on scan takes 13 instructions for each log W - 1 levels") {
  const auto [width, levels_a_round] =
      GENERATE(table<unsigned, unsigned>({{16, 3}, {32, 4}, {64, 5}}));
  Checked machine(make_iss(width, 15), {Isa::Scan, "tuned"});
  for (unsigned log = 1; log <= 15; ++log) {
    CAPTURE(width, log);
    machine.run(Op::Clear, 1U << log);
    const unsigned rounds = (log + levels_a_round - 1) / levels_a_round;
    REQUIRE(cost_of(machine, Op::Select, 1U << log).worst_instructions == 11 + 13 * rounds);
  }
}

TEST_CASE("On each set, tuned takes fewer instructions than the paper's steps") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Checked tuned(make_iss(32, 16, isa), {isa, "tuned"});
  Checked paper(make_iss(32, 16, isa), {isa, "paper"});
  for (const std::uint32_t n : {3U, 16U, 1000U, 65536U}) {
    tuned.run(Op::Clear, n);
    paper.run(Op::Clear, n);
    for (const Op op : {Op::Sum, Op::Update, Op::Access}) {
      CAPTURE(name(isa), n, name(op));
      REQUIRE(cost_of(tuned, op, n).instructions < cost_of(paper, op, n).instructions);
    }
  }
}

}  // namespace
}  // namespace uwram

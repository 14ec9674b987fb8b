// The boot program against the golden model.
#include <algorithm>

#include "bench.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"
#include "uwram/protocol_table.hpp"

namespace uwram {
namespace {

constexpr std::uint32_t kLastIndex = (1U << kIndexBits) - 1;

std::uint32_t random_index(RandomWords& random, std::uint32_t n) {
  switch (random.below(16)) {
    case 0:
      return random.below(2);
    case 1:
      return n + random.below(2);
    case 2:
      return kLastIndex - random.below(2);
    case 3:  // In range only if its top bit were dropped.
      return 1 + random.below(n) + (1U << (7 + random.below(kIndexBits - 7)));
    default:
      return 1 + random.below(n);
  }
}

/// The codes that neither the hardware nor a built-in program serves.
std::vector<unsigned> unassigned_codes() {
  std::vector<unsigned> codes;
  for (const CommandSpec& spec : command_table()) {
    if (spec.served_by == ServedBy::UserProgram) codes.push_back(spec.code);
  }
  for (unsigned code = command_table().back().code + 1; code < 1U << kCodeBits; ++code) {
    codes.push_back(code);
  }
  return codes;
}

std::vector<Command> random_commands(RandomWords& random, const Bench& bench, unsigned count) {
  const std::vector<unsigned> unassigned = unassigned_codes();
  std::vector<Command> commands(count);
  for (Command& command : commands) {
    command = {static_cast<Op>(random.below(3)), random_index(random, bench.size()), random.word(),
               random.one_in(3)};
    if (random.one_in(12)) {
      command.op = static_cast<Op>(unassigned[random.below(unassigned.size())]);
    } else if (random.one_in(6) && command.index > bench.capacity()) {
      command.op = Op::Clear;
    } else if (random.one_in(8) && command.index >= 1 && command.index <= bench.size()) {
      command.op = Op::Read;
    }
  }
  return commands;
}

void check_state_after_reset(Bench& bench) {
  const std::uint32_t n = bench.capacity();
  bench.check({{Op::Sum, n}, {Op::Access, n}, {Op::Access, n + 1}, {Op::Sum, n - 1}});
  if (bench.width() <= 16) bench.check_memory();
  RandomWords random(bench.width());
  for (unsigned k = 0; k < 50; ++k) bench.check({{Op::Sum, random.below(n)}});
  bench.check(random_commands(random, bench, 300));
}

void check_random_commands(Bench& bench, unsigned seed) {
  RandomWords random(bench.width(), seed);
  for (unsigned round = 0; round < 3; ++round) {
    bench.build(random.words(1 + random.below(std::min(bench.capacity(), 300U))));
    bench.check(random_commands(random, bench, 200));
    bench.check_memory();
  }
}

/// Clear, build, and update, sum and access at every index, leaving the words past n alone.
void check_size(Bench& bench, std::uint32_t n) {
  CAPTURE(n);
  RandomWords random(bench.width(), n);
  const std::uint32_t beyond = std::min(3U, bench.capacity() - n);
  bench.write(1, std::vector<Word>(n + beyond, 0xA5));
  bench.check({{Op::Clear, n}});
  bench.check_memory();
  bench.build(random.words(n));
  bench.check_memory();

  std::vector<Command> commands;
  for (const Op op : {Op::Update, Op::Sum, Op::Access}) {
    for (std::uint32_t i = 0; i <= n + 1; ++i) commands.push_back({op, i, random.word()});
  }
  bench.check(commands);
  bench.check_memory();
  REQUIRE(bench.read(n + 1, beyond) == std::vector<Word>(beyond, 0xA5));
}

TEST_CASE("Reset leaves a full-sized array of zeros, with no program from the host") {
  Bench bench(GENERATE(8U, 16U));
  check_state_after_reset(bench);
}

TEST_CASE("Random commands match the golden model under idling and back-pressure") {
  const unsigned width = GENERATE(8U, 16U);
  const std::vector<RtlOptions> hosts = {
      {"", 70, 93, 2}, {"", 0, 0, 3}, {"", 0, 97, 4}, {"", 93, 30, 5}};
  for (const RtlOptions& host : hosts) {
    CAPTURE(host.idle_percent, host.stall_percent);
    Bench bench(width, host);
    check_random_commands(bench, host.seed);
  }
}

TEST_CASE("Every operation is right at every small size and index") {
  Bench bench(GENERATE(8U, 16U));
  const std::uint32_t largest = bench.width() == 8 ? bench.capacity() : 40;
  for (std::uint32_t n = 1; n <= largest; ++n) check_size(bench, n);
}

// One reset serves all three checks, because zeroing 2^20 words is most of their cost.
TEST_CASE("The wide cores are right after reset, on random commands and at small sizes") {
  const unsigned width = GENERATE(32U, 64U);
  Bench bench(width, {"", 40, 70, width});
  check_state_after_reset(bench);
  check_random_commands(bench, width);
  for (std::uint32_t n = 1; n <= 17; ++n) check_size(bench, n);
  for (const unsigned n : {width - 1, width, width + 1, 2 * width + 2}) check_size(bench, n);
}

TEST_CASE("The core is not ready after reset until its memory is zero") {
  // The host sends in the cycle after it first sees tready, so an early tready shows as a
  // wrong or a slow first answer.
  const unsigned width = GENERATE(8U, 16U);
  Bench bench(width);
  for (const unsigned length : {1U, 2U, 9U}) {
    bench.write(0, std::vector<Word>(bench.capacity() + 1, word_mask(width)));
    bench.reset(length);
    const auto sums = bench.check({{Op::Sum, bench.capacity() - 1}, {Op::Sum, bench.capacity()}});
    CHECK(sums[0].latency() == sums[1].latency());
    bench.check_memory();
  }
}

TEST_CASE("Reset in any cycle of a command leaves nothing of it") {
  Bench bench(8);
  for (const Op op : {Op::Update, Op::Sum, Op::Clear, Op::Write, Op::Start, Op::Load}) {
    for (unsigned delay = 0; delay < 24; ++delay) {
      CAPTURE(op, delay);
      bench.host().send({op, 13, 5});
      bench.host().idle(delay);
      bench.reset();
      bench.check({{Op::Sum, 128}, {Op::Update, 3, 7}, {Op::Sum, 127}});
      bench.check_memory();
    }
  }
}

TEST_CASE("Build and clear reach the last word") {
  const unsigned width = GENERATE(8U, 16U);
  Bench bench(width);
  bench.build(RandomWords(width).words(bench.capacity()));
  bench.check_memory();
  bench.check({{Op::Clear, 5}, {Op::Clear, 0}, {Op::Access, bench.capacity()}});
  bench.check_memory();
}

}  // namespace
}  // namespace uwram

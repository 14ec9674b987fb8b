// The paper's bounds on time and space, and its worked example.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "subject.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"
#include "uwram/microcode.hpp"
#include "uwram/rtl_machine.hpp"

namespace uwram {
namespace {

/// Every index of a small array. Of a large one, those with the longest and the shortest paths, and
/// a few more.
std::vector<std::uint32_t> indices(std::uint32_t n) {
  if (n <= 32) {
    std::vector<std::uint32_t> all(n);
    std::iota(all.begin(), all.end(), 1);
    return all;
  }
  std::vector<std::uint32_t> some{1, n / 2 - 1, n / 2, n / 2 + 1, n - 1, n};
  RandomWords random(32, n);
  while (some.size() < 10) some.push_back(1 + random.below(n));
  return some;
}

/// The instructions of one operation at size n. No index may take more than another, so this is
/// the worst case too, and none may meet a bank conflict.
std::uint64_t cost(Subject& subject, Op op, std::uint32_t n) {
  CAPTURE(n);
  subject.run(Op::Clear, n);
  const std::uint64_t instructions = subject.run(op, 1).instructions;
  REQUIRE(instructions > 0);
  for (const std::uint32_t i : indices(n)) {
    CAPTURE(i);
    const Completion completion = subject.run(op, i, Word{0} - i);
    REQUIRE(completion.instructions == instructions);
    REQUIRE(completion.conflict_cycles == 0);
  }
  return instructions;
}

/// The first, the next to last and the last n for which ceil(log2 log2 n) is 0, 1, 2, 3 and 4. The
/// sizes with 5 go on to 2^32.
std::vector<std::vector<std::uint32_t>> sizes_by_level() {
  return {{1, 2}, {3, 4}, {5, 15, 16}, {17, 255, 256}, {257, 65535, 65536}, {65537, 1U << 17}};
}

}  // namespace

TEST_CASE("Theorem 1: on restricted, each doubling of log n adds one fixed step") {
  const unsigned width = GENERATE(32U, 64U);
  Subject subject(Isa::Restricted, width, 17);
  std::uint64_t level = 0;
  for (const auto& sizes : sizes_by_level()) {
    for (const std::uint32_t n : sizes) {
      CAPTURE(width, n);
      CHECK(cost(subject, Op::Sum, n) == 37 + 29 * level);
      CHECK(cost(subject, Op::Update, n) == 58 + 27 * level);
    }
    ++level;
  }
}

TEST_CASE("Corollary 2: on multiply and scan, the count does not depend on n") {
  const unsigned width = GENERATE(32U, 64U);
  Subject multiply(Isa::Multiply, width, 17);
  Subject scan(Isa::Scan, width, 17);
  for (const auto& sizes : sizes_by_level()) {
    for (const std::uint32_t n : sizes) {
      CAPTURE(width, n);
      CHECK(cost(multiply, Op::Sum, n) == 29);
      CHECK(cost(multiply, Op::Update, n) == 41);
      CHECK(cost(scan, Op::Sum, n) == 14);
      CHECK(cost(scan, Op::Update, n) == 26);
    }
  }
}

TEST_CASE("The RTL takes the same counts, with no conflict cycles") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Subject simulated(isa, 32, 17);
  Subject rtl(builtin_program(isa, "paper"), make_core(32));
  for (const std::uint32_t n : {2U, 4U, 16U, 256U, 65536U, 65537U}) {
    for (const Op op : {Op::Sum, Op::Update}) {
      CAPTURE(name(isa), name(op), n);
      CHECK(cost(rtl, op, n) == cost(simulated, op, n));
    }
  }
}

TEST_CASE("In place: nothing is stored outside F[0..n], and queries store nothing") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  // At width 8 the capacity is the test bit.
  const unsigned width = GENERATE(8U, 32U);
  Subject subject(isa, width, 7);
  for (const std::uint32_t n : {1U, 2U, 3U, 4U, 7U, 13U, 16U, 17U, 65U, 100U, 127U, 128U}) {
    CAPTURE(name(isa), width, n);
    Addresses stored;
    const auto change = [&](Op op, std::uint32_t index, Word value) {
      subject.watch(op, index, value);
      stored.insert(subject.stores().begin(), subject.stores().end());
    };
    change(Op::Clear, n, 0);
    change(Op::Build, 0, 0);
    for (const std::uint32_t i : indices(n)) {
      change(Op::Update, i, 1);
      for (const Op query : {Op::Sum, Op::Access, Op::Select}) {
        subject.watch(query, i, 1);
        REQUIRE(subject.stores().empty());
      }
    }
    REQUIRE(!stored.empty());
    CHECK(*stored.rbegin() == n);
    CHECK(subject.value(Op::Read, 0) == 0);
  }
}

TEST_CASE("The worked example: the lanes of sum(13) and update(13, 5)") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  const unsigned width = GENERATE(8U, 16U, 32U, 64U);
  CAPTURE(name(isa), width);
  const auto then_zeros = [width](Words words) {
    words.resize(width);
    return words;
  };
  Subject subject(isa, width);
  subject.load_example();

  subject.watch(Op::Sum, 13);
  CHECK(subject.lanes(Ultra::I, 5) == Words{13, 13, 13, 13, 13});
  CHECK(subject.lanes(Ultra::M, width) == then_zeros({1, 2, 4, 8, 16}));
  CHECK(subject.lanes(Ultra::O, width) == then_zeros({1, 0, 4, 8}));
  CHECK(subject.lanes(Ultra::P, 4) == Words{1, 1, 5, 13});
  CHECK(subject.lanes(Ultra::P1, 5) == Words{0, 1, 1, 5, 13});
  CHECK(subject.lanes(Ultra::S, width) == then_zeros({13, 0, 12, 8}));
  CHECK(subject.lanes(Ultra::F1, width) == then_zeros({1, 0, 8, 11}));
  CHECK(subject.value(Op::Sum, 13) == 20);

  subject.watch(Op::Update, 13, 5);
  CHECK(subject.lanes(Ultra::O, width) == then_zeros({1, 2, 0, 0, 16}));
  CHECK(subject.lanes(Ultra::U, width) == then_zeros({13, 14, 0, 0, 16}));
  CHECK(subject.value(Op::Read, 13) == 1 + 5);
  CHECK(subject.value(Op::Read, 14) == 3 + 5);
  CHECK(subject.value(Op::Read, 16) == 27 + 5);
  CHECK(subject.value(Op::Access, 13) == 6);
}

TEST_CASE("On restricted, only the lanes that n needs are used") {
  Subject subject(Isa::Restricted, 64);
  subject.load_example();
  subject.watch(Op::Sum, 13);
  for (const Ultra ultraword : {Ultra::I, Ultra::P, Ultra::P1}) {
    const Words lanes = subject.lanes(ultraword, 64);
    CHECK(std::count(lanes.begin() + 5, lanes.end(), 0) == 59);
  }
}

TEST_CASE("Access costs two sums, and select grows as log n") {
  const Isa isa = GENERATE(Isa::Restricted, Isa::Multiply, Isa::Scan);
  Subject subject(isa, 32, 16);
  for (std::uint64_t log_n = 1; log_n <= 16; ++log_n) {
    const std::uint32_t n = 1U << log_n;
    CAPTURE(name(isa), n);
    CHECK(cost(subject, Op::Access, n) == 2 * cost(subject, Op::Sum, n) + 1);
    // To find the last entry, the descent turns right at every level, which is its longer branch.
    subject.run(Op::Update, n, 1);
    const Completion select = subject.run(Op::Select, 0, 1);
    CHECK(select.response.index == n);
    CHECK(select.instructions == 13 + 6 * log_n);
  }
}

}  // namespace uwram

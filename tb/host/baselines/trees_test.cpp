// The CPU baselines against the golden model, on each code path that this CPU can run.
#include <cstdint>
#include <limits>
#include <memory>
#include <random>

#include "classic_tree.hpp"
#include "support/catch.hpp"
#include "uwram/golden.hpp"
#include "wide_tree.hpp"

namespace uwram::bench {
namespace {

template <class Tree>
void check_tree() {
  using Value = typename Tree::Value;
  constexpr std::uint32_t n = Tree::kSize;
  constexpr Value kLargest = std::numeric_limits<Value>::max();
  constexpr unsigned kSteps = 400;
  CAPTURE(n);

  const auto tree = std::make_unique<Tree>();
  GoldenModel golden(std::numeric_limits<Value>::digits);
  golden.reset(n);
  std::mt19937_64 engine(n);

  const auto update = [&](std::uint32_t index, Exact delta) {
    tree->update(index, static_cast<Value>(delta));
    golden.update(index, delta);
  };
  const auto check_around = [&](std::uint32_t index) {
    CAPTURE(index);
    const auto sum = static_cast<Value>(golden.sum(index));
    REQUIRE(tree->sum(index) == sum);
    if (golden.select_defined()) {
      for (const Value target : {Value(sum - 1), sum, Value(sum + 1)}) {
        REQUIRE(tree->select(target) == golden.select(target).value_or(n + 1));
      }
    }
  };

  check_around(0);
  for (unsigned step = 0; step < kSteps; ++step) {
    const std::uint32_t index = step < 2 ? 1 + step * (n - 1) : 1 + engine() % n;
    update(index, step % 5 == 4 ? -golden.access(index) : Exact(engine() % (kLargest / kSteps)));
    check_around(index);
    check_around(engine() % (n + 1));
  }

  // The largest total, where a signed comparison would go wrong; then sums that wrap.
  update(n / 2, Exact(kLargest) - golden.total());
  REQUIRE(golden.select_defined());
  for (const Exact delta : {Exact(0), Exact(kLargest / 3), -Exact(kLargest)}) {
    update(1, delta);
    check_around(0);
    check_around(n);
    for (unsigned step = 0; step < 50; ++step) {
      check_around(engine() % (n + 1));
    }
  }
}

template <class Lanes, unsigned... LogSizes>
void check_wide_sizes() {
  (check_tree<WideTree<LogSizes, 4, Lanes>>(), ...);
  (check_tree<WideTree<LogSizes, 6, Lanes>>(), ...);
}

template <class Lanes>
void check_wide() {
  if (Lanes::available()) {
    check_wide_sizes<Lanes, 3, 12, 16, 20>();
  } else {
    WARN("this CPU has no " << Lanes::kName);
  }
}

TEST_CASE("the classic tree matches the golden model") {
  check_tree<ClassicTree<1>>();
  check_tree<ClassicTree<12>>();
  check_tree<ClassicTree<16>>();
  check_tree<ClassicTree<20>>();
}

TEST_CASE("the portable wide tree matches the golden model") { check_wide<PortableLanes>(); }

#ifdef __x86_64__
TEST_CASE("the AVX2 wide tree matches the golden model") { check_wide<Avx2Lanes>(); }
TEST_CASE("the AVX-512 wide tree matches the golden model") { check_wide<Avx512Lanes>(); }
#endif

}  // namespace
}  // namespace uwram::bench

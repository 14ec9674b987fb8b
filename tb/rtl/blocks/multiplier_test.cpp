#include <cstdio>

#include "datapath.hpp"
#include "support/catch.hpp"
#include "support/long_arithmetic.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

Lanes shift_and_add(const Lanes& a, const Lanes& b) {
  Lanes product(a.size());
  const auto bits = static_cast<std::int64_t>(a.size() * a.size());
  for (std::int64_t bit = 0; bit < bits; ++bit) {
    if (bit_of(b, bit) != 0) product = long_add(product, long_shift(a, bit), 1);
  }
  return product;
}

TEST_CASE("The multiplier gives the low half of the whole product after W clocks") {
  const unsigned w = GENERATE(8U, 16U);
  Datapath dut;
  dut->multiply = 1U << slot(w);
  RandomWords random(w);
  for (unsigned trial = 0; trial < 30; ++trial) {
    const Lanes a = trial == 0 ? Lanes(w, word_mask(w)) : random.words(w);
    const Lanes b = trial < 2 ? Lanes(w, word_mask(w)) : random.words(w);
    CAPTURE(a, b);
    put_lanes(dut->a, a);
    put_lanes(dut->b, b);
    for (unsigned clock = 1; clock <= w; ++clock) {
      dut->valid = clock == 1;
      dut.tick();
      REQUIRE((dut->product_done[slot(w)] != 0) == (clock == w));
    }
    REQUIRE(get_lanes(dut->product[slot(w)], w) == shift_and_add(a, b));
  }
}

TEST_CASE("An assertion fires when a busy multiplier is started") {
  Datapath dut;
  dut.context().fatalOnError(false);
  dut->multiply = dut->valid = 1;
  dut.tick();
  REQUIRE_FALSE(dut.context().gotError());
  std::puts("The next assertion is broken on purpose:");
  dut.tick();
  CHECK(dut.context().gotError());
}

}  // namespace
}  // namespace uwram

#include <cstdio>

#include "datapath.hpp"
#include "support/catch.hpp"
#include "support/long_arithmetic.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

/// Long multiplication a byte at a time, so that it shares no carry with the lanes of the RTL.
Lanes long_multiply(const Lanes& a, const Lanes& b) {
  const std::size_t lane_bytes = a.size() / 8;
  const auto byte = [lane_bytes](const Lanes& lanes, std::size_t i) {
    return lanes[i / lane_bytes] >> (8 * (i % lane_bytes)) & 0xFF;
  };
  Lanes product(a.size());
  Word column = 0;
  for (std::size_t k = 0; k < a.size() * lane_bytes; ++k, column >>= 8) {
    for (std::size_t i = 0; i <= k; ++i) column += byte(a, i) * byte(b, k - i);
    product[k / lane_bytes] |= (column & 0xFF) << (8 * (k % lane_bytes));
  }
  return product;
}

/// One of the fast multipliers of the model.
class FastMultiplier {
 public:
  explicit FastMultiplier(unsigned width) : width_(width) {
    while (8U << slot_ < width) ++slot_;
  }

  [[nodiscard]] unsigned latency() const { return width_ <= 16 ? 4 : 5; }
  Datapath& dut() { return dut_; }
  bool done() { return (dut_->fast_done >> slot_ & 1) != 0; }
  Lanes product() { return get_lanes(dut_->fast_product[slot_], width_); }

  /// Takes one clock.
  void start(const Lanes& a, const Lanes& b) {
    put_lanes(dut_->fast_a, a);
    put_lanes(dut_->fast_b, b);
    dut_->fast_start = 1U << slot_;
    dut_.tick();
    dut_->fast_start = 0;
  }

  /// Ends in the clock of done_o, so that the next start comes as early as it may.
  void check(const Lanes& a, const Lanes& b) {
    CAPTURE(a, b);
    start(a, b);
    for (unsigned clock = 1; clock < latency(); ++clock) {
      REQUIRE_FALSE(done());
      dut_.tick();
    }
    REQUIRE(done());
    REQUIRE(product() == long_multiply(a, b));
  }

 private:
  Datapath dut_;
  unsigned width_;
  unsigned slot_ = 0;
};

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
    REQUIRE(get_lanes(dut->product[slot(w)], w) == long_multiply(a, b));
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

TEST_CASE("The fast multiplier gives the product after 2 + ceil(log2 W / 2) clocks") {
  const unsigned w = GENERATE(8U, 16U, 32U, 64U);
  FastMultiplier multiplier(w);
  RandomWords random(w);
  const Lanes ones(w, word_mask(w));
  multiplier.check(ones, ones);
  for (unsigned trial = 0; trial < 2048 / w; ++trial) {
    multiplier.check(random.words(w), trial % 4 == 0 ? ones : random.words(w));
  }
}

TEST_CASE("The fast multiplier carries through any run of full lanes") {
  const unsigned w = GENERATE(8U, 16U, 32U, 64U);
  FastMultiplier multiplier(w);
  RandomWords random(w);
  for (unsigned length = 1; length <= w; ++length) {
    // A short number times 2^(W length) - 1 leaves lanes that pass on whatever carry they get.
    Lanes run(length, word_mask(w));
    run.resize(w);
    for (unsigned words = 2; words <= 3; ++words) {
      Lanes number = random.words(words);
      number.resize(w);
      multiplier.check(run, number);
    }
  }
}

TEST_CASE("The fast multiplier keeps its product, and a reset abandons the next") {
  const unsigned w = GENERATE(8U, 32U);
  FastMultiplier multiplier(w);
  RandomWords random(w);
  const auto stays_idle = [&multiplier] {
    for (unsigned clock = 0; clock <= multiplier.latency(); ++clock) {
      multiplier.dut().tick();
      REQUIRE_FALSE(multiplier.done());
    }
  };
  for (unsigned delay = 1; delay < multiplier.latency(); ++delay) {
    CAPTURE(w, delay);
    multiplier.check(random.words(w), random.words(w));
    const Lanes product = multiplier.product();
    put_lanes(multiplier.dut()->fast_a, random.words(w));
    stays_idle();
    REQUIRE(multiplier.product() == product);

    multiplier.start(random.words(w), random.words(w));
    for (unsigned clock = 1; clock < delay; ++clock) multiplier.dut().tick();
    multiplier.dut().reset();
    REQUIRE_FALSE(multiplier.done());
    stays_idle();
  }
}

TEST_CASE("An assertion fires when a busy fast multiplier is started") {
  FastMultiplier multiplier(8);
  VerilatedContext& context = multiplier.dut().context();
  context.fatalOnError(false);
  multiplier.start(Lanes(8), Lanes(8));
  REQUIRE_FALSE(context.gotError());
  std::puts("The next assertion is broken on purpose:");
  multiplier.start(Lanes(8), Lanes(8));
  CHECK(context.gotError());
}

}  // namespace
}  // namespace uwram

// The claims of docs/stream.md about single clocks: when the input closes, and when the latency
// grows.
#include <cstdint>

#include "bench.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

Config any_engine() {
  return GENERATE(
      Config{16, 4, false}, Config{16, 4, true}, Config{32, 12, true},
      Config{64, 4, true, true, 3, kEveryExtension}, Config{16, 5, true, false, 2, kEveryExtension},
      Config{8, 10, true, false, 1, kSet, true}, Config{8, 9, true, false, 1, kSet | kDraw, true});
}

TEST_CASE("a clear closes the input for 2 or 3 clocks, and for the zeroing unless refused") {
  const Config config = any_engine();
  CAPTURE(config.describe());
  Bench bench(config);
  for (const std::uint32_t n : {1U, 2U, 3U, config.capacity() - 1, config.capacity()}) {
    bench.send({Op::Clear, n});
    CHECK(bench.wait_until_ready() == config.clear_clocks() + config.sweep_clocks(n));
    bench.send({Op::Clear, config.capacity() + n});
    CHECK(bench.wait_until_ready() == config.clear_clocks());
  }
  bench.drain();
}

TEST_CASE("after back-pressure, the latency is 3 more until the responses pause for 3 clocks") {
  const Config config = any_engine();
  const unsigned pause = GENERATE(2U, 3U);
  CAPTURE(config.describe(), pause);
  Bench bench(config);
  const auto latency_with_pauses = [&](unsigned clocks) {
    for (unsigned k = 0; k < 400; ++k) {
      if (k == 300) bench.measure();  // The backlog has long gone.
      bench.send({Op::Sum, 1});
      bench.idle(clocks);
    }
    const Spread latency = bench.measure().latency;
    CHECK(latency.min == latency.max);
    return latency.max;
  };
  CHECK(latency_with_pauses(1) == config.latency());

  const Command sum{Op::Sum, 1};
  for (unsigned k = 0; k < 16; ++k) {
    bench.tick(&sum, false);
    bench.tick(nullptr, false);
  }
  const bool stays = pause < 3 && config.latency() > (config.low_latency ? 14 : 13);
  CHECK(latency_with_pauses(pause) == config.latency() + (stays ? 3 : 0));
  bench.drain();
}

}  // namespace
}  // namespace uwram::test

// Checks of an engine's rate and latency, on the figures that the bench has counted.
#pragma once

#include "bench.hpp"
#include "support/catch.hpp"

namespace uwram::test {

/// Drains the engine, and checks that since the last measurement it never made the source wait.
inline void check_full_rate(Bench& bench, const Config& config) {
  bench.drain();
  const Figures figures = bench.measure();
  CHECK(figures.refusals == 0);
  CHECK(figures.latency.min == config.latency());
  CHECK(figures.latency.max == config.latency());
}

/// With the source saturated, the sink must get a response in every clock that it asks for one.
inline void check_back_pressure(Bench& bench, const Config& config) {
  bench.drain();
  bench.wait_until_ready();
  bench.measure();
  const unsigned latency = config.latency();
  for (const unsigned pause : {1U, 2U, 3U, 7U, latency, 2 * latency, 300U}) {
    bench.run(2 * latency, Mix::Legal);
    bench.run(pause, Mix::Legal, 0, 100);
  }
  for (const unsigned stall : {0U, 5U, 50U, 90U, 0U}) bench.run(500, Mix::Legal, 0, stall);
  const Figures figures = bench.measure();
  CHECK(figures.refusals > 0);
  CHECK(figures.bubbles == 0);
}

}  // namespace uwram::test

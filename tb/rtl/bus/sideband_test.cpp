// Each response gets its command's sidebands, and the queue slows nothing that it has room for.
#include "sideband_bench.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

TEST_CASE("the sideband queue takes a command a clock, for any latency up to its depth") {
  const unsigned latency = GENERATE(2U, 3U, 31U, 32U);
  const SidebandFigures figures = run_sideband({latency});
  CHECK(figures.held_off == 0);
  CHECK(figures.responses == 2 * (999 - latency));
}

TEST_CASE("the sideband queue holds commands off when it is full, and loses nothing") {
  CHECK(run_sideband({33}).held_off > 0);
  for (const unsigned idle : {0U, 30U}) {
    const SidebandFigures figures = run_sideband({2, idle, 70});
    CHECK(figures.most_unanswered == 33);
    CHECK(figures.responses > 500);
  }
  CHECK(run_sideband({2, 50, 30}).responses > 400);
}

}  // namespace
}  // namespace uwram::test

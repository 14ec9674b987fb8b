// Reset with each kind of command at each place in the pipeline, including the refused kinds.
#include "bench.hpp"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

TEST_CASE("reset in every clock of every command code leaves an empty tree and no response") {
  const Config config{16, 4, GENERATE(false, true), GENERATE(false, true)};
  const bool sink_ready = GENERATE(false, true);
  const std::uint32_t index = GENERATE(15U, 17U);
  Bench bench(config);
  for (unsigned code = 0; code < 16; ++code) {
    for (unsigned delay = 0; delay <= config.latency() + config.capacity(); ++delay) {
      CAPTURE(config.has_select, config.zeroed_rams, sink_ready, index, code, delay);
      bench.send({Op::Update, 1, 9});
      bench.send({static_cast<Op>(code), index, 5});
      for (unsigned clock = 0; clock < delay; ++clock) bench.tick(nullptr, sink_ready);
      bench.reset();

      const std::uint64_t before = bench.matched();
      bench.check_tree();
      bench.drain();
      REQUIRE(bench.matched() - before == config.capacity());
    }
  }
}

}  // namespace
}  // namespace uwram::test

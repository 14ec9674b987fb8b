#include <map>
#include <numeric>

#include "datapath.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

TEST_CASE("The prefix tree gives running sums after its latency, back to back or with gaps") {
  const unsigned tree = GENERATE(range(0U, 8U));
  Datapath dut;
  RandomWords random(16, tree);
  const unsigned lanes = dut->tree_lanes[tree];
  unsigned latency = 1;
  while (1U << (latency * dut->tree_levels_per_stage[tree]) < lanes) ++latency;
  CAPTURE(lanes, latency);

  std::map<unsigned, std::vector<Word>> due;
  std::vector<Word> latest;
  for (unsigned cycle = 0; cycle < 300; ++cycle) {
    std::vector<Word> words = random.words(lanes);
    put_lanes(dut->a, words);
    dut->valid = cycle < 100 || random.one_in(3);
    std::partial_sum(words.begin(), words.end(), words.begin());
    for (Word& sum : words) sum &= word_mask(16);
    if (dut->valid) due[cycle + latency] = words;

    dut.settle();
    REQUIRE(dut->tree_valid[tree] == due.count(cycle));
    if (dut->tree_valid[tree]) latest = due[cycle];
    if (!latest.empty()) REQUIRE(get_lanes(dut->tree_sums[tree], lanes) == latest);
    dut.tick();
  }

  dut->valid = 1;
  dut.tick();
  dut.reset();
  dut->valid = 0;
  for (unsigned cycle = 0; cycle <= latency; ++cycle, dut.tick()) CHECK(dut->tree_valid[tree] == 0);
}

}  // namespace
}  // namespace uwram

// The RAM, the register file and the skid buffer.
#include <deque>

#include "datapath.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

/// Writes every address, and returns the words.
std::vector<Word> fill(Datapath& dut, RandomWords& random) {
  std::vector<Word> words = random.words(16);
  dut->valid = 1;
  for (unsigned addr = 0; addr < words.size(); ++addr) {
    dut->write_addr = addr;
    dut->x = words[addr];
    dut.tick();
  }
  return words;
}

TEST_CASE("The RAM reads in a clock, and holds its data until the next read") {
  const unsigned depth = GENERATE(1U, 16U);
  Datapath dut;
  RandomWords random(16);
  std::vector<Word> words = fill(dut, random);
  if (depth == 1) words = {words.back()};
  Word held = 0;
  for (unsigned cycle = 0; cycle < 1000; ++cycle) {
    dut->write_addr = random.below(depth);
    dut->read_addr[0] = random.below(depth);
    dut->read = cycle == 0 || random.one_in(2);
    dut->valid = random.one_in(2) && !(dut->read && dut->read_addr[0] == dut->write_addr);
    dut->x = random.word();
    dut.settle();
    if (cycle > 0) REQUIRE(dut->ram_data[depth / 16] == held);
    if (dut->read) held = words[dut->read_addr[0]];
    if (dut->valid) words[dut->write_addr] = dut->x;
    dut.tick();
  }
}

TEST_CASE("The RAM spoils a read that collides with a write, and keeps the write") {
  Datapath dut;
  dut->valid = dut->read = 1;
  dut->write_addr = dut->read_addr[0] = 3;
  dut->x = 0x1234;
  dut.tick();
  dut->x = 0x5678;
  dut.tick();
  for (const Word data : get_lanes(dut->ram_data, 2)) CHECK((data != 0x1234 && data != 0x5678));
  dut->valid = 0;
  dut.tick();
  CHECK(get_lanes(dut->ram_data, 2) == std::vector<Word>(2, 0x5678));
}

TEST_CASE("The register file shows a write on every port at once") {
  Datapath dut;
  RandomWords random(16);
  std::vector<Word> words = fill(dut, random);
  for (unsigned cycle = 0; cycle < 1000; ++cycle) {
    dut->valid = random.one_in(2);
    dut->write_addr = random.below(16);
    dut->x = random.word();
    put_lanes(dut->read_addr, {random.below(16), random.below(16), random.below(16)});
    if (dut->valid) words[dut->write_addr] = dut->x;
    dut.settle();
    for (unsigned port = 0; port < 3; ++port) {
      REQUIRE(dut->registers[port] == words[dut->read_addr[port]]);
    }
    dut.tick();
  }
}

TEST_CASE("The skid buffer is a queue of two whose outputs do not follow its inputs") {
  const unsigned offer_percent = GENERATE(20U, 60U, 100U);
  const unsigned take_percent = GENERATE(20U, 60U, 100U);
  Datapath dut;
  RandomWords random(16);
  std::deque<Word> queue;
  for (unsigned cycle = 0; cycle < 400; ++cycle) {
    dut->valid = random.below(100) < offer_percent;
    dut->sink_ready = random.below(100) < take_percent;
    dut->x = random.word();
    dut.settle();
    REQUIRE((dut->skid_ready != 0) == (queue.size() < 2));
    REQUIRE((dut->skid_valid != 0) == !queue.empty());
    if (dut->skid_valid) REQUIRE(dut->skid_data == queue.front());
    if (dut->skid_valid && dut->sink_ready) queue.pop_front();
    if (dut->valid && dut->skid_ready) queue.push_back(dut->x);
    dut.tick();
    if (random.one_in(50)) {
      dut.reset();
      queue.clear();
    }
  }
}

}  // namespace
}  // namespace uwram

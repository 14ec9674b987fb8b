// The RAM and the register files.
#include <vector>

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

TEST_CASE("The scalar register file takes three writes a clock, and shows them at once") {
  constexpr unsigned kPorts = 3;
  Datapath dut;
  RandomWords random(16);
  std::vector<Word> words = random.words(16);
  for (unsigned addr = 0; addr < words.size(); ++addr) {
    dut->writes = 1U << addr % kPorts;
    dut->write_addrs[addr % kPorts] = addr;
    dut->write_values[addr % kPorts] = words[addr];
    dut.tick();
  }
  for (unsigned cycle = 0; cycle < 2000; ++cycle) {
    dut->writes = 0;
    unsigned taken = 0;  // No two ports may write one register.
    for (unsigned port = 0; port < kPorts; ++port) {
      const unsigned addr = random.below(16);
      dut->write_addrs[port] = addr;
      dut->write_values[port] = random.word();
      dut->read_addr[port] = random.below(16);
      if ((taken >> addr & 1) != 0 || random.one_in(3)) continue;
      taken |= 1U << addr;
      dut->writes |= 1U << port;
      words[addr] = dut->write_values[port];
    }
    dut.settle();
    for (unsigned port = 0; port < kPorts; ++port) {
      REQUIRE(dut->scalar_registers[port] == words[dut->read_addr[port]]);
    }
    dut.tick();
  }
}

}  // namespace
}  // namespace uwram

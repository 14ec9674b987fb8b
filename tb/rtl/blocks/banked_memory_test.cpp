// The banked memory against a flat array.
#include <algorithm>
#include <cstdio>
#include <map>
#include <set>

#include "memory.hpp"
#include "support/catch.hpp"
#include "support/random_words.hpp"

namespace uwram {
namespace {

struct Access {
  bool write = false;
  Word mask = 0;
  std::vector<Word> addresses;
  std::vector<Word> data;

  [[nodiscard]] bool uses(unsigned lane) const { return ((mask >> lane) & 1) != 0; }
};

class CheckedMemory {
 public:
  explicit CheckedMemory(unsigned shape) : dut_(shape), random_(dut_->width, shape) {
    flat_ = random_.words(capacity() + 1);
    for (Word address = 0; address <= capacity(); ++address) write_word(address, flat_[address]);
  }

  Memory& dut() { return dut_; }
  RandomWords& random() { return random_; }
  unsigned width() { return dut_->width; }
  unsigned capacity() { return 1U << dut_->log_capacity; }

  void write_word(Word address, Word data) {
    dut_->word_write = 1;
    dut_->word_addr = address;
    dut_->word_data = data;
    dut_.settle();
    REQUIRE((dut_->word_error != 0) == (address > capacity()));
    dut_.tick();
    dut_->word_write = 0;
    if (address <= capacity()) flat_[address] = data;
  }

  std::vector<Word> contents() {
    std::vector<Word> words;
    for (Word address = 0; address <= capacity(); ++address) {
      dut_->word_addr = address;
      dut_.tick();
      words.push_back(dut_->word_read);
    }
    return words;
  }

  void check_contents() { REQUIRE(contents() == flat_); }

  Access random_access() {
    Access access{random_.one_in(2), random_.one_in(2) ? word_mask(width()) : random_.word(),
                  std::vector<Word>(width()), random_.words(width())};
    const unsigned first = random_.below(capacity() + 1);
    const unsigned stride = 1U << random_.below(4);
    const unsigned pattern = random_.below(3);
    for (unsigned j = 0; j < width(); ++j) {
      // Scattered, strided, or crowded onto three addresses. An unused lane may name anything.
      const std::vector<unsigned> steps = {random_.below(capacity() + 1), j, random_.below(3)};
      access.addresses[j] =
          access.uses(j) ? (first + steps[pattern] * stride) % (capacity() + 1) : random_.word();
    }
    return access;
  }

  void start(const Access& access) {
    dut_->start = 1;
    dut_->write = access.write;
    dut_->mask = access.mask;
    put_lanes(dut_->addr, access.addresses);
    put_lanes(dut_->data, access.data);
    dut_.tick();
    dut_->start = 0;
    // The mask and the addresses are needed only at the start.
    dut_->mask = random_.word();
    put_lanes(dut_->addr, random_.words(width()));
    dut_.settle();
  }

  void check(const Access& access) {
    CAPTURE(access.write, access.mask, access.addresses);
    start(access);
    unsigned cycles = 2;
    unsigned conflicts = 0;
    for (; dut_->done == 0 && cycles < 100; ++cycles, dut_.tick()) {
      REQUIRE(dut_->error == 0);
      conflicts += dut_->conflict;
    }
    REQUIRE(conflicts == expected_conflicts(access));
    REQUIRE(cycles == (access.write ? 3 : 4) + conflicts);

    std::vector<Word> gathered(width());
    for (unsigned j = 0; j < width(); ++j) {
      if (!access.uses(j)) continue;
      if (access.write) flat_[access.addresses[j]] = access.data[j];
      gathered[j] = flat_[access.addresses[j]];
    }
    if (!access.write) REQUIRE(get_lanes(dut_->gathered, width()) == gathered);
    dut_.tick();
    // The core ors this port into every result.
    REQUIRE(get_lanes(dut_->gathered, width()) == std::vector<Word>(width()));
  }

 private:
  /// A bank is named by an address's lowest non-zero digit, left in its place.
  unsigned expected_conflicts(const Access& access) {
    const Word radix = Word{1} << dut_->log_radix;
    std::map<Word, std::set<Word>> banks;
    std::size_t turns = 1;
    for (unsigned j = 0; j < width(); ++j) {
      if (!access.uses(j)) continue;
      const Word address = access.addresses[j];
      Word modulus = radix;
      while (address != 0 && address % modulus == 0) modulus *= radix;
      std::set<Word>& bank = banks[address % modulus];
      bank.insert(address);
      turns = std::max(turns, bank.size());
    }
    return static_cast<unsigned>(turns - 1);
  }

  Memory dut_;
  RandomWords random_;
  std::vector<Word> flat_;
};

TEST_CASE("Any gather or scatter matches a flat array, in exactly the cycles of its conflicts") {
  const unsigned shape = GENERATE(range(0U, kMemoryShapes));
  CAPTURE(shape);
  CheckedMemory memory(shape);
  for (unsigned trial = 0; trial < 600; ++trial) {
    memory.check(memory.random_access());
    if (trial % 7 == 0) memory.write_word(memory.random().word(), memory.random().word());
    if (trial % 50 == 49) memory.check_contents();
  }
}

TEST_CASE("Lanes with one address share a turn, and the highest wins a write") {
  CheckedMemory memory(GENERATE(range(0U, kMemoryShapes)));
  const unsigned w = memory.width();
  for (unsigned highest = 0; highest < w; ++highest) {
    Access access{true, word_mask(highest + 1), std::vector<Word>(w, 3), {}};
    for (unsigned j = 0; j < w; ++j) access.data.push_back(100 + j);
    memory.check(access);
    CHECK(memory.contents()[3] == 100 + highest);
  }
}

TEST_CASE("Lanes that all meet in one bank take a turn each") {
  CheckedMemory memory(0);
  for (const bool write : {true, false}) {
    memory.check({write, 0xFF, {1, 3, 5, 7, 9, 11, 13, 15}, memory.random().words(8)});
  }
  memory.check_contents();
}

TEST_CASE("An address out of range in any lane is an error that changes nothing") {
  CheckedMemory memory(GENERATE(range(0U, kMemoryShapes)));
  Memory& dut = memory.dut();
  std::vector<Word> bad = {memory.capacity() + 1, word_mask(memory.width())};
  for (Word power = Word{2} * memory.capacity(); power <= bad[1]; power *= 2) bad.push_back(power);
  for (const Word address : bad) {
    memory.write_word(address, 0x5A);
    for (unsigned lane = 0; lane < memory.width(); ++lane) {
      CAPTURE(address, lane);
      Access access = memory.random_access();
      access.mask |= Word{1} << lane;
      access.addresses[lane] = address;
      memory.start(access);
      REQUIRE(dut->error == 1);
      for (unsigned cycle = 0; cycle < 4; ++cycle) {
        REQUIRE((dut->done == 0 && dut->conflict == 0));
        dut.tick();
        REQUIRE(dut->error == 0);
      }
    }
    memory.check_contents();
    memory.check(memory.random_access());
  }
}

TEST_CASE("Writing everywhere, 2^LogRadix words a step, fills the memory") {
  CheckedMemory memory(GENERATE(range(0U, kMemoryShapes)));
  memory.dut()->word_everywhere = 1;
  for (Word address = 0; address < memory.capacity(); address += 1U << memory.dut()->log_radix) {
    memory.write_word(address, 0x5A);
  }
  memory.dut()->word_everywhere = 0;
  CHECK(memory.contents() == std::vector<Word>(memory.capacity() + 1, 0x5A));
}

TEST_CASE("The assertions fire when a port is misused") {
  const bool word_port = GENERATE(false, true);
  CheckedMemory memory(0);
  Memory& dut = memory.dut();
  dut.context().fatalOnError(false);
  memory.start(memory.random_access());
  REQUIRE_FALSE(dut.context().gotError());
  std::puts("The next assertion is broken on purpose:");
  (word_port ? dut->word_write : dut->start) = 1;
  dut.tick();
  CHECK(dut.context().gotError());
}

}  // namespace
}  // namespace uwram

// The functions of uwram_bank_pkg, as the RTL evaluates them.
#include <bitset>

#include "memory.hpp"
#include "support/catch.hpp"

namespace uwram {
namespace {

constexpr unsigned kNoBank = 255;

/// The bank of each address. Requires that addresses and the banks' words pair off exactly.
std::vector<unsigned> read_map(Memory& dut, unsigned log_capacity, unsigned log_radix) {
  dut->map_log_capacity = log_capacity;
  dut->map_log_radix = log_radix;
  dut.settle();
  std::vector<unsigned> banks((1U << log_capacity) + 1, kNoBank);
  std::size_t words = 0;
  for (unsigned bank = 0; bank < dut->map_banks; ++bank) {
    dut->map_bank = bank;
    dut.settle();
    const unsigned bits = dut->map_suffix_bits;
    const unsigned rows = bits < log_capacity ? 1U << (log_capacity - bits) : 1;
    REQUIRE(dut->map_suffix >> bits == 0);
    for (unsigned row = 0; row < rows; ++row, ++words) {
      unsigned& owner = banks.at((row << bits) + dut->map_suffix);
      if (owner != kNoBank) FAIL("banks " << owner << " and " << bank << " share an address");
      owner = bank;
    }
  }
  REQUIRE(words == banks.size());
  return banks;
}

class Visit {
 public:
  explicit Visit(const std::vector<unsigned>& banks) : banks_(banks.data()) {}

  void touch(unsigned address) {
    if (seen_[banks_[address]]) FAIL("address " << address << " meets another of its path");
    seen_[banks_[address]] = true;
  }

 private:
  const unsigned* banks_;
  std::bitset<kNoBank> seen_;
};

TEST_CASE("The bank map pairs every address with one word of one bank") {
  Memory dut;
  for (unsigned log_radix = 1; log_radix <= 4; ++log_radix) {
    for (unsigned log_capacity = 1; log_capacity <= 20; ++log_capacity) {
      CAPTURE(log_capacity, log_radix);
      read_map(dut, log_capacity, log_radix);
    }
  }
}

TEST_CASE("No sum, update or access path, and no run of 2^LogRadix words, meets a bank twice") {
  Memory dut;
  for (unsigned log_radix = 1; log_radix <= 4; ++log_radix) {
    for (unsigned log_capacity = 1; log_capacity <= 13; ++log_capacity) {
      CAPTURE(log_capacity, log_radix);
      const std::vector<unsigned> banks = read_map(dut, log_capacity, log_radix);
      const unsigned n = 1U << log_capacity;
      for (unsigned i = 1; i <= n; ++i) {
        Visit sum(banks);
        for (unsigned k = i; k > 0; k -= k & -k) sum.touch(k);
        Visit update(banks);
        for (unsigned k = i; k <= n; k += k & -k) update.touch(k);
        Visit access(banks);
        access.touch(i);
        for (unsigned step = 1; step < (i & -i); step *= 2) access.touch(i - step);
        Visit run(banks);
        for (unsigned k = i - 1; k <= n && k < i - 1 + (1U << log_radix); ++k) run.touch(k);
      }
    }
  }
}

}  // namespace
}  // namespace uwram

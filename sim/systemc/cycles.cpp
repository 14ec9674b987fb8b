// The core's counts follow the handlers of sw/microcode/scan/tuned.uasm, with the instruction
// table's cycles, and have to change when those do. tb/product/systemc holds them to the RTL.
#include "cycles.hpp"

#include <algorithm>
#include <array>

namespace uwram::systemc {
namespace {

constexpr unsigned kMostLanes = 64;
constexpr unsigned kAnswer = 3;  // Every handler ends in a reply and a `recv`.

unsigned floor_log2(std::uint32_t x) { return 31 - __builtin_clz(x); }

class CoreCost {
 public:
  explicit CoreCost(const Outcome& outcome)
      : outcome_(outcome),
        log_width_(floor_log2(outcome.width)),
        log_radix_(outcome.width > 16 ? log_width_ - 3 : 1),
        scan_(1 + (log_width_ + 1) / 2),
        levels_(log_width_ - 1),
        rounds_(std::max(1U, (floor_log2(outcome.size) + levels_ - 1) / levels_)) {}

  [[nodiscard]] std::uint64_t handler() const {
    const bool refused = outcome_.response.status == Status::OutOfRange;
    switch (outcome_.op) {
      case Op::Sum:
        return refused ? 2 : 6 + scan_;
      case Op::Update:
        return refused ? 3 : 12;
      case Op::Access:
        return refused ? 3 : 10 + scan_;
      case Op::Select:
        return select();
      default:
        return clear();
    }
  }

 private:
  // The cycles lost on `count` addresses at a stride: the fullest bank's share, less one. A bank is
  // known by its addresses' suffix, up to and including their lowest non-zero digit.
  [[nodiscard]] unsigned conflicts(std::uint32_t first, unsigned log_stride, unsigned count) const {
    std::array<std::uint32_t, kMostLanes> banks{};
    unsigned most = 0;
    for (unsigned lane = 0; lane < count; ++lane) {
      const std::uint32_t address = first + (lane << log_stride);
      const unsigned digits = address == 0 ? 0 : __builtin_ctz(address) / log_radix_ + 1;
      banks[lane] = address & ((1U << (digits * log_radix_)) - 1);
      const auto earlier = std::count(banks.begin(), banks.begin() + lane, banks[lane]);
      most = std::max(most, static_cast<unsigned>(earlier));
    }
    return most;
  }

  // The answer tells the path: each round starts from its bits above that round's levels.
  [[nodiscard]] std::uint64_t select() const {
    const std::uint32_t n = outcome_.size;
    const std::uint32_t top = 1U << floor_log2(n);
    const bool found = outcome_.response.status == Status::Ok;
    const std::uint32_t passed = found ? outcome_.response.index - 1 : n;
    if (passed == top && top == n) return 11;  // The root alone shows that there is no answer.

    std::uint64_t cycles = passed < top ? 6 : 10;
    for (unsigned round = rounds_; round != 0; --round) {
      const unsigned shift = (round - 1) * levels_;
      const unsigned above = shift + levels_;
      const std::uint32_t base = round == rounds_ ? passed & top : passed >> above << above;
      const unsigned candidates = std::min((1U << levels_) - 1, (n - base) >> shift);
      cycles += 18 + scan_ + conflicts(base + (1U << shift), shift, candidates);
    }
    return cycles + 4;
  }

  // Whole ultrawords from the top down, single words for the rest, and then `select_resize`.
  [[nodiscard]] std::uint64_t clear() const {
    const unsigned lanes = outcome_.width;
    std::uint32_t left = outcome_.size + 1;
    std::uint64_t cycles = 9;
    if (left >= lanes) {
      while (left >= lanes) {
        left -= lanes;
        cycles += 5 + conflicts(left, 0, lanes);
      }
      cycles += left == 0 ? 1 : 2;
    }
    if (left != 0) cycles += 3 * left + 2;
    return cycles + 8 + std::uint64_t{3} * rounds_;
  }

  Outcome outcome_;
  unsigned log_width_;
  unsigned log_radix_;
  unsigned scan_;    // Cycles of a `scan` or a `total`
  unsigned levels_;  // Levels of the tree that one round of select covers
  unsigned rounds_;
};

}  // namespace

Cycles core_cycles(const Outcome& outcome) {
  const std::uint64_t interval = CoreCost(outcome).handler() + kAnswer;
  return {interval + 1, interval};
}

Cycles stream_cycles(const Outcome& outcome) {
  // A clear is answered like any command, but holds the input off while it zeroes pairs of entries.
  const std::uint64_t interval = outcome.op == Op::Clear ? 4 + (outcome.size + 1) / 2 : 1;
  return {4 * outcome.log_capacity + 6, interval};
}

}  // namespace uwram::systemc

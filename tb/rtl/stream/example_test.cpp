// The designs of rtl/examples, each against a plain list of numbers.
#include <verilated.h>

#include <cstdint>
#include <deque>
#include <memory>
#include <numeric>
#include <optional>
#include <random>
#include <tuple>
#include <vector>

#include "Vdecoder_model.h"
#include "Vreplay_sampler.h"
#include "support/catch.hpp"

namespace uwram::test {
namespace {

using Numbers = std::vector<std::uint64_t>;
using Answer = std::tuple<std::uint64_t, std::uint64_t, std::uint64_t>;

std::uint64_t total_of(const Numbers& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), std::uint64_t{0});
}

/// With the numbers laid end to end: whose part holds the point, where it starts, and its length.
Answer part_at(const Numbers& numbers, std::uint64_t point) {
  std::uint64_t start = 0;
  std::size_t owner = 0;
  while (start + numbers.at(owner) <= point) start += numbers[owner++];
  return {owner, start, numbers[owner]};
}

/// A design that powers on with random contents.
template <class Model>
class Design {
 public:
  Design() {
    constexpr int kRandomise = 2;
    context_.randReset(kRandomise);
    context_.randSeed(1);
    model_ = std::make_unique<Model>(&context_);
  }

  Model* operator->() { return model_.get(); }

  /// Lets the outputs follow the inputs, ahead of an edge.
  void settle() {
    model_->clk_i = 0;
    model_->eval();
  }

  void edge() {
    model_->clk_i = 1;
    model_->eval();
  }

  void reset() {
    model_->rst_ni = 0;
    settle();
    edge();
    model_->rst_ni = 1;
  }

 private:
  VerilatedContext context_;
  std::unique_ptr<Model> model_;
};

TEST_CASE("the example decoder model follows a list of counts, until its total is full") {
  constexpr std::uint64_t kStep = 32;
  constexpr std::uint64_t kMost = 0xFFFF;
  constexpr unsigned kSymbols = 2500;
  std::mt19937_64 random(1);
  Design<Vdecoder_model> design;

  for (const unsigned pause_percent : {0U, 60U}) {
    design.reset();
    Numbers counts(256, 1);
    std::deque<Answer> due;
    unsigned decoded = 0;
    unsigned clocks = 0;
    for (; decoded < kSymbols && clocks < 10 * kSymbols; ++clocks) {
      const std::uint64_t total = total_of(counts);
      design->point_valid_i = random() % 100 >= pause_percent;
      design->point_i = random() % 8 == 0 ? (total - 1) * (random() % 2) : random() % total;
      design->symbol_ready_i = random() % 100 >= pause_percent;
      design.settle();
      if (design->point_ready_o) REQUIRE(design->total_o == total);
      if (design->point_ready_o && design->point_valid_i) {
        due.push_back(part_at(counts, design->point_i));
        if (total + kStep <= kMost) counts[std::get<0>(due.back())] += kStep;
      }
      if (design->symbol_valid_o && design->symbol_ready_i) {
        REQUIRE_FALSE(due.empty());
        REQUIRE(Answer{design->symbol_o, design->start_o, design->count_o} == due.front());
        due.pop_front();
        ++decoded;
      }
      design.edge();
    }
    CHECK(decoded == kSymbols);
    CHECK(total_of(counts) + kStep > kMost);
    // The sweep, the filling, a clock a symbol, and the latency.
    if (pause_percent == 0) CHECK(clocks == 17 + 256 + kSymbols + 12);
  }
}

TEST_CASE("the example replay sampler follows a list of priorities, and reports an overflow") {
  constexpr unsigned kWidth = 32;
  constexpr unsigned kClocks = 6000;
  std::mt19937_64 random(1);
  Design<Vreplay_sampler> design;

  struct Sample {
    bool overflow = false;
    std::optional<Answer> answer;
  };

  for (const unsigned pause_percent : {0U, 60U}) {
    design.reset();
    Numbers priorities(16, 0);
    std::deque<Sample> due;
    bool overflow = false;
    unsigned empty = 0;
    unsigned found = 0;
    unsigned spoilt = 0;
    for (unsigned clock = 0; clock < kClocks; ++clock) {
      // First no stores, then priorities whose total always fits, and last some too large.
      design->store_valid_i = clock > 100 && random() % 3 == 0;
      design->store_slot_i = random() % priorities.size();
      design->store_priority_i =
          random() % 4 == 0 ? 0 : random() >> (clock < kClocks - 500 ? 36 : 32);
      design->random_valid_i = random() % 100 >= pause_percent;
      design->random_i = random() >> kWidth;
      design->sample_ready_i = random() % 100 >= pause_percent;
      design.settle();
      if (pause_percent == 0 && clock > priorities.size()) REQUIRE(design->store_ready_o);
      if (design->store_valid_i && design->store_ready_o) {
        priorities[design->store_slot_i] = design->store_priority_i;
        overflow = overflow || total_of(priorities) >> kWidth != 0;
      }
      if (design->random_valid_i && design->random_ready_o) {
        const std::uint64_t total = total_of(priorities);
        due.push_back({overflow, std::nullopt});
        if (!overflow && total != 0) {
          const auto [slot, start, priority] =
              part_at(priorities, design->random_i * total >> kWidth);
          due.back().answer = {slot, priority, total};
        }
      }
      if (design->sample_valid_o && design->sample_ready_i) {
        REQUIRE_FALSE(due.empty());
        const Sample sample = due.front();
        due.pop_front();
        REQUIRE((design->overflow_o != 0) == sample.overflow);
        if (!sample.overflow) REQUIRE((design->sample_found_o != 0) == sample.answer.has_value());
        if (sample.answer) {
          REQUIRE(Answer{design->sample_slot_o, design->sample_priority_o,
                         design->sample_total_o} == *sample.answer);
        }
        ++(sample.overflow ? spoilt : sample.answer ? found : empty);
      }
      design.edge();
    }
    CHECK(empty > 10);
    CHECK(found > kClocks / 10);
    CHECK(spoilt > 10);
  }
}

}  // namespace
}  // namespace uwram::test

// The sampler and the sliding quantile.
#include <algorithm>
#include <numeric>
#include <optional>
#include <random>

#include "apps/algorithms/quantile.hpp"
#include "apps/algorithms/sampler.hpp"
#include "support/catch.hpp"
#include "uwram/uwram.hpp"

namespace uwram::apps {
namespace {

/// Pearson's statistic, over the items that have weight. The others must never be drawn.
double chi_squared(Sampler& sampler, const std::map<std::size_t, Word>& weights, unsigned draws) {
  sampler.set(weights);
  std::map<std::size_t, double> seen;
  for (const std::size_t item : sampler.draw(draws)) ++seen[item];
  double total = 0;
  for (const auto& entry : weights) total += static_cast<double>(entry.second);
  double statistic = 0;
  for (const auto& [item, weight] : weights) {
    if (weight == 0) continue;
    const double expected = draws * static_cast<double>(weight) / total;
    statistic += (seen[item] - expected) * (seen[item] - expected) / expected;
    seen.erase(item);
  }
  CHECK(seen.empty());
  return statistic;
}

// What one fair run in a thousand exceeds, by degrees of freedom.
constexpr double kCriticalAt1 = 10.83;
constexpr double kCriticalAt5 = 20.52;

TEST_CASE("the sampler draws in proportion, before and after the weights change") {
  PartialSums sums = open("iss", 1, 16);
  Sampler sampler(sums, 10, 1);
  CHECK(chi_squared(sampler, {{2, 1}, {3, 2}, {5, 3}, {6, 5}, {8, 8}, {9, 1}}, 8000) <
        kCriticalAt5);
  CHECK(chi_squared(sampler, {{1, 9}, {2, 0}, {3, 2}, {5, 7}, {6, 0}, {8, 1}, {9, 4}, {10, 1}},
                    8000) < kCriticalAt5);
}

TEST_CASE("the sampler has no modulo bias") {
  PartialSums sums = open("iss", 1, 64);
  Sampler sampler(sums, 2, 1);
  // A plain remainder would give the first item a half of the draws, not a third.
  CHECK(chi_squared(sampler, {{1, Word{1} << 62}, {2, Word{1} << 63}}, 1000) < kCriticalAt1);
}

TEST_CASE("the sampler reports a total that is zero or overflows, and loses nothing") {
  const unsigned width = GENERATE(16U, 64U);
  PartialSums sums = open("iss", 1, width);
  Sampler sampler(sums, 3, 1);
  CHECK_THROWS_AS(sampler.draw(1), std::domain_error);
  sampler.set({{3, word_mask(width)}});
  CHECK_THROWS_AS(sampler.set({{1, 1}}), std::overflow_error);
  CHECK_THROWS_AS(sampler.set({{3, 0}, {4, 1}}), std::out_of_range);
  CHECK(sampler.draw(3) == std::vector<std::size_t>{3, 3, 3});
  sampler.set({{1, word_mask(width)}, {3, 0}});
  CHECK(sampler.draw(3) == std::vector<std::size_t>{1, 1, 1});
}

TEST_CASE("sliding quantiles equal those from sorting, across segments too") {
  struct Case {
    std::size_t samples, window, k;
    unsigned values;
  };
  PartialSums counts = open("iss", 1, 16);
  std::mt19937 random(1);
  for (const Case& each : {Case{0, 1, 1, 9}, Case{4, 5, 3, 9}, Case{5, 5, 3, 9}, Case{50, 1, 1, 9},
                           Case{200, 8, 1, 3}, Case{200, 8, 8, 1000}, Case{200, 100, 90, 1},
                           Case{4096, 4, 2, 50}, Case{4300, 9, 5, 1U << 30}}) {
    CAPTURE(each.samples, each.window, each.k);
    std::vector<int> samples(each.samples);
    for (int& sample : samples) sample = static_cast<int>(random() % each.values) - 4;

    std::vector<int> expected;
    for (std::size_t first = 0; first + each.window <= samples.size(); ++first) {
      std::vector<int> window(samples.data() + first, samples.data() + first + each.window);
      std::sort(window.begin(), window.end());
      expected.push_back(window[each.k - 1]);
    }
    std::vector<int> answers;
    auto next = samples.begin();
    slide<int>(
        counts, each.window, each.k,
        [&] { return next == samples.end() ? std::nullopt : std::optional(*next++); },
        [&](int answer) { answers.push_back(answer); });
    CHECK(answers == expected);
  }
}

}  // namespace
}  // namespace uwram::apps

#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <vector>

#include "support/catch.hpp"
#include "uwram/golden.hpp"
#include "uwram/workload.hpp"

namespace uwram {
namespace {

std::optional<std::uint32_t> plain_select(const std::vector<Exact>& entries, Exact target) {
  Exact sum = 0;
  for (std::uint32_t i = 0; i < entries.size(); ++i) {
    sum += entries[i];
    if (sum >= target) return i + 1;
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("the golden model agrees with loops over a plain array", "[golden]") {
  const std::uint32_t n = GENERATE(1U, 15U, 16U, 17U, 240U, 241U, 255U, 256U, 257U, 4096U, 4100U);
  const unsigned width = GENERATE(8U, 64U);
  const bool selects = GENERATE(false, true);
  RandomWorkload workload({n, 600, n, width, selects});
  GoldenModel model(width);
  std::vector<Exact> entries;
  const auto add_up = [&](std::uint32_t first, std::uint32_t last) {
    return std::accumulate(entries.begin() + (first - 1), entries.begin() + last, Exact{0});
  };
  while (const auto item = workload.next()) {
    CAPTURE(n, width, selects, item->line);
    switch (item->kind) {
      case ItemKind::Array:
        entries = item->values;
        model.reset(n, entries);
        break;
      case ItemKind::Update:
        entries[item->index - 1] += item->value;
        model.update(item->index, item->value);
        REQUIRE((model.total() == add_up(1, n)));
        break;
      case ItemKind::Sum:
        REQUIRE((model.sum(item->index) == add_up(1, item->index)));
        break;
      case ItemKind::Access:
        REQUIRE((model.access(item->index) == entries[item->index - 1]));
        break;
      case ItemKind::Range:
        REQUIRE((model.range(item->index, item->last) == add_up(item->index, item->last)));
        break;
      case ItemKind::Select:
        REQUIRE(model.select(item->value) == plain_select(entries, item->value));
        break;
      default:
        FAIL("a compound operation that was not asked for");
    }
  }
}

TEST_CASE("select is defined without negative entries and below 2^W", "[golden]") {
  GoldenModel model(8);
  model.reset(4, {0, 200, 0, 55});
  CHECK(model.select(-5) == 1U);
  CHECK(select_target(-5) == 0);
  CHECK(model.select(0) == 1U);
  CHECK(model.select(200) == 2U);
  CHECK(model.select(201) == 4U);
  CHECK_FALSE(model.select(256));
  model.update(1, 1);
  CHECK_FALSE(model.select_defined());
  CHECK_FALSE(model.first_negative());
  model.update(3, -1);
  CHECK(model.first_negative() == 3U);
  CHECK_THROWS_AS(model.select(1), std::domain_error);
  model.update(2, -1);
  model.update(3, 1);
  CHECK(model.select_defined());
  model.reset(2, {1, -1});
  CHECK(model.first_negative() == 2U);
  model.reset(2);
  CHECK(model.select_defined());
}

TEST_CASE("the golden model refuses indices out of range", "[golden]") {
  GoldenModel model(32);
  model.reset(4);
  CHECK_THROWS_AS(model.sum(5), std::out_of_range);
  CHECK_THROWS_AS(model.access(0), std::out_of_range);
  CHECK_THROWS_AS(model.update(5, 1), std::out_of_range);
  CHECK_THROWS_AS(model.range(4, 2), std::out_of_range);
  CHECK_THROWS_AS(model.reset(1, {1, 2}), std::out_of_range);
}

TEST_CASE("an answer fits only the printed type's own range", "[golden]") {
  for (const unsigned width : {8U, 64U}) {
    const Exact least = min_value(width);
    CHECK(fits(least, width, false));
    CHECK_FALSE(fits(least - 1, width, false));
    CHECK(fits(-least - 1, width, false));
    CHECK_FALSE(fits(-least, width, false));
    CHECK(fits(max_value(width), width, true));
    CHECK_FALSE(fits(max_value(width) + 1, width, true));
    CHECK_FALSE(fits(-1, width, true));
  }
}

TEST_CASE("a draw gives each entry its share of the random words", "[golden]") {
  GoldenModel model(8);
  model.reset(5, {0, 3, 0, 1, 60});
  std::vector<unsigned> picks(6);
  for (Word r = 0; r < 256; ++r) ++picks.at(model.draw(r).value_or(0));
  CHECK(picks == std::vector<unsigned>{0, 0, 12, 0, 4, 240});
  model.reset(5);
  CHECK_FALSE(model.draw(255));

  GoldenModel wide(64);
  wide.reset(3, {max_value(64) - 2, 1, 1});
  CHECK(wide.draw(word_mask(64)) == 3U);
  CHECK(wide.draw(word_mask(64) - 1) == 2U);
  CHECK(wide.draw(word_mask(64) - 2) == 1U);
}

}  // namespace uwram

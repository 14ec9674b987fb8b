#include <cstdint>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

#include "support/catch.hpp"
#include "uwram/golden.hpp"
#include "uwram/workload.hpp"

namespace uwram {
namespace {

std::string text_of(const RandomWorkloadOptions& options) {
  std::ostringstream out;
  RandomWorkload workload(options);
  while (const auto item = workload.next()) write_item(out, *item);
  return out.str();
}

}  // namespace

TEST_CASE("random workloads are valid and survive being written and read", "[workload]") {
  const unsigned width = GENERATE(8U, 16U, 32U, 64U);
  const std::uint32_t n = GENERATE(1U, 2U, 37U, 1024U);
  const bool selects = GENERATE(false, true);
  const bool zeros = GENERATE(false, true);
  CAPTURE(width, n, selects, zeros);
  const RandomWorkloadOptions options{n, 500, width + n, width, selects, true, zeros};
  RandomWorkload workload(options);
  auto reader = WorkloadReader::from_string(text_of(options), "f", {width, n});
  GoldenModel model(width);
  std::set<ItemKind> kinds;
  std::uint64_t items = 0;
  while (const auto item = workload.next()) {
    REQUIRE(reader.next() == item);
    if (item->kind == ItemKind::Array) model.reset(item->index, item->values);
    if (item->kind == ItemKind::Update) model.update(item->index, item->value);
    if (selects) REQUIRE(model.select_defined());
    kinds.insert(item->kind);
    ++items;
  }
  CHECK_FALSE(reader.next());
  CHECK(items == options.count + 1);
  CHECK(kinds.size() == (selects ? 6 : 5));
}

TEST_CASE("random workloads reach the edges", "[workload]") {
  const std::string text = text_of({100000, 2000, 1, 32, false, false, true});
  for (const char* part : {"sum 0\n", "sum 100000\n", "update 1 ", "update 100000 ",
                           " -2147483648\n", " 4294967295\n", " 65535"}) {
    CAPTURE(part);
    CHECK(text.find(part) != std::string::npos);
  }
  CHECK(text.find("range") == std::string::npos);
}

// Reports of a mismatch quote a seed, so it has to mean the same on every platform.
TEST_CASE("a seed fixes the workload", "[workload]") {
  CHECK(text_of({4, 4, 1, 16}) ==
        "array 0 1434 10040 4532\nupdate 1 0\nupdate 4 -4532\nupdate 4 463\nselect 2613\n");
  CHECK(text_of({4, 4, 2, 16}) != text_of({4, 4, 1, 16}));
}

TEST_CASE("impossible random workloads are refused", "[workload]") {
  CHECK_THROWS_AS(RandomWorkload({0}), std::invalid_argument);
  CHECK_THROWS_AS(RandomWorkload({1, 1, 1, 65}), std::invalid_argument);
}

TEST_CASE("compound operations are mixed in on request, and read back", "[workload]") {
  const bool selects = GENERATE(false, true);
  const RandomWorkloadOptions options{37, 500, 1, GENERATE(8U, 64U), selects, true, false, true};
  RandomWorkload workload(options);
  auto reader = WorkloadReader::from_string(text_of(options), "f", {options.width, options.n});
  std::set<ItemKind> kinds;
  while (const auto item = workload.next()) {
    REQUIRE(reader.next() == item);
    kinds.insert(item->kind);
  }
  CHECK(kinds.size() == (selects ? 10U : 7U));
}

}  // namespace uwram

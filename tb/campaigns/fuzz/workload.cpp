// Any bytes give items within the limits, then the end or a WorkloadError; the same however the
// bytes arrive, and the same again once written out.
#include "uwram/workload.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "pieces.hpp"
#include "require.hpp"
#include "uwram/memory_file.hpp"

namespace uwram::fuzz {
namespace {

NamedCommands commands() { return {{"push", Op::User0, {}}, {"Query", Op::User1, {}}}; }

struct Reading {
  std::vector<Item> items;
  std::string error;
};

Reading read(std::string_view text, std::size_t piece, WorkloadLimits limits) {
  Reading reading;
  WorkloadReader reader(in_pieces(text, piece), "input", limits);
  reader.set_commands(commands());
  try {
    while (std::optional<Item> item = reader.next()) reading.items.push_back(std::move(*item));
  } catch (const WorkloadError& error) {
    reading.error = error.what();
  }
  return reading;
}

void require_within_limits(const std::vector<Item>& items, WorkloadLimits limits) {
  const auto fits = [&](Exact value) {
    return value >= -(Exact{1} << (limits.width - 1)) && value < Exact{1} << limits.width;
  };
  std::uint32_t n = 0;
  for (const Item& item : items) {
    if (item.kind == ItemKind::Array) n = item.index;
    require(item.kind == ItemKind::Named || (n >= 1 && n <= limits.capacity),
            "an array that fits comes first");
    require(item.values.empty() || item.values.size() == n, "an array has n entries");
    require(fits(item.value) && fits(item.delta) &&
                std::all_of(item.values.begin(), item.values.end(), fits),
            "values fit the width");
    require(item.kind != ItemKind::Draw || item.value >= 0, "a draw's word is unsigned");
    if (is_user(item.kind)) {
      require(item.index < 1U << kIndexBits, "an own command's index fits its field");
      continue;
    }
    const bool may_be_zero = item.kind == ItemKind::Sum || is_search(item.kind);
    const std::uint32_t most = item.kind == ItemKind::Range ? item.last + 1 : n;
    require((may_be_zero || item.index >= 1) && item.index <= most && item.last <= n,
            "indices are in the array");
  }
}

void require_writing_returns(std::vector<Item> items, WorkloadLimits limits) {
  std::ostringstream out;
  std::uint64_t line = 0;
  for (Item& item : items) {
    write_item(out, item, commands());
    item.line = ++line;
  }
  const Reading again = read(out.str(), SIZE_MAX, limits);
  require(again.error.empty() && again.items == items, "written items read back");
}

/// Memory files share the reader's parts.
void check_as_memory(std::string_view text, unsigned width) {
  constexpr std::size_t kMost = 16;
  try {
    const std::vector<Word> words = read_words(in_pieces(text, SIZE_MAX), "input", width, kMost);
    require(words.size() <= kMost, "a memory file stays within the memory");
  } catch (const WorkloadError& error) {
    require(error.line() >= 1, "an error names its line");
  }
}

void check(std::string_view text) {
  // The length picks the settings, so that every input is also a plain workload file.
  constexpr std::array<WorkloadLimits, 4> kLimits = {
      {{64, 1U << 20}, {32, 1U << 20}, {16, 1U << 12}, {8, 16}}};
  const WorkloadLimits limits = kLimits.at(text.size() % kLimits.size());
  const Reading whole = read(text, SIZE_MAX, limits);
  const Reading pieces = read(text, 1 + text.size() % 5, limits);
  require(whole.items == pieces.items && whole.error == pieces.error,
          "the sizes of the reads make no difference");
  require_within_limits(whole.items, limits);
  require_writing_returns(whole.items, limits);
  check_as_memory(text, limits.width);
}

}  // namespace
}  // namespace uwram::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  uwram::fuzz::check({data, size});
  return 0;
}

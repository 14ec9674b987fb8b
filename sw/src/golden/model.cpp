#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "uwram/golden.hpp"

namespace uwram {
namespace {

// A sum adds fewer than this many cells on each level, and 2^20 entries need five levels.
constexpr std::size_t kBlock = 16;

void require_index(std::uint32_t index, std::uint32_t least, std::uint32_t most) {
  if (index < least || index > most) {
    throw std::out_of_range("golden model: index " + std::to_string(index) + " is outside " +
                            std::to_string(least) + ".." + std::to_string(most));
  }
}

}  // namespace

GoldenModel::GoldenModel(unsigned width) : width_(width), levels_(1) {}

void GoldenModel::reset(std::uint32_t n, const std::vector<Exact>& values) {
  if (values.size() > n) throw std::out_of_range("golden model: more values than entries");
  levels_.resize(1);
  levels_[0] = values;
  levels_[0].resize(n);
  negatives_ = static_cast<std::uint32_t>(
      std::count_if(values.begin(), values.end(), [](Exact value) { return value < 0; }));
  while (levels_.back().size() >= kBlock) {
    const std::vector<Exact>& below = levels_.back();
    std::vector<Exact> totals((below.size() + kBlock - 1) / kBlock);
    for (std::size_t i = 0; i < below.size(); ++i) totals[i / kBlock] += below[i];
    levels_.push_back(std::move(totals));
  }
}

void GoldenModel::update(std::uint32_t index, Exact delta) {
  const Exact before = access(index);
  if (before < 0) --negatives_;
  if (before + delta < 0) ++negatives_;
  std::size_t cell = index - 1;
  for (std::vector<Exact>& level : levels_) {
    level[cell] += delta;
    cell /= kBlock;
  }
}

std::uint32_t GoldenModel::size() const { return static_cast<std::uint32_t>(levels_[0].size()); }

Exact GoldenModel::total() const {
  Exact result = 0;
  for (const Exact cell : levels_.back()) result += cell;
  return result;
}

Exact GoldenModel::sum(std::uint32_t index) const {
  require_index(index, 0, size());
  Exact result = 0;
  std::size_t cells = index;
  for (const std::vector<Exact>& level : levels_) {
    // Whole blocks are left to the next level.
    for (std::size_t i = cells - cells % kBlock; i < cells; ++i) result += level[i];
    cells /= kBlock;
  }
  return result;
}

Exact GoldenModel::access(std::uint32_t index) const {
  require_index(index, 1, size());
  return levels_[0][index - 1];
}

Exact GoldenModel::range(std::uint32_t first, std::uint32_t last) const {
  require_index(last, 0, size());
  require_index(first, 1, last + 1);
  return sum(last) - sum(first - 1);
}

bool GoldenModel::select_defined() const { return negatives_ == 0 && total() <= max_value(width_); }

std::optional<std::uint32_t> GoldenModel::first_negative() const {
  if (negatives_ == 0) return std::nullopt;
  const std::vector<Exact>& entries = levels_[0];
  const auto found = std::find_if(entries.begin(), entries.end(), [](Exact v) { return v < 0; });
  return static_cast<std::uint32_t>(found - entries.begin()) + 1;
}

std::optional<std::uint32_t> GoldenModel::select(Exact target) const {
  if (!select_defined()) throw std::domain_error("golden model: select is undefined here");
  if (size() == 0 || target > total()) return std::nullopt;
  std::size_t cell = 0;
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    for (cell *= kBlock; (*level)[cell] < target; ++cell) target -= (*level)[cell];
  }
  return static_cast<std::uint32_t>(cell) + 1;
}

std::optional<std::uint32_t> GoldenModel::draw(Word r) const {
  // Long multiplication from r's lowest bit, halving as it goes, so that nothing overflows.
  const Exact whole = total();
  Exact scaled = 0;
  for (unsigned bit = 0; bit < width_; ++bit) {
    scaled = (scaled + ((r >> bit) % 2 == 1 ? whole : 0)) / 2;
  }
  return select(scaled + 1);
}

void GoldenOverflow::move(Exact change) {
  total_ += change;
  if (total_ < 0 || total_ > max_value(width_)) raised_ = true;
}

}  // namespace uwram

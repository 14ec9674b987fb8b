#include "machine/step_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace uwram {
namespace {

constexpr std::size_t kIndent = 8;
constexpr std::size_t kRowLength = 64;  ///< Of the values in one row.
constexpr std::size_t kLongRun = 4;     ///< This many equal neighbours are written once.

/// A lane or a word of memory, and its new value.
using Cells = std::vector<Store>;

bool follows(const Cells& cells, std::size_t i) {
  return i < cells.size() && cells[i].address == cells[i - 1].address + 1;
}

std::size_t equal_run(const Cells& cells, std::size_t first) {
  std::size_t end = first + 1;
  while (follows(cells, end) && cells[end].value == cells[first].value) ++end;
  return end - first;
}

/// Rows such as `X[0..2] = 5 1 4` and `X[3..63] = all 0`.
std::string rows(const std::string& name, const Cells& cells, const WordFormat& format) {
  std::string text;
  for (std::size_t first = 0, end = 0; first < cells.size(); first = end) {
    std::string values = format(cells[first].value);
    end = first + equal_run(cells, first);
    if (end - first >= kLongRun) {
      values.insert(0, "all ");
    } else {
      for (end = first + 1; follows(cells, end) && equal_run(cells, end) < kLongRun; ++end) {
        const std::string next = format(cells[end].value);
        if (values.size() + next.size() >= kRowLength) break;
        values += " " + next;
      }
    }
    const std::string last = end - first == 1 ? "" : fmt::format("..{}", cells[end - 1].address);
    text +=
        fmt::format("{:{}}{}[{}{}] = {}\n", "", kIndent, name, cells[first].address, last, values);
  }
  return text;
}

/// Short stretches of lanes that kept their value are shown too, so that a row is not cut to bits.
Cells changed_lanes(const Ultraword& before, const Ultraword& after, unsigned width) {
  Cells cells;
  for (std::uint32_t lane = 0; lane < width; ++lane) {
    if (before.at(lane) == after.at(lane)) continue;
    const bool near = !cells.empty() && lane - cells.back().address <= kLongRun;
    for (std::uint32_t shown = near ? cells.back().address + 1 : lane; shown <= lane; ++shown) {
      cells.push_back({shown, after.at(shown)});
    }
  }
  return cells;
}

std::vector<Label> labels_of(const Listing& listing) {
  return listing.words.empty() ? branch_labels(listing.program) : listing.labels;
}

}  // namespace

std::string WordFormat::operator()(Word word) const {
  if (hex) return fmt::format("0x{:0{}x}", word, width / 4);
  return is_unsigned ? std::to_string(word) : std::to_string(to_signed(word, width));
}

std::string step_text(const Step& step, const Listing& listing, const WordFormat& format) {
  std::string scalars;
  std::string lanes;
  for (unsigned r = 0; r < kRegisterCount; ++r) {
    const auto called = [&](char kind) {
      return listing.register_name(step.pc, kind + std::to_string(r));
    };
    if (const Word value = step.after.scalar.at(r); value != step.before.scalar.at(r)) {
      scalars += fmt::format("{}{} = {}", scalars.empty() ? "" : ", ", called('s'), format(value));
    }
    if (const Ultraword& value = step.after.ultra.at(r); value != step.before.ultra.at(r)) {
      lanes +=
          rows(called('u'), changed_lanes(step.before.ultra.at(r), value, format.width), format);
    }
  }
  std::string text = fmt::format("{:4}  {:30}  {}", step.pc, listing.text(step.pc), scalars);
  text.erase(text.find_last_not_of(' ') + 1);
  return text + "\n" + lanes + rows("memory", step.stores, format);
}

std::uint32_t address_of(const Listing& listing, const std::string& label) {
  std::string known;
  for (const Label& each : labels_of(listing)) {
    if (each.name == label) return each.address;
    known += (known.empty() ? "" : ", ") + each.name;
  }
  throw std::invalid_argument(fmt::format("the program has no label '{}'; it has {}", label,
                                          known.empty() ? "none" : known));
}

std::vector<bool> under_labels(const Listing& listing, const std::vector<std::string>& labels) {
  std::vector<bool> under(kProgramWords, labels.empty());
  for (const std::string& label : labels) {
    const std::uint32_t first = address_of(listing, label);
    std::uint32_t end = kProgramWords;
    for (const Label& each : labels_of(listing)) {
      if (each.address > first) end = std::min(end, each.address);
    }
    std::fill(under.begin() + first, under.begin() + end, true);
  }
  return under;
}

}  // namespace uwram

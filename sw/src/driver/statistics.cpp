#include "uwram/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace uwram {
namespace {

std::string extent(const Spread& spread) {
  return spread.min == spread.max ? std::to_string(spread.max)
                                  : fmt::format("{}-{}", spread.min, spread.max);
}

}  // namespace

void Spread::add(std::uint64_t sample) {
  min = count == 0 ? sample : std::min(min, sample);
  max = std::max(max, sample);
  total += sample;
  ++count;
}

double Spread::mean() const {
  return count == 0 ? 0.0 : static_cast<double>(total) / static_cast<double>(count);
}

void Statistics::record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles) {
  OpStatistics& entry = ops.at(static_cast<std::size_t>(op));
  entry.instructions.add(completion.instructions);
  entry.latency.add(completion.latency());
  entry.cycles.add(back_to_back_cycles);
  entry.conflict_cycles += completion.conflict_cycles;
  cycles += back_to_back_cycles;
}

std::string to_table(const Statistics& statistics, const MachineInfo& info) {
  constexpr const char* kRow = "  {:<9} {:>9} {:>13} {:>9} {:>10} {:>10}\n";
  const auto counted = [](bool known, const std::string& text) { return known ? text : "-"; };
  std::string rows;
  for (const Op op : kMeasuredOps) {
    const OpStatistics& entry = statistics.of(op);
    if (entry.count() == 0) {
      continue;
    }
    rows += fmt::format(kRow, name(op), entry.count(),
                        counted(info.counts_instructions, extent(entry.instructions)),
                        counted(info.counts_cycles, extent(entry.latency)),
                        counted(info.counts_cycles, fmt::format("{:.2f}", entry.cycles.mean())),
                        counted(info.counts_cycles, std::to_string(entry.conflict_cycles)));
  }
  if (rows.empty()) {
    return rows;
  }
  return fmt::format(kRow, "operation", "count", "instructions", "latency", "cycles/op",
                     "conflicts") +
         rows;
}

}  // namespace uwram

#include "uwram/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace uwram {
namespace {

std::string extent(const Spread& spread) {
  return spread.min == spread.max ? std::to_string(spread.max)
                                  : fmt::format("{}-{}", spread.min, spread.max);
}

std::size_t position(Op op) {
  return static_cast<std::size_t>(std::find(kMeasuredOps.begin(), kMeasuredOps.end(), op) -
                                  kMeasuredOps.begin());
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

void CycleCauses::fill_to(std::uint64_t cycles) {
  const std::uint64_t explained = issue + operand_waits + memory_waits + conflicts + branch_waits;
  other = static_cast<std::int64_t>(cycles) - static_cast<std::int64_t>(explained);
}

CycleCauses OpStatistics::causes() const {
  CycleCauses causes{instructions.total, operand_wait_cycles, memory_wait_cycles, conflict_cycles,
                     branch_wait_cycles};
  causes.fill_to(cycles.total);
  return causes;
}

const OpStatistics& Statistics::of(Op op) const { return ops.at(position(op)); }

CycleCauses Statistics::causes() const {
  CycleCauses causes;
  for (const OpStatistics& entry : ops) {
    causes.issue += entry.instructions.total;
    causes.operand_waits += entry.operand_wait_cycles;
    causes.memory_waits += entry.memory_wait_cycles;
    causes.conflicts += entry.conflict_cycles;
    causes.branch_waits += entry.branch_wait_cycles;
  }
  causes.fill_to(cycles);
  return causes;
}

void Statistics::record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles) {
  OpStatistics& entry = ops.at(position(op));
  entry.instructions.add(completion.instructions);
  entry.latency.add(completion.latency());
  entry.cycles.add(back_to_back_cycles);
  entry.conflict_cycles += completion.conflict_cycles;
  entry.operand_wait_cycles += completion.operand_wait_cycles;
  entry.memory_wait_cycles += completion.memory_wait_cycles;
  entry.branch_wait_cycles += completion.branch_wait_cycles;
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

std::string to_cause_table(const Statistics& statistics, const MachineInfo& info) {
  if (!info.counts_cycles || !info.counts_instructions || statistics.cycles == 0) {
    return "";
  }
  constexpr const char* kRow = "  {:<9} {:>9} {:>9} {:>9} {:>10} {:>9} {:>9}\n";
  std::string text = fmt::format(kRow, "cycles of", "issue", "operands", "memory", "conflicts",
                                 "branches", "other");
  const auto add = [&](std::string_view label, const CycleCauses& causes) {
    text += fmt::format(kRow, label, causes.issue, causes.operand_waits, causes.memory_waits,
                        causes.conflicts, causes.branch_waits, causes.other);
  };
  for (const Op op : kMeasuredOps) {
    if (statistics.of(op).count() != 0) {
      add(name(op), statistics.of(op).causes());
    }
  }
  add("all", statistics.causes());
  return text;
}

}  // namespace uwram

#include "uwram/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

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

void count(OpStatistics& entry, const Completion& completion, std::uint64_t back_to_back_cycles) {
  entry.instructions.add(completion.instructions);
  entry.latency.add(completion.latency());
  entry.cycles.add(back_to_back_cycles);
  entry.conflict_cycles += completion.conflict_cycles;
  entry.operand_wait_cycles += completion.operand_wait_cycles;
  entry.memory_wait_cycles += completion.memory_wait_cycles;
  entry.branch_wait_cycles += completion.branch_wait_cycles;
}

/// The width of a table's first column.
std::size_t name_width(const std::vector<ProgramStatistics::Row>& rows) {
  std::size_t width = 9;
  for (const auto& row : rows) width = std::max(width, row.first.size());
  return width;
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

CycleCauses Statistics::causes() const { return ProgramStatistics{*this}.causes(); }

void Statistics::record(Op op, const Completion& completion, std::uint64_t back_to_back_cycles) {
  count(ops.at(position(op)), completion, back_to_back_cycles);
  cycles += back_to_back_cycles;
}

ProgramStatistics ProgramStatistics::of_commands(const NamedCommands& commands) {
  ProgramStatistics statistics{};
  for (const NamedCommand& command : commands) statistics.named.push_back({command.name, {}});
  return statistics;
}

const OpStatistics& ProgramStatistics::of(std::string_view name) const {
  for (const Row& row : named) {
    if (row.first == name) return row.second;
  }
  throw std::out_of_range(fmt::format("the program has no command '{}'", name));
}

std::vector<ProgramStatistics::Row> ProgramStatistics::rows() const {
  std::vector<Row> ran;
  for (const Op op : kMeasuredOps) {
    if (of(op).count() != 0) ran.emplace_back(name(op), of(op));
  }
  for (const Row& row : named) {
    if (row.second.count() != 0) ran.push_back(row);
  }
  return ran;
}

std::uint64_t ProgramStatistics::commands() const {
  std::uint64_t total = 0;
  for (const OpStatistics& entry : ops) total += entry.count();
  for (const Row& row : named) total += row.second.count();
  return total;
}

CycleCauses ProgramStatistics::causes() const {
  CycleCauses causes;
  for (const auto& [label, entry] : rows()) {
    causes.issue += entry.instructions.total;
    causes.operand_waits += entry.operand_wait_cycles;
    causes.memory_waits += entry.memory_wait_cycles;
    causes.conflicts += entry.conflict_cycles;
    causes.branch_waits += entry.branch_wait_cycles;
  }
  causes.fill_to(cycles);
  return causes;
}

void ProgramStatistics::record(Op op, const Completion& completion,
                               std::uint64_t back_to_back_cycles) {
  count(is_named(op) ? named.at(number_of(op)).second : ops.at(position(op)), completion,
        back_to_back_cycles);
  cycles += back_to_back_cycles;
}

std::string to_table(const Statistics& statistics, const MachineInfo& info) {
  return to_table(ProgramStatistics{statistics}, info);
}

std::string to_table(const ProgramStatistics& statistics, const MachineInfo& info) {
  constexpr const char* kRow = "  {:<{}} {:>9} {:>13} {:>9} {:>10} {:>10}\n";
  const auto counted = [](bool known, const std::string& text) { return known ? text : "-"; };
  const std::vector<ProgramStatistics::Row> rows = statistics.rows();
  if (rows.empty()) {
    return "";
  }
  const std::size_t width = name_width(rows);
  std::string text = fmt::format(kRow, "operation", width, "count", "instructions", "latency",
                                 "cycles/op", "conflicts");
  for (const auto& [label, entry] : rows) {
    text += fmt::format(kRow, label, width, entry.count(),
                        counted(info.counts_instructions, extent(entry.instructions)),
                        counted(info.counts_cycles, extent(entry.latency)),
                        counted(info.counts_cycles, fmt::format("{:.2f}", entry.cycles.mean())),
                        counted(info.counts_cycles, std::to_string(entry.conflict_cycles)));
  }
  return text;
}

std::string to_cause_table(const Statistics& statistics, const MachineInfo& info) {
  return to_cause_table(ProgramStatistics{statistics}, info);
}

std::string to_cause_table(const ProgramStatistics& statistics, const MachineInfo& info) {
  if (!info.counts_cycles || !info.counts_instructions || statistics.cycles == 0) {
    return "";
  }
  constexpr const char* kRow = "  {:<{}} {:>9} {:>9} {:>9} {:>10} {:>9} {:>9}\n";
  const std::vector<ProgramStatistics::Row> rows = statistics.rows();
  const std::size_t width = name_width(rows);
  std::string text = fmt::format(kRow, "cycles of", width, "issue", "operands", "memory",
                                 "conflicts", "branches", "other");
  const auto add = [&](std::string_view label, const CycleCauses& causes) {
    text += fmt::format(kRow, label, width, causes.issue, causes.operand_waits, causes.memory_waits,
                        causes.conflicts, causes.branch_waits, causes.other);
  };
  for (const auto& [label, entry] : rows) add(label, entry.causes());
  add("all", statistics.causes());
  return text;
}

}  // namespace uwram

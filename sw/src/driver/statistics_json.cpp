// Apart from statistics.cpp because the JSON header is slow to compile.
#include <nlohmann/json.hpp>

#include "uwram/execute.hpp"
#include "uwram/statistics.hpp"

namespace uwram {
namespace {

using Json = nlohmann::ordered_json;

void put(Json& object, const std::string& prefix, const Spread& spread) {
  object[prefix + "_min"] = spread.min;
  object[prefix + "_mean"] = spread.mean();
  object[prefix + "_max"] = spread.max;
}

void put(Json& object, const CycleCauses& causes, const MachineInfo& info) {
  if (!info.counts_cycles || !info.counts_instructions) {
    return;
  }
  Json& parts = object["cycles_by_cause"];
  parts["issue"] = causes.issue;
  parts["operand_waits"] = causes.operand_waits;
  parts["memory_waits"] = causes.memory_waits;
  parts["conflicts"] = causes.conflicts;
  parts["branch_waits"] = causes.branch_waits;
  parts["other"] = causes.other;
}

Json describe(const OpStatistics& entry, const MachineInfo& info) {
  Json object;
  object["count"] = entry.count();
  if (info.counts_instructions) {
    put(object, "instructions", entry.instructions);
  }
  if (info.counts_cycles) {
    put(object, "latency", entry.latency);
    object["cycles_mean"] = entry.cycles.mean();
    object["conflict_cycles"] = entry.conflict_cycles;
  }
  put(object, entry.causes(), info);
  return object;
}

Json describe(const RunLabel& label, const MachineInfo& info) {
  Json root;
  root["machine"] = label.machine;
  root["width"] = info.width;
  if (info.programmable) {
    root["isa"] = label.isa;
    root["program"] = label.program;
  }
  if (label.radix != 0) {
    root["radix"] = label.radix;
  }
  return root;
}

std::string to_text(const Json& root) {
  // The program may be a file name, which need not be UTF-8.
  return root.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string to_json(const Statistics& statistics, const RunLabel& label, const MachineInfo& info) {
  return to_json(ProgramStatistics{statistics}, label, info);
}

std::string to_json(const ProgramStatistics& statistics, const RunLabel& label,
                    const MachineInfo& info) {
  Json root = describe(label, info);
  root["n"] = statistics.n;
  root["arrays"] = statistics.arrays;
  root["operations"] = statistics.operations;
  root["checked"] = statistics.checked;
  root["words_checked"] = statistics.words_checked;
  root["mismatches"] = statistics.mismatches;
  if (info.counts_instructions) {
    root["instructions"] = statistics.causes().issue;
  }
  if (info.counts_cycles) {
    root["cycles"] = statistics.cycles;
    root["setup_cycles"] = statistics.setup_cycles;
  }
  put(root, statistics.causes(), info);
  root["ops"] = Json::object();
  for (const auto& [name, entry] : statistics.rows()) root["ops"][name] = describe(entry, info);
  return to_text(root);
}

std::string to_json(const Execution& execution, const RunLabel& label, const MachineInfo& info) {
  Json root = describe(label, info);
  root["instructions"] = execution.instructions;
  if (info.counts_cycles) {
    root["cycles"] = execution.cycles;
    root["conflict_cycles"] = execution.conflict_cycles;
  }
  put(root, execution.causes(), info);
  return to_text(root);
}

}  // namespace uwram

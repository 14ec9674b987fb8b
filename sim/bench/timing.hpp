// What the programs that time the CPU share.
#pragma once

#include <benchmark/benchmark.h>

#include <fstream>
#include <string>

#include "lanes.hpp"

namespace uwram::bench {

inline std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.rfind("model name", 0) == 0 && colon != std::string::npos) {
      return line.substr(colon + 2);
    }
  }
  return "unnamed";
}

/// Records the CPU and the build, runs the registered benchmarks, and returns the exit status.
inline int run_benchmarks() {
  benchmark::AddCustomContext("cpu", cpu_name());
  benchmark::AddCustomContext("compiler", UWRAM_COMPILER);
  benchmark::AddCustomContext("flags", UWRAM_FLAGS);
  benchmark::AddCustomContext("vectors", NativeLanes::kName);
  const bool ran = benchmark::RunSpecifiedBenchmarks() != 0;
  benchmark::Shutdown();
  return ran ? 0 : 1;
}

}  // namespace uwram::bench

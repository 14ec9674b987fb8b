// The jobs on the RTL of the stream engine's published configurations.
#pragma once

#include <cstdint>
#include <vector>

#include "jobs.hpp"

namespace uwram::bench {

struct EngineRun {
  std::vector<Fields> answers;
  std::uint64_t cycles = 0;   ///< Of the job, without its loading.
  std::uint64_t latency = 0;  ///< The longest of its commands'.
};

/// Each throws MachineError if the engine refuses a command, or hangs.
EngineRun run_on_engine(const ReplayJob& job);
EngineRun run_on_engine(const DecoderJob& job);

}  // namespace uwram::bench

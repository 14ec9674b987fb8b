// What a command costs each machine, worked out without running it.
#pragma once

#include <cstdint>

#include "uwram/protocol.hpp"

namespace uwram::systemc {

/// A sum, update, access, select or clear that has been answered. A clear is one that succeeded.
struct Outcome {
  unsigned width;
  unsigned log_capacity;
  std::uint32_t size;  ///< n, after the command.
  Op op;
  Response response;
};

/// Edges from a command's acceptance.
struct Cycles {
  std::uint64_t latency;   ///< To its response.
  std::uint64_t interval;  ///< To the earliest acceptance of the next command.
};

Cycles core_cycles(const Outcome& outcome);
Cycles stream_cycles(const Outcome& outcome);

}  // namespace uwram::systemc

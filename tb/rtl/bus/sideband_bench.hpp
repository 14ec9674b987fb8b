// uwram_sideband, with 4, 3 and 2 bits of sidebands and LogDepth = 5, beside a machine in software.
// tb/rtl/cocotb puts it beside the real ones.
#pragma once

#include <cstddef>

namespace uwram::test {

struct SidebandTraffic {
  unsigned latency = 2;        ///< Of the machine, which takes any number of commands.
  unsigned idle_percent = 0;   ///< Of the sender, and of the machine's input.
  unsigned stall_percent = 0;  ///< Of the receiver.
};

struct SidebandFigures {
  unsigned responses = 0;
  unsigned held_off =
      0;  ///< Clocks in which the machine was ready, and the sender was not told so.
  std::size_t most_unanswered = 0;
};

/// Runs 2,000 clocks from random contents, with a reset half-way. Throws std::runtime_error if a
/// response has the wrong sidebands, or the two sides disagree about a command.
SidebandFigures run_sideband(const SidebandTraffic& traffic);

}  // namespace uwram::test

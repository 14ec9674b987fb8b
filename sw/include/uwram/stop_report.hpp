// SPDX-License-Identifier: Apache-2.0
// Internal: programs should not include this header.
// Says where and why `execute` ended short of a `halt`.
#pragma once

#include <cstdint>
#include <string>

#include "uwram/execute.hpp"
#include "uwram/listing.hpp"

namespace uwram {

/// What the report needs from the caller, and what it advises the caller's user to do.
struct StopContext {
  std::string file;  ///< Stands for the place of an instruction that has no source line.
  std::uint64_t limit = 0;
  std::string limit_advice;  ///< Follows "it reached the limit of 100 cycles; ".
  std::string recv_advice;   ///< Follows "the program waits for a command at `recv`, and ".
};

/// `FILE:LINE: stopped at pc 3, `TEXT`: cause`, and a line for the macro use if there is one.
/// `machine`, which has stopped, is asked for the lane of a bad address.
std::string stop_report(const Execution& execution, const Listing& listing, const MachineInfo& info,
                        const StopContext& context, Machine* machine = nullptr);

}  // namespace uwram

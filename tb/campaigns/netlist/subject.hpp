// The netlist that a program checks, and the RTL that it was synthesised from. netlist.mk writes
// the definitions, one set for each program.
#pragma once

#include <memory>

#include "pins.hpp"
#include "uwram/rtl_machine.hpp"

namespace uwram::test {

MachineInfo subject_info();
unsigned subject_log_radix();
bool subject_low_latency();
std::unique_ptr<Pins> netlist_pins(const RtlOptions& options);
std::unique_ptr<Pins> rtl_pins(const RtlOptions& options);

}  // namespace uwram::test

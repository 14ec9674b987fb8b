// Holds a bus top to the model of its register map, while bus_twin.sv holds its netlist to it on
// every clock. The argument names the netlist, and begins with its port.
#include <fmt/format.h>

#include <exception>
#include <stdexcept>
#include <string_view>

#include "rtl/bus/lockstep.hpp"

namespace uwram::test::bus {
namespace {

/// What random accesses do not reach: a timeout, and the reset pin with commands in flight.
std::uint64_t time_out(const Design& design) {
  Rig rig(design, 2);
  rig.batch().sink_takes = [] { return false; };
  rig.batch().commands.assign(100, {Op::Update, 1, 1});
  rig.idle(100);
  const bool timed_out = rig.read(reg::sum(1)).error && rig.read(reg::kErrors).data == kTimeout;
  rig.reset();
  rig.write(reg::update(1), 5);
  if (!timed_out || rig.read(reg::sum(1)).data != 5) {
    throw std::runtime_error("a stalled sink and a reset went wrong");
  }
  return rig.clocks();
}

void run(std::string_view label) {
  const Design& design = label.rfind("axil", 0) == 0  ? kSmallAxi
                         : label.rfind("cfu", 0) == 0 ? kSmallCfu
                                                      : kSmallWishbone;
  const std::uint64_t clocks = time_out(design);
  Lockstep lockstep(design, 1);
  lockstep.run(600);
  fmt::print("{}: {} replies match the model of the map, and {} cycles the RTL\n", label,
             lockstep.compared(), clocks + lockstep.clocks());
}

}  // namespace
}  // namespace uwram::test::bus

int main(int argc, char** argv) {
  const char* label = argc > 1 ? argv[1] : "netlist";
  try {
    uwram::test::bus::run(label);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: FAILED: {}\n", label, error.what());
    return 1;
  }
}

// Runs the bench of uwram_sideband on its netlist. The argument names the netlist.
#include <fmt/format.h>

#include <exception>

#include "rtl/bus/sideband_bench.hpp"

int main(int argc, char** argv) {
  const char* label = argc > 1 ? argv[1] : "netlist";
  try {
    unsigned responses = 0;
    for (const uwram::test::SidebandTraffic traffic :
         {uwram::test::SidebandTraffic{2, 0, 0}, {40, 0, 0}, {2, 30, 70}, {3, 50, 30}}) {
      responses += uwram::test::run_sideband(traffic).responses;
    }
    fmt::print("{}: {} responses have their commands' sidebands\n", label, responses);
    return responses == 0 ? 1 : 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: FAILED: {}\n", label, error.what());
    return 1;
  }
}

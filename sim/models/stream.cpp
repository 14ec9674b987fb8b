#include <fmt/format.h>

#include <stdexcept>

#include "Vstream_w16.h"
#include "Vstream_w32.h"
#include "Vstream_w64.h"
#include "axis_host.hpp"
#include "verilated_pins.hpp"

namespace uwram {
namespace {

template <class Model>
std::unique_ptr<Pins> pins_on(unsigned width, unsigned log_capacity, const RtlOptions& options) {
  MachineInfo info{width, log_capacity};
  info.counts_cycles = true;
  return std::make_unique<VerilatedPins<Model>>(info, options);
}

std::unique_ptr<Pins> stream_pins(unsigned width, const RtlOptions& options) {
  switch (width) {
    case 16:
      return pins_on<Vstream_w16>(16, 12, options);
    case 32:
      return pins_on<Vstream_w32>(32, 20, options);
    case 64:
      return pins_on<Vstream_w64>(64, 20, options);
    default:
      throw std::invalid_argument(fmt::format("the width must be 16, 32 or 64, not {}", width));
  }
}

}  // namespace

std::unique_ptr<Machine> make_stream(unsigned width, const RtlOptions& options) {
  return std::make_unique<AxisHost>(stream_pins(width, options), options);
}

}  // namespace uwram

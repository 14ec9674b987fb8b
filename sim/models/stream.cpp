#include <fmt/format.h>

#include <stdexcept>

#include "Vstream_w16.h"
#include "Vstream_w16_r16.h"
#include "Vstream_w32.h"
#include "Vstream_w32_r16.h"
#include "Vstream_w64.h"
#include "Vstream_w64_r16.h"
#include "axis_host.hpp"
#include "verilated_pins.hpp"

namespace uwram {
namespace {

template <class Binary, class Wide>
std::unique_ptr<Pins> pins_on(unsigned width, unsigned log_capacity, const RtlOptions& options) {
  MachineInfo info{width, log_capacity};
  info.counts_cycles = true;
  info.has_set = info.has_bump = info.has_take = info.has_draw = info.has_overflow = true;
  if (options.radix == 2) return std::make_unique<VerilatedPins<Binary>>(info, options);
  if (options.radix == 16) return std::make_unique<VerilatedPins<Wide>>(info, options);
  throw std::invalid_argument(fmt::format("the radix must be 2 or 16, not {}", options.radix));
}

std::unique_ptr<Pins> stream_pins(unsigned width, const RtlOptions& options) {
  switch (width) {
    case 16:
      return pins_on<Vstream_w16, Vstream_w16_r16>(16, 12, options);
    case 32:
      return pins_on<Vstream_w32, Vstream_w32_r16>(32, 20, options);
    case 64:
      return pins_on<Vstream_w64, Vstream_w64_r16>(64, 20, options);
    default:
      throw std::invalid_argument(fmt::format("the width must be 16, 32 or 64, not {}", width));
  }
}

}  // namespace

std::unique_ptr<Machine> make_stream(unsigned width, const RtlOptions& options) {
  return std::make_unique<AxisHost>(stream_pins(width, options), options);
}

}  // namespace uwram

#include <fmt/format.h>

#include <stdexcept>

#include "Vcore_w16.h"
#include "Vcore_w32.h"
#include "Vcore_w64.h"
#include "axis_host.hpp"
#include "core_pins.hpp"

namespace uwram {
namespace {

std::unique_ptr<Pins> core_pins(unsigned width, const RtlOptions& options) {
  switch (width) {
    case 16:
      return std::make_unique<CorePins<Vcore_w16>>(16, 12, options);
    case 32:
      return std::make_unique<CorePins<Vcore_w32>>(32, 20, options);
    case 64:
      return std::make_unique<CorePins<Vcore_w64>>(64, 20, options);
    default:
      throw std::invalid_argument(fmt::format("the width must be 16, 32 or 64, not {}", width));
  }
}

}  // namespace

std::unique_ptr<Machine> make_core(unsigned width, const RtlOptions& options) {
  return std::make_unique<AxisHost>(core_pins(width, options), options);
}

}  // namespace uwram

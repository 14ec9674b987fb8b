// A netlist and its RTL on the same inputs. The host sees the netlist, which must show what the RTL
// shows in every cycle, and so has the RTL's latencies.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <string>
#include <utility>

#include "pins.hpp"

namespace uwram::test {

inline std::string describe(const Response& response) {
  return fmt::format("{}, index {}, value {}, extra {}, overflow {:d}, tlast {:d}",
                     name(response.status), response.index, response.value, response.extra,
                     response.overflow, response.last);
}

class TwinPins final : public Pins {
 public:
  TwinPins(std::unique_ptr<Pins> netlist, std::unique_ptr<Pins> rtl)
      : netlist_(std::move(netlist)), rtl_(std::move(rtl)) {}

  [[nodiscard]] MachineInfo info() const override { return netlist_->info(); }
  void set_tracing(bool /*on*/) override {}

  PinOutputs tick(const PinInputs& inputs) override {
    const PinOutputs seen = netlist_->tick(inputs);
    const PinOutputs wanted = rtl_->tick(inputs);
    if (++edges_ > kPowerOnEdges && !same(seen, wanted)) {
      throw MachineError(fmt::format("at cycle {} the netlist shows ({}) and the RTL ({})", edges_,
                                     show(seen), show(wanted)));
    }
    return seen;
  }

 private:
  /// The two power on differently, and reset takes this long to reach them.
  static constexpr std::uint64_t kPowerOnEdges = 2;

  static bool same(const PinOutputs& a, const PinOutputs& b) {
    return a.command_ready == b.command_ready && a.response_valid == b.response_valid &&
           (!a.response_valid || a.response == b.response);
  }

  static std::string show(const PinOutputs& outputs) {
    return fmt::format("{}; {}", outputs.command_ready ? "ready" : "not ready",
                       outputs.response_valid ? describe(outputs.response) : "no response");
  }

  std::unique_ptr<Pins> netlist_;
  std::unique_ptr<Pins> rtl_;
  std::uint64_t edges_ = 0;
};

}  // namespace uwram::test

#include "sideband_bench.hpp"

#include <verilated.h>

#include <algorithm>
#include <deque>
#include <random>

#include "Vsideband.h"
#include "support/require.hpp"

namespace uwram::test {

SidebandFigures run_sideband(const SidebandTraffic& traffic) {
  constexpr int kRandomise = 2;
  constexpr unsigned kClocksToReset = 1000;
  VerilatedContext context;
  context.randReset(kRandomise);
  context.randSeed(static_cast<int>(traffic.latency));
  Vsideband pins(&context);
  std::mt19937 random(traffic.latency);

  struct Flight {
    unsigned sidebands;
    unsigned due;
  };
  std::deque<Flight> flights;
  SidebandFigures figures;
  for (unsigned clock = 0; clock < 2 * kClocksToReset; ++clock) {
    const unsigned sidebands = random() % 512;
    pins.aresetn = clock % kClocksToReset != 0;
    pins.s_axis_tuser = sidebands >> 5;
    pins.s_axis_tid = sidebands >> 2 & 7;
    pins.s_axis_tdest = sidebands & 3;
    pins.s_axis_tvalid = random() % 100 >= traffic.idle_percent;
    pins.command_ready_i = random() % 100 >= traffic.idle_percent;
    pins.m_axis_tvalid = !flights.empty() && flights.front().due <= clock;
    pins.m_axis_tready = random() % 100 >= traffic.stall_percent;
    pins.aclk = 0;
    pins.eval();

    if (pins.aresetn == 0) {
      flights.clear();
    } else {
      const bool sent = pins.s_axis_tvalid != 0 && pins.s_axis_tready != 0;
      require(sent == (pins.command_valid_o != 0 && pins.command_ready_i != 0),
              "the sender and the machine disagree about a command");
      if (pins.command_ready_i != 0 && pins.s_axis_tready == 0) ++figures.held_off;
      if (pins.m_axis_tvalid != 0) {
        const unsigned back = pins.m_axis_tuser << 5 | pins.m_axis_tid << 2 | pins.m_axis_tdest;
        require(back == flights.front().sidebands, "a response has the wrong sidebands");
      }
      if (pins.m_axis_tvalid != 0 && pins.m_axis_tready != 0) {
        flights.pop_front();
        ++figures.responses;
      }
      if (sent) flights.push_back({sidebands, clock + traffic.latency});
      figures.most_unanswered = std::max(figures.most_unanswered, flights.size());
    }
    pins.aclk = 1;
    pins.eval();
  }
  return figures;
}

}  // namespace uwram::test

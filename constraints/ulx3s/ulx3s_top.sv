// SPDX-License-Identifier: Apache-2.0
// Either machine on the ULX3S, behind the board's USB serial port.
//
// It adds a PLL and a board_reset to uwram_serial, and nothing to its latency.
/* verilator lint_off TIMESCALEMOD */
module ulx3s_top #(
    parameter int unsigned IsCore = 0,  // 1 for uwram_core, 0 for fenwick_stream
    parameter int unsigned WordBits = 32,  // Bits in a word
    parameter int unsigned LogCapacity = 12,  // 2^LogCapacity entries
    // tops: board-options
    parameter int unsigned HasSelect = 1,  // Of the stream engine
    parameter int unsigned RamDelays = 0,  // Of the stream engine
    parameter int unsigned ZeroedRams = 0,  // Of the stream engine and the core
    parameter int unsigned LogRadix = 1,  // Of the stream engine
    parameter int unsigned HasSet = 0,  // Of the stream engine
    parameter int unsigned HasBump = 0,  // Of the stream engine
    parameter int unsigned HasTake = 0,  // Of the stream engine
    parameter int unsigned HasDraw = 0,  // Of the stream engine
    parameter int unsigned HasOverflow = 0,  // Of the stream engine
    parameter int unsigned HasScan = 1,  // Of the core
    parameter int unsigned HasMultiplier = 0,  // Of the core
    parameter int unsigned FastMultiplier = 0,  // Of the core
    parameter int unsigned HasVector = 0,  // Of the core
    parameter int unsigned Compact = 0,  // Of the core
    parameter int unsigned LowLatency = 0,  // Of the stream engine
    // /tops
    parameter int unsigned Mhz = 100,  // The clock is the fastest that the PLL can make up to this
    parameter int unsigned Baud = 115_200  // Bits a second on the serial port
) (
    input  logic       clk_i,        // 25 MHz
    input  logic       button_ni,    // PWR: resets while it is low
    input  logic       rx_i,         // From the USB serial port
    output logic       tx_o,         // To the USB serial port
    output logic [7:0] led_o,        // 0 running, 1 activity, 2 link error
    output logic       wifi_gpio0_o  // Held high, to keep the ESP32 quiet
);
  // The PLL's oscillator runs at a multiple of the reference, and is divided down to the clock.
  localparam int unsigned ReferenceHz = 25_000_000 / 2;

  function automatic int unsigned divider(int unsigned multiple);
    return (multiple * ReferenceHz - 1) / (Mhz * 1_000_000) + 1;
  endfunction

  function automatic int unsigned clock_hz(int unsigned multiple);
    return multiple * ReferenceHz / divider(multiple);
  endfunction

  // Of equally good multiples, the one nearest the middle of the range wins.
  function automatic int unsigned best_multiple();
    int unsigned best = 48;
    for (int unsigned away = 1; away <= 16; away++) begin
      if (clock_hz(48 - away) > clock_hz(best)) best = 48 - away;
      if (clock_hz(48 + away) > clock_hz(best)) best = 48 + away;
    end
    return best;
  endfunction

  localparam int unsigned Multiple = best_multiple();
  localparam int unsigned ClockHz = clock_hz(Multiple);

  logic clk, locked, rst_n, active, error;

  ulx3s_pll #(
      .Multiple(Multiple),
      .Divider (divider(Multiple))
  ) u_pll (
      .clk_i,
      .clk_o   (clk),
      .locked_o(locked)
  );

  board_reset u_reset (
      .clk_i   (clk),
      .locked_i(locked),
      .button_ni,
      .rst_no  (rst_n)
  );

  uwram_serial #(
      // tops: board-connections
      .WordBits      (WordBits),
      .LogCapacity   (LogCapacity),
      .HasSelect     (HasSelect != 0),
      .RamDelays     (RamDelays != 0),
      .ZeroedRams    (ZeroedRams != 0),
      .LogRadix      (LogRadix),
      .HasSet        (HasSet != 0),
      .HasBump       (HasBump != 0),
      .HasTake       (HasTake != 0),
      .HasDraw       (HasDraw != 0),
      .HasOverflow   (HasOverflow != 0),
      .HasScan       (HasScan != 0),
      .HasMultiplier (HasMultiplier != 0),
      .FastMultiplier(FastMultiplier != 0),
      .HasVector     (HasVector != 0),
      .Compact       (Compact != 0),
      .LowLatency    (LowLatency != 0),
      .IsCore        (IsCore != 0),
      .ClockHz       (ClockHz),
      .Baud          (Baud)
      // /tops
  ) u_serial (
      .clk_i   (clk),
      .rst_ni  (rst_n),
      .rx_i,
      .tx_o,
      .active_o(active),
      .error_o (error)
  );

  assign led_o = {5'b0, error, active, rst_n};

  // On some boards the ESP32 reloads the FPGA when this stays low for two seconds.
  assign wifi_gpio0_o = 1'b1;
endmodule

// SPDX-License-Identifier: Apache-2.0
// The stream engine on the iCEBreaker, behind the board's USB serial port.
//
// It adds a PLL and a board_reset to uwram_serial, and nothing to its latency.
/* verilator lint_off TIMESCALEMOD */
module icebreaker_top #(
    parameter int unsigned IsCore = 0,  // 1 for uwram_core, 0 for fenwick_stream
    parameter int unsigned WordBits = 16,  // Bits in a word
    parameter int unsigned LogCapacity = 9,  // 2^LogCapacity entries
    // tops: board-options
    parameter int unsigned HasSelect = 1,  // Of the stream engine
    parameter int unsigned RamDelays = 1,  // Of the stream engine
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
    parameter int unsigned Mhz = 24,  // The clock is the fastest that the PLL can make up to this
    parameter int unsigned Baud = 115_200  // Bits a second on the serial port
) (
    input  logic clk_i,         // 12 MHz
    input  logic button_ni,     // Resets while it is low
    input  logic rx_i,          // From the USB serial port
    output logic tx_o,          // To the USB serial port
    output logic green_led_no,  // Activity
    output logic red_led_no     // Link error
);
  // The oscillator runs at a multiple of the reference, from 45 to 88. That is one octave, so only
  // one power of two divides it to the clock.
  localparam int unsigned ReferenceMhz = 12;
  localparam int unsigned LogDivider = $clog2((45 * ReferenceMhz + Mhz - 1) / Mhz);
  localparam int unsigned Wanted = (Mhz << LogDivider) / ReferenceMhz;
  localparam int unsigned Multiple = (Wanted > 88) ? 88 : Wanted;
  localparam int unsigned ClockHz = (Multiple * ReferenceMhz * 1_000_000) >> LogDivider;

  logic clk, locked, rst_n, active, error;

  SB_PLL40_PAD #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR         (4'd0),
      .DIVF         (7'(Multiple - 1)),
      .DIVQ         (3'(LogDivider)),
      .FILTER_RANGE (3'd1)
  ) u_pll (
      .PACKAGEPIN  (clk_i),
      .RESETB      (1'b1),
      .BYPASS      (1'b0),
      .PLLOUTGLOBAL(clk),
      .LOCK        (locked)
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

  assign green_led_no = !active;
  assign red_led_no   = !error;
endmodule

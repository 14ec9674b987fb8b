// SPDX-License-Identifier: Apache-2.0
// Either machine behind a serial port: all that a board's top needs besides a clock and a reset.
//
// docs/protocol.md describes the link. It costs two RAMs of 1,024 bytes.
//
//   rx_i, tx_o <--> uwram_bridge <--> uwram_core or fenwick_stream
//
// The line sets the pace: each byte of a command or a response takes ten bits at Baud.
/* verilator lint_off TIMESCALEMOD */
module uwram_serial #(
    // The switches have no type, so that both 1 and 1'b1 set them without a width warning.
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter IsCore = 0,  // 1 for uwram_core, 0 for fenwick_stream
    parameter int unsigned WordBits = 32,  // Bits in a word
    parameter int unsigned LogCapacity = 12,  // 2^LogCapacity entries
    parameter HasSelect = 1,  // Of the stream engine: it can select
    parameter HasScan = 1,  // Of the core: it has the prefix-sum tree
    parameter HasMultiplier = 0,  // Of the core: it has the ultraword multiplier
    // verilog_lint: waive-stop explicit-parameter-storage-type
    parameter int unsigned ClockHz = 12_000_000,  // The frequency of clk_i
    parameter int unsigned Baud = 115200,  // A whole number of clocks a bit, 8 or more, within 2%
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter RamDelays = 0,  // Of the stream engine: long delays go in RAM
    parameter ZeroedRams = 0,  // The RAMs power on as zero, so the first reset need not sweep
    parameter FastMultiplier = 0,  // Of the core: its multiplier is the large, quick one
    parameter int unsigned LogRadix = 1,  // Of the stream engine: a node has 2^LogRadix children
    parameter HasSet = 0,  // Of the stream engine: it has `set`
    parameter HasBump = 0,  // Of the stream engine: it has `bump`
    parameter HasTake = 0,  // Of the stream engine: it has `take`
    parameter HasDraw = 0,  // Of the stream engine: it has `draw`
    parameter HasOverflow = 0,  // Of the stream engine: it has the overflow flag
    parameter HasVector = 0,  // Of the core: it has the `vector` set
    parameter Compact = 0,  // Of the core: it has no crossbar and no wide shifter
    parameter LowLatency = 0  // Of the stream engine: one clock for each level
    // verilog_lint: waive-stop explicit-parameter-storage-type
) (
    input  logic clk_i,
    input  logic rst_ni,    // Synchronous, active low
    input  logic rx_i,      // Asynchronous
    output logic tx_o,      // The serial output
    output logic active_o,  // A batch is running, or a reply is going out
    output logic error_o    // A damaged frame has come since the last reset, by pin or by host
);

  localparam int unsigned MinDivisor = 8;
  localparam longint Clock = longint'(ClockHz);
  localparam longint Rate = longint'(Baud);
  localparam longint Nearest = (Rate == 0) ? 0 : (Clock + Rate / 2) / Rate;
  localparam longint Miss = Nearest * Rate - Clock;
  localparam bit BaudIsLegal = 32'(Nearest) >= MinDivisor && 50 * Miss <= Clock &&
      -50 * Miss <= Clock;
  localparam int unsigned Divisor = BaudIsLegal ? 32'(Nearest) : MinDivisor;

  if (!BaudIsLegal) begin : gen_bad_baud
    $fatal(1, "uwram_serial: ClockHz / Baud must be within 2 percent of a whole number, 8 or more");
  end

  localparam bit Core = 32'(IsCore) != 0;
  localparam logic [7:0] Features = {
    3'b0,
    Core && 32'(HasVector) != 0,
    Core && 32'(HasMultiplier) != 0,
    Core && 32'(HasScan) != 0,
    Core || 32'(HasSelect) != 0,
    Core
  };
  localparam logic [4:0] Additions = {|HasOverflow, |HasDraw, |HasTake, |HasBump, |HasSet};
  localparam bit Extended = !Core && Additions != '0;
  localparam logic [7:0] Extension = Extended ? {3'(LogRadix), Additions} : '0;
  localparam int unsigned DataBits = Extended ? 2 * WordBits + 40 : WordBits + 32;

  logic aclk, aresetn;
  logic [DataBits-1:0] s_axis_tdata, m_axis_tdata;
  logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;

  assign aclk = clk_i;

  uwram_bridge #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .Features   (Features),
      .Divisor    (Divisor),
      .Extension  (Extension)
  ) u_bridge (
      .clk_i,
      .rst_ni,
      .rx_i,
      .tx_o,
      .active_o,
      .error_o,
      .machine_rst_no  (aresetn),
      .command_o       ({s_axis_tlast, s_axis_tdata}),
      .command_valid_o (s_axis_tvalid),
      .command_ready_i (s_axis_tready),
      .response_i      ({m_axis_tlast, m_axis_tdata}),
      .response_valid_i(m_axis_tvalid),
      .response_ready_o(m_axis_tready)
  );

  uwram_machine #(
      .IsCore(Core),
      // tops: machine-connections
      .WordBits(WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect(HasSelect),
      .RamDelays(RamDelays),
      .ZeroedRams(ZeroedRams),
      .LogRadix(LogRadix),
      .HasSet(HasSet),
      .HasBump(HasBump),
      .HasTake(HasTake),
      .HasDraw(HasDraw),
      .HasOverflow(HasOverflow),
      .HasScan(HasScan),
      .HasMultiplier(HasMultiplier),
      .FastMultiplier(FastMultiplier),
      .HasVector(HasVector),
      .Compact(Compact),
      .LowLatency(LowLatency)
      // /tops
  ) u_machine (
      .*
  );

endmodule

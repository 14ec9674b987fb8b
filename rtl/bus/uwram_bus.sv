// SPDX-License-Identifier: Apache-2.0
// Either machine behind the register block: all that a bus top needs besides its port.
//
//   an access ---------+
//                      +--> uwram_registers <--> uwram_machine
//   s_axis, m_axis ----+
//
// uwram_registers.sv gives the rules of an access, and the latency and cost.
/* verilator lint_off TIMESCALEMOD */
module uwram_bus
  import uwram_register_pkg::*;
  import uwram_bus_pkg::*;
#(
    // The switches have no type, so that both 1 and 1'b1 set them without a width warning.
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter IsCore = 0,  // 1 for uwram_core, 0 for fenwick_stream
    parameter int unsigned LogTimeout = 16,  // An access ends within 2^LogTimeout clocks: 4 to 24
    // tops: machine-parameters
    parameter int unsigned WordBits = 32,  // Bits in an entry and in a sum
    parameter int unsigned LogCapacity = 12,  // The machine holds 2^LogCapacity entries
    parameter HasSelect = 1,  // Of the stream engine
    parameter RamDelays = 0,  // Of the stream engine
    parameter ZeroedRams = 0,  // Of the stream engine and the core
    parameter int unsigned LogRadix = 1,  // Of the stream engine
    parameter HasSet = 0,  // Of the stream engine
    parameter HasBump = 0,  // Of the stream engine
    parameter HasTake = 0,  // Of the stream engine
    parameter HasDraw = 0,  // Of the stream engine
    parameter HasOverflow = 0,  // Of the stream engine
    parameter HasScan = 1,  // Of the core
    parameter HasMultiplier = 0,  // Of the core
    parameter FastMultiplier = 0,  // Of the core
    parameter HasVector = 0,  // Of the core
    parameter Compact = 0,  // Of the core
    parameter LowLatency = 0,  // Of the stream engine
    // /tops
    // verilog_lint: waive-stop explicit-parameter-storage-type
    // tops: machine-extended
    // Any of these switches gives the stream engine's tdata its extended layout.
    localparam bit Widens = |HasSet || |HasBump || |HasTake || |HasDraw || |HasOverflow,
    localparam bit Extended = IsCore == '0 && Widens,  // The machine has that layout
    // /tops
    localparam int unsigned DataBits = Extended ? 2 * WordBits + 40 : WordBits + 32  // Its width
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic           request_i,   // Offers an access
    input  access_t        access_i,    // The access
    output logic           done_o,      // It ends
    output logic           error_o,     // It failed
    output logic    [31:0] data_o,      // What it read
    output logic           interrupt_o, // The interrupt

    input  logic [DataBits-1:0] s_axis_tdata,   // A batch's command, as in docs/protocol.md
    input  logic                s_axis_tvalid,
    output logic                s_axis_tready,
    input  logic                s_axis_tlast,

    output logic [DataBits-1:0] m_axis_tdata,   // Its response
    output logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic                m_axis_tlast
);

  localparam bit TimeoutIsLegal = LogTimeout >= 4 && LogTimeout <= 24;

  if (!TimeoutIsLegal) begin : gen_bad_timeout
    $fatal(1, "uwram_bus: LogTimeout must be 4 to 24");
  end

  localparam int unsigned CoreFeatures = 1 << FeaturesCoreBit | 1 << FeaturesSelectBit |
      32'(|HasScan) << FeaturesScanBit | 32'(|HasMultiplier) << FeaturesMultiplierBit |
      32'(|HasVector) << FeaturesVectorBit;
  localparam int unsigned StreamFeatures = 32'(|HasSelect) << FeaturesSelectBit |
      32'(|HasSet) << FeaturesSetBit | 32'(|HasBump) << FeaturesBumpBit |
      32'(|HasTake) << FeaturesTakeBit | 32'(|HasDraw) << FeaturesDrawBit |
      32'(|HasOverflow) << FeaturesOverflowBit | LogRadix << FeaturesLogRadixBit;

  localparam int unsigned BlockFeatures = 1 << FeaturesCompoundBit |
      LogTimeout << FeaturesLogTimeoutBit;

  logic machine_rst_n, command_valid, command_ready, response_valid, response_ready;
  logic [DataBits:0] command;

  uwram_registers #(
      .W         (WordBits),
      .L         (LogCapacity),
      .Extended  (Extended),
      .Features  ((|IsCore ? CoreFeatures : StreamFeatures) | BlockFeatures),
      .LogTimeout(TimeoutIsLegal ? LogTimeout : 4)
  ) u_registers (
      .batch_command_i       ({s_axis_tlast, s_axis_tdata}),
      .batch_command_valid_i (s_axis_tvalid),
      .batch_command_ready_o (s_axis_tready),
      .batch_response_valid_o(m_axis_tvalid),
      .batch_response_ready_i(m_axis_tready),
      .machine_rst_no        (machine_rst_n),
      .command_o             (command),
      .command_valid_o       (command_valid),
      .command_ready_i       (command_ready),
      .response_i            (m_axis_tdata),
      .response_valid_i      (response_valid),
      .response_ready_o      (response_ready),
      .*
  );

  uwram_machine #(
      .IsCore(IsCore),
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
      .aclk         (clk_i),
      .aresetn      (machine_rst_n),
      .s_axis_tdata (command[DataBits-1:0]),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command[DataBits]),
      .m_axis_tdata,
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast
  );

endmodule

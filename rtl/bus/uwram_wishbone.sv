// SPDX-License-Identifier: Apache-2.0
// Either machine as a Wishbone B4 slave, with an interrupt, and a pair of streams for batches.
//
// docs/bus.md has the register map, the latency and the cost. Without batches, tie s_axis_tvalid
// low.
/* verilator lint_off TIMESCALEMOD */
module uwram_wishbone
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
    input logic wb_clk_i,  // The clock, of the streams too
    input logic wb_rst_i,  // Synchronous, active high

    input  logic                   wb_cyc_i,   // A cycle is in progress
    input  logic                   wb_stb_i,   // Offers an access
    input  logic                   wb_we_i,    // It is a write
    input  logic [AddressBits-1:2] wb_adr_i,   // Its address, in units of 4 bytes
    input  logic [            3:0] wb_sel_i,   // Which bytes of a write count
    input  logic [           31:0] wb_dat_i,   // A write's data
    output logic [           31:0] wb_dat_o,   // A read's data
    output logic                   wb_ack_o,   // The access ends well
    output logic                   wb_err_o,   // It ends in error
    output logic                   wb_stall_o, // For a pipelined master: it has not ended

    output logic irq_o,  // The interrupt: a level, active high

    input  logic [DataBits-1:0] s_axis_tdata,   // A batch's command, as in docs/protocol.md
    input  logic                s_axis_tvalid,
    output logic                s_axis_tready,
    input  logic                s_axis_tlast,

    output logic [DataBits-1:0] m_axis_tdata,   // Its response
    output logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic                m_axis_tlast
);

  access_t access;
  logic request, done, error;
  logic [31:0] data;

  uwram_wishbone_port u_port (
      .request_o(request),
      .access_o (access),
      .done_i   (done),
      .error_i  (error),
      .data_i   (data),
      .*
  );

  uwram_bus #(
      .IsCore(IsCore),
      .LogTimeout(LogTimeout),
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
  ) u_bus (
      .clk_i      (wb_clk_i),
      .rst_ni     (!wb_rst_i),
      .request_i  (request),
      .access_i   (access),
      .done_o     (done),
      .error_o    (error),
      .data_o     (data),
      .interrupt_o(irq_o),
      .*
  );

endmodule

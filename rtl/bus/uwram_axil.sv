// SPDX-License-Identifier: Apache-2.0
// Either machine as an AXI4-Lite subordinate, with an interrupt, and a pair of streams for batches.
//
// docs/bus.md has the register map, the latency and the cost. Without batches, tie s_axis_tvalid
// low.
/* verilator lint_off TIMESCALEMOD */
module uwram_axil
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
    input logic aclk,
    input logic aresetn, // Synchronous, active low

    input  logic [AddressBits-1:0] s_axi_awaddr,   // A write's byte address
    input  logic [            2:0] s_axi_awprot,   // Ignored
    input  logic                   s_axi_awvalid,  // Offers it
    output logic                   s_axi_awready,  // Takes it
    input  logic [           31:0] s_axi_wdata,    // A write's data
    input  logic [            3:0] s_axi_wstrb,    // Which of its bytes count
    input  logic                   s_axi_wvalid,   // Offers them
    output logic                   s_axi_wready,   // Takes them
    output logic [            1:0] s_axi_bresp,    // OKAY or SLVERR
    output logic                   s_axi_bvalid,   // Offers it
    input  logic                   s_axi_bready,   // Takes it
    input  logic [AddressBits-1:0] s_axi_araddr,   // A read's byte address
    input  logic [            2:0] s_axi_arprot,   // Ignored
    input  logic                   s_axi_arvalid,  // Offers it
    output logic                   s_axi_arready,  // Takes it
    output logic [           31:0] s_axi_rdata,    // A read's data
    output logic [            1:0] s_axi_rresp,    // OKAY or SLVERR
    output logic                   s_axi_rvalid,   // Offers them
    input  logic                   s_axi_rready,   // Takes them

    output logic irq,  // The interrupt: a level, active high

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

  uwram_axil_port u_port (
      .clk_i    (aclk),
      .rst_ni   (aresetn),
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
      .clk_i      (aclk),
      .rst_ni     (aresetn),
      .request_i  (request),
      .access_i   (access),
      .done_o     (done),
      .error_o    (error),
      .data_o     (data),
      .interrupt_o(irq),
      .*
  );

  logic unused_protection;
  assign unused_protection = ^{s_axi_awprot, s_axi_arprot};

endmodule

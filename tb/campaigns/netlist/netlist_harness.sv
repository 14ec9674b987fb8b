// Either machine behind the ports that VerilatedPins drives. It has no probes, so that it fits a
// netlist as well as the RTL. A macro picks the RTL of one machine instead of the netlist.
module netlist_harness #(
    // tops: header-options
    parameter int HasSelect = 1,
    parameter int RamDelays = 0,
    parameter int ZeroedRams = 0,
    parameter int LogRadix = 1,
    parameter int HasSet = 0,
    parameter int HasBump = 0,
    parameter int HasTake = 0,
    parameter int HasDraw = 0,
    parameter int HasOverflow = 0,
    parameter int HasScan = 1,
    parameter int HasMultiplier = 0,
    parameter int FastMultiplier = 0,
    parameter int HasVector = 0,
    parameter int Compact = 0,
    parameter int LowLatency = 0,
    // /tops
    parameter int unsigned WordBits = 8,
    parameter int unsigned LogCapacity = 5
) (
    input logic clk,
    input logic reset,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [ 7:0] command_code,
    input  logic [27:0] command_index,
    input  logic [63:0] command_value,
    input  logic [63:0] command_extra,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [ 3:0] response_status,
    output logic [27:0] response_index,
    output logic [63:0] response_value,
    output logic [63:0] response_extra,
    output logic        response_overflow,
    output logic        response_last
);

  localparam bit Extended = HasSet + HasBump + HasTake + HasDraw + HasOverflow != 0;
  localparam int unsigned FullBits = 2 * WordBits + 40;
  localparam int unsigned DataBits = Extended ? FullBits : WordBits + 32;

  logic aclk, aresetn;
  logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;
  logic [DataBits-1:0] s_axis_tdata, m_axis_tdata;
  logic [FullBits-1:0] response;

  // AxisHost expects reset to go through a register.
  always_ff @(posedge clk) aresetn <= !reset;

`ifdef RTL_uwram_core
  uwram_core #(
      // tops: core-connections
      .WordBits      (WordBits),
      .LogCapacity   (LogCapacity),
      .HasScan       (HasScan),
      .HasMultiplier (HasMultiplier),
      .FastMultiplier(FastMultiplier),
      .ZeroedRams    (ZeroedRams),
      .HasVector     (HasVector),
      .Compact       (Compact)
      // /tops
  ) machine (
      .*
  );
`elsif RTL_fenwick_stream
  fenwick_stream #(
      // tops: stream-connections
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (HasSelect),
      .RamDelays  (RamDelays),
      .ZeroedRams (ZeroedRams),
      .LogRadix   (LogRadix),
      .HasSet     (HasSet),
      .HasBump    (HasBump),
      .HasTake    (HasTake),
      .HasDraw    (HasDraw),
      .HasOverflow(HasOverflow),
      .LowLatency (LowLatency)
      // /tops
  ) machine (
      .*
  );
`else
  netlist machine (.*);
`endif

  assign aclk = clk;
  assign s_axis_tdata = DataBits'({
    command_code[7:4],
    command_extra[WordBits-1:0],
    command_value[WordBits-1:0],
    command_code[3:0],
    command_index
  });
  assign s_axis_tvalid = command_valid;
  assign s_axis_tlast = command_last;
  assign command_ready = s_axis_tready;

  assign m_axis_tready = response_ready;
  assign response = FullBits'(m_axis_tdata);
  assign {response_status, response_index} = response[31:0];
  assign response_value = 64'(response[32+:WordBits]);
  assign response_extra = 64'(response[WordBits+32+:WordBits]);
  assign response_overflow = response[2*WordBits+32];
  assign response_valid = m_axis_tvalid;
  assign response_last = m_axis_tlast;

endmodule

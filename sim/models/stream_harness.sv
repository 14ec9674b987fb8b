// fenwick_stream, with every command and the overflow flag, as the C++ testbench sees it: tdata split
// into its fields, and probes for the waveform.
module stream_harness #(
    parameter int unsigned WordBits = 32,
    parameter int unsigned LogCapacity = 12,
    parameter int unsigned LogRadix = 1
) (
    input logic clk,
    input logic reset,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [ 7:0] command_code,   // The variant above the code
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

  // Reset goes through a register, as in core_harness.
  logic aresetn;
  logic [WordBits-1:0] argument, second_argument, value, extra;
  logic [6:0] spare_flags;
  logic [2*WordBits+39:0] command, response;

  always_ff @(posedge clk) aresetn <= !reset;

  fenwick_stream #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (1),
      .ZeroedRams (1),
      .LogRadix   (LogRadix),
      .HasSet     (1),
      .HasBump    (1),
      .HasTake    (1),
      .HasDraw    (1),
      .HasOverflow(1)
  ) stream (
      .aclk         (clk),
      .aresetn,
      .s_axis_tdata (command),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command_last),
      .m_axis_tdata (response),
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast (response_last)
  );

  assign argument = command_value[WordBits-1:0];
  assign second_argument = command_extra[WordBits-1:0];
  assign command = {
    4'b0, command_code[7:4], second_argument, argument, command_code[3:0], command_index
  };

  assign {spare_flags, response_overflow, extra, value, response_status, response_index} = response;
  assign response_value = 64'(value);
  assign response_extra = 64'(extra);

  // For the waveform: the total, and the running sum that leaves each level. Between commands the
  // levels carry junk, which is shown as zero.
  localparam int unsigned Levels = uwram_stream_pkg::wide_levels(LogCapacity, LogRadix);
  localparam int unsigned Clocks = uwram_stream_pkg::wide_latency(LogCapacity, LogRadix, 1, 1);
  localparam int unsigned LevelClocks = 5;

  logic [Clocks-1:1] occupied_q;  // Bit k: a command left the front k clocks ago
  /* verilator lint_off UNUSEDSIGNAL */
  logic [WordBits-1:0] total, sums[Levels];
  /* verilator lint_on UNUSEDSIGNAL */

  always_ff @(posedge clk) occupied_q <= {occupied_q[Clocks-2:1], stream.early_valid};

  assign total = stream.gen_wide.u_engine.total;

  for (genvar level = 0; level < Levels; level++) begin : gen_level
    assign sums[level] = occupied_q[Clocks-1-LevelClocks*level] ?
        stream.gen_wide.u_engine.gen_level[level].low_out : '0;
  end

  logic unused_signals;
  assign unused_signals = ^{command_value, command_extra, spare_flags};

endmodule

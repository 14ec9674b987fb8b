// fenwick_stream, with select, as the C++ testbench sees it: the command and response ports of
// core_harness, and probes for the waveform.
module stream_harness #(
    parameter int unsigned WordBits = 32,
    parameter int unsigned LogCapacity = 12
) (
    input logic clk,
    input logic reset,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [ 3:0] command_code,
    input  logic [27:0] command_index,
    input  logic [63:0] command_value,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [ 3:0] response_status,
    output logic [27:0] response_index,
    output logic [63:0] response_value,
    output logic        response_last
);

  // Reset goes through a register, as in core_harness.
  logic aresetn;
  logic [WordBits-1:0] argument, value;

  always_ff @(posedge clk) aresetn <= !reset;

  fenwick_stream #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (1),
      .ZeroedRams (1)
  ) stream (
      .aclk         (clk),
      .aresetn,
      .s_axis_tdata ({argument, command_code, command_index}),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command_last),
      .m_axis_tdata ({value, response_status, response_index}),
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast (response_last)
  );

  assign argument       = command_value[WordBits-1:0];
  assign response_value = 64'(value);

  // For the waveform: the node that each level hands to its adder.
  logic [LogCapacity-1:0][WordBits-1:0] nodes;

  for (genvar level = 0; level < LogCapacity; level++) begin : gen_level
    assign nodes[level] = stream.gen_descent.u_engine.gen_level[level].node;
  end

  logic unused_signals;
  assign unused_signals = ^{command_value, nodes};

endmodule

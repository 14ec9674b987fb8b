// uwram_core as the C++ testbench sees it: tdata split into its fields, and probes that tell which
// cycles and instructions belong to which command.
module core_harness #(
    parameter int unsigned WordBits    = 32,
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
    output logic        response_last,

    output logic program_begins,  // The newest command passes to the program, or starts it
    output logic program_rests,   // The program waits for a command, or has stopped
    output logic retire,
    output logic conflict,

    output logic         executing,
    output logic [ 47:0] instruction,
    /* verilator lint_off UNUSEDSIGNAL */
    input  logic [319:0] instruction_text  // Disassembled by the testbench, for the waveform
    /* verilator lint_on UNUSEDSIGNAL */
);

  // The simulator re-evaluates all that hangs on an input at every call, so reset goes through a
  // register, as it would on a board.
  logic aresetn;
  logic [WordBits-1:0] value;

  always_ff @(posedge clk) aresetn <= !reset;

  uwram_core #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity)
  ) core (
      .aclk         (clk),
      .aresetn,
      .s_axis_tdata ({command_value[WordBits-1:0], command_code, command_index}),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command_last),
      .m_axis_tdata ({value, response_status, response_index}),
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast (response_last)
  );

  assign response_value = 64'(value);

  assign program_begins = core.dispatch || core.u_monitor.launch;
  assign program_rests  = core.waiting || core.u_monitor.idle;
  assign retire         = core.retire;
  assign conflict       = core.conflict;
  assign executing      = core.valid;

  always_ff @(posedge clk) begin
    if (core.advance) instruction <= core.word;
  end

  logic unused_inputs;
  assign unused_inputs = ^{command_value};

endmodule

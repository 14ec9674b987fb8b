// A bounded check of an extended fenwick_stream, with nothing cut out, against formal_array. It is
// for the wiring between the parts that are proved one by one, and for their separate model.
//
// Only the top ValueBits of each word are free, as in prove_stream_array.
module prove_stream_whole
  import uwram_pkg::*;
  import uwram_stream_pkg::*;
#(
    parameter int unsigned LogCapacity = 2,
    parameter int unsigned LogRadix    = 2,
    parameter int unsigned ValueBits   = 2,
    parameter int unsigned LowLatency  = 0
) (
    input logic                   clk_i,
    input logic                   valid_i,
    input logic [            7:0] code_i,
    input logic [LogCapacity+1:0] index_i,
    input logic [  ValueBits-1:0] value_i,
    input logic [  ValueBits-1:0] extra_i
);

  localparam int unsigned W = 8;
  localparam int unsigned Quick = quick_latency(LogCapacity, LogRadix, 1'b1, 1'b1);
  localparam int unsigned Wide = wide_latency(LogCapacity, LogRadix, 1'b1, 1'b1);
  localparam int unsigned Latency = LowLatency ? Quick : Wide;

  typedef struct packed {
    logic [7:0]           code;
    logic [IndexBits-1:0] index;
    logic [ValueBits-1:0] value;
    logic [ValueBits-1:0] extra;
  } command_t;

  typedef struct packed {
    logic                 valid;
    logic                 defined;
    logic [7:0]           code;
    status_e              status;
    logic [IndexBits-1:0] index;
    logic [ValueBits-1:0] value;
    logic [ValueBits-1:0] extra;
    logic                 overflow;
  } answer_t;

  function automatic logic [W-1:0] word(logic [ValueBits-1:0] value);
    return W'(value) << (W - ValueBits);
  endfunction

  logic rst_n, started, ready, valid;
  logic [2*W+39:0] response;
  command_t held_q, older_q, command;
  answer_t answer, due;

  formal_reset u_reset (
      .clk_i,
      .again_i(1'b0),
      .rst_no(rst_n),
      .started_o(started)
  );

  fenwick_stream #(
      .WordBits(W),
      .LogCapacity(LogCapacity),
      .LogRadix(LogRadix),
      .HasSet(1),
      .HasBump(1),
      .HasTake(1),
      .HasDraw(1),
      .HasOverflow(1),
      .LowLatency(LowLatency)
  ) dut (
      .aclk(clk_i),
      .aresetn(rst_n),
      .s_axis_tdata({
        4'b0000, code_i[7:4], word(extra_i), word(value_i), code_i[3:0], IndexBits'(index_i)
      }),
      .s_axis_tvalid(valid_i),
      .s_axis_tready(ready),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(response),
      .m_axis_tvalid(valid),
      .m_axis_tready(1'b1),
      .m_axis_tlast()
  );

  // The array takes each command in the clock in which the engine does.
  always_ff @(posedge clk_i) begin
    if (valid_i && ready) held_q <= {code_i, IndexBits'(index_i), value_i, extra_i};
    older_q <= held_q;
  end

  assign command = LowLatency ? held_q : older_q;

  formal_array #(
      .W(ValueBits),
      .LogCapacity(LogCapacity),
      .Extended(1'b1)
  ) u_array (
      .clk_i,
      .rst_ni(rst_n),
      .valid_i(answer.valid),
      .code_i(command.code),
      .index_i(command.index),
      .value_i(command.value),
      .extra_i(command.extra),
      .defined_o(answer.defined),
      .status_o(answer.status),
      .index_o(answer.index),
      .value_o(answer.value),
      .extra_o(answer.extra),
      .overflow_o(answer.overflow),
      .n_o(),
      .entries_o(),
      .nodes_o()
  );

  assign {answer.valid, answer.code} = {dut.early_valid, command.code};

  formal_past #(
      .Width ($bits(answer_t)),
      .Clocks(Latency + 1)
  ) u_answer (
      .clk_i,
      .rst_ni(rst_n),
      .now_i (answer),
      .past_o(due)
  );

  always_comb begin
    if (started) begin
      OnePerCommand_A : assert (valid == due.valid);
      if (due.valid && due.defined) begin
        Response_A :
        assert (response == {8'(due.overflow), word(
            due.extra
        ), word(
            due.value
        ), due.status, due.index});

        Bump_C : cover (due.code == CmdBump && due.value != '0 && due.extra != '0);
        Take_C : cover (due.code == CmdTake && due.value != '0 && due.extra != '0);
        Draw_C : cover (due.code == CmdDraw && due.value != due.extra);
        Set_C : cover (due.code == CmdSet && due.overflow);
      end
    end
  end

endmodule

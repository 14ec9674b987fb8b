// uwram_core answers each command at most once and in order, takes no command before the last is
// answered, and delivers every answer: for any program and any data, and with no rule on the sender.
//
// core_port.ys cuts the program RAM and the datapath loose. A program may loop for ever, so there is
// no bound on when an answer is made.
module prove_core_port
  import uwram_pkg::*;
#(
    parameter int unsigned W           = 8,
    parameter int unsigned LogCapacity = 1
) (
    input logic          clk_i,
    input logic          reset_i,
    input logic          valid_i,
    input logic [W+32:0] command_i,  // {tlast, tdata}
    input logic          ready_i,
    input logic          follow_i
);

  logic rst_n, started, ready, valid, open_q, following;
  logic [W+32:0] beat, command_q, followed;
  logic [1:0] owed, ahead;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_core #(
      .WordBits(W),
      .LogCapacity(LogCapacity)
  ) dut (
      .aclk(clk_i),
      .aresetn(rst_n),
      .s_axis_tdata(command_i[W+31:0]),
      .s_axis_tvalid(valid_i),
      .s_axis_tready(ready),
      .s_axis_tlast(command_i[W+32]),
      .m_axis_tdata(beat[W+31:0]),
      .m_axis_tvalid(valid),
      .m_axis_tready(ready_i),
      .m_axis_tlast(beat[W+32])
  );

  formal_responses #(
      .Width(W + 33),
      .CountBits(2)
  ) u_responses (
      .clk_i,
      .rst_ni(rst_n),
      .started_i(started),
      .made_i(dut.respond),
      .made_beat_i(dut.response),
      .follow_i,
      .valid_i(valid),
      .ready_i,
      .beat_i(beat),
      .owed_o(owed),
      .following_o(following),
      .ahead_o(ahead),
      .followed_o(followed)
  );

  always_ff @(posedge clk_i) begin
    open_q <= rst_n && ((valid_i && ready) || (open_q && !dut.respond));
    if (valid_i && ready) command_q <= command_i;
  end

  logic found, program_has_command;

  assign found = dut.program_responds && dut.u_sequencer.flow_q.respond_index;
  assign program_has_command = dut.u_sequencer.open_q || (dut.valid && dut.u_sequencer.flow_q.recv);

  always_comb begin
    if (started) begin
      AnswersACommand_A : assert (!dut.respond || open_q);
      NoneOverwritten_A : assert (!(ready && open_q) || dut.respond);
      Offered_A : assert (valid == (owed != '0));
      if (dut.respond) begin
        Last_A : assert (dut.response.last == command_q[W+32]);
        Index_A : assert (found || dut.response.index == command_q[IndexBits-1:0]);
      end

      Command_L : assert (dut.command_valid_q == open_q && (!open_q || dut.command_q == command_q));
      Program_L : assert (!(dut.run && program_has_command) || open_q);
      Ready_L : assert (dut.ready || !open_q);
      Owed_L : assert (owed == 2'(valid) + 2'(!dut.respond_ready));
      Behind_L : assert (dut.respond_ready || valid);
      Spare_L : assert (!(following && ahead == 1) || dut.u_response.spare_q == followed);

      ProgramAnswers_C : cover (dut.program_responds);
      StoppedProgramAnswers_C : cover (dut.monitor_responds && dut.response.code == StatusIllegal);
      BufferFull_C : cover (following && ahead == 1);
    end
  end

endmodule

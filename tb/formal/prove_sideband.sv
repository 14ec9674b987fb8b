// uwram_sideband shows each command's sidebands with its response, whenever the machine gives that,
// and holds a command off only when it is full.
module prove_sideband #(
    parameter int unsigned LogDepth = 3
) (
    input logic       clk_i,
    input logic       reset_i,
    input logic       s_axis_tvalid,
    input logic [7:0] sidebands_i,
    input logic       command_ready_i,
    input logic       m_axis_tvalid,
    input logic       m_axis_tready,
    input logic       follow_i
);

  localparam int unsigned Most = 2 ** LogDepth + 1;

  logic rst_n, started, s_axis_tready, command_valid_o, sent, sent_q, following;
  logic [7:0] sidebands, followed;
  logic [LogDepth+1:0] owed, ahead;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_sideband #(
      .UserBits(4),
      .IdBits  (3),
      .DestBits(1),
      .LogDepth(LogDepth)
  ) dut (
      .aclk        (clk_i),
      .aresetn     (rst_n),
      .s_axis_tuser(sidebands_i[7:4]),
      .s_axis_tid  (sidebands_i[3:1]),
      .s_axis_tdest(sidebands_i[0]),
      .m_axis_tuser(sidebands[7:4]),
      .m_axis_tid  (sidebands[3:1]),
      .m_axis_tdest(sidebands[0]),
      .*
  );

  assign sent = s_axis_tvalid && s_axis_tready;

  always_ff @(posedge clk_i) sent_q <= rst_n && sent;

  // The module's own assertion says that it shows sidebands whenever there is a response.
  formal_responses #(
      .Width    ($bits(sidebands)),
      .CountBits($bits(owed))
  ) u_responses (
      .clk_i,
      .rst_ni     (rst_n),
      .started_i  (started),
      .made_i     (sent),
      .made_beat_i(sidebands_i),
      .follow_i,
      .valid_i    (dut.shown_q),
      .ready_i    (m_axis_tvalid && m_axis_tready),
      .beat_i     (sidebands),
      .owed_o     (owed),
      .following_o(following),
      .ahead_o    (ahead),
      .followed_o (followed)
  );

  logic [LogDepth-1:0] place;

  assign place = dut.read_q + LogDepth'(ahead - dut.shown_q);

  always_comb begin
    if (started) begin
      AnswersAfterTwoClocks_M : assume (!m_axis_tvalid || owed > sent_q);

      BothSidesAgree_A : assert (sent == (command_valid_o && command_ready_i));
      HeldOnlyWhenFull_A : assert (sent == (s_axis_tvalid && command_ready_i && owed < Most));

      Owed_L : assert (owed == dut.stored_q + dut.shown_q && owed <= Most);
      Shown_L : assert (dut.shown_q || dut.stored_q == sent_q);
      Sent_L : assert (!sent_q || dut.stored_q != '0);
      Pointers_L : assert (dut.write_q == dut.read_q + LogDepth'(dut.stored_q));
      if (following && ahead >= dut.shown_q) InRam_L : assert (dut.places[place] == followed);

      Full_C : cover (owed == Most);
    end
  end

endmodule

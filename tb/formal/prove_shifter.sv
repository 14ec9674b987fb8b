// uwram_ultra_shifter is << and >> on W^2 bits, by any number of bits or lanes.
module prove_shifter #(
    parameter int unsigned W = 8
) (
    input logic           clk_i,
    input logic           start_i,
    input logic           left_i,
    input logic           by_lanes_i,
    input logic [  W-1:0] amount_i,
    input logic [W*W-1:0] a_i
);

  logic started, by_lanes_q, lowest_only_q;
  logic [W*W-1:0] result, expected_q;
  logic [2*W-1:0] distance;

  formal_reset u_reset (
      .clk_i,
      .again_i(1'b0),
      .rst_no(),
      .started_o(started)
  );

  uwram_ultra_shifter #(
      .W(W)
  ) dut (
      .clk_i,
      .start_i,
      .left_i,
      .by_lanes_i,
      .amount_i,
      .a_i,
      .result_o(result)
  );

  assign distance = (2 * W)'(amount_i) << (by_lanes_i ? $clog2(W) : 0);

  always_ff @(posedge clk_i) begin
    expected_q    <= !start_i ? '0 : left_i ? a_i << distance : a_i >> distance;
    by_lanes_q    <= by_lanes_i;
    lowest_only_q <= a_i == 1;
  end

  always_comb begin
    if (started) begin
      Shift_A : assert (result == expected_q);

      EndToEnd_C : cover (lowest_only_q && result[W*W-1]);
      ByLanes_C : cover (by_lanes_q && result[W-1:0] != '0);
    end
  end

endmodule

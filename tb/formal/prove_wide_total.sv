// uwram_wide_total keeps the total, and flags it from when it leaves the range of an unsigned word.
module prove_wide_total #(
    parameter int unsigned W = 32
) (
    input logic         clk_i,
    input logic         clear_i,
    input logic         add_i,
    input logic [W-1:0] target_i,
    input logic [W-1:0] delta_i,
    input logic         negative_i
);

  logic [W-1:0] total_now, total_before, total_q, before_q;
  logic reached, overflow, reached_q, overflow_q;
  logic [2:1] cleared_q = '0;  // Bit k: there had been a clear k clocks ago
  logic signed [W+1:0] true_total;

  uwram_wide_total #(
      .W      (W),
      .HasTake(1'b1)
  ) dut (
      .clk_i,
      .clear_i,
      .add_i,
      .target_i,
      .delta_i,
      .negative_i,
      .now_o     (total_now),
      .before_o  (total_before),
      .reached_o (reached),
      .overflow_o(overflow)
  );

  assign true_total = $signed({2'b00, total_q}) + $signed({negative_i, negative_i, delta_i});

  always_ff @(posedge clk_i) begin
    cleared_q <= {cleared_q[1], cleared_q[1] || clear_i};
    {before_q, reached_q} <= {total_q, target_i <= total_q};
    if (clear_i) {overflow_q, total_q} <= '0;
    else if (add_i && target_i <= total_q) begin
      total_q <= W'(true_total);
      if (true_total < 0 || true_total >= (W + 2)'(1) << W) overflow_q <= 1'b1;
    end
  end

  always_comb begin
    if (cleared_q[1]) begin
      Total_A : assert (total_now == total_q);
      Overflow_A : assert (overflow == overflow_q);
    end
    if (cleared_q[2]) begin
      Before_A : assert (total_before == before_q && reached == reached_q);

      Above_C : cover (overflow && total_q < before_q);
      Below_C : cover (overflow && before_q == '0);
    end
  end

endmodule

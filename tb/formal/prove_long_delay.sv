// uwram_long_delay's ring gives each item back Stages clocks later, unless a reset came between.
module prove_long_delay #(
    parameter int unsigned Width  = 2,
    parameter int unsigned Stages = 6
) (
    input logic             clk_i,
    input logic             reset_i,
    input logic [Width-1:0] data_i
);

  logic rst_n, started, due;
  logic [Width-1:0] delayed, expected;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_long_delay #(
      .Width (Width),
      .Stages(Stages),
      .InRam (1'b1)
  ) dut (
      .clk_i,
      .rst_ni(rst_n),
      .data_i,
      .data_o(delayed)
  );

  formal_past #(
      .Width (Width + 1),
      .Clocks(Stages)
  ) u_input (
      .clk_i,
      .rst_ni(rst_n),
      .now_i ({1'b1, data_i}),
      .past_o({due, expected})
  );

  localparam int unsigned LogDepth = $clog2(Stages - 1);

  always_comb begin
    if (started) begin
      Lag_L : assert (dut.gen_ring.write_q == dut.gen_ring.read_q + LogDepth'(Stages - 2));
      Delays_A : assert (!due || delayed == expected);

      Wraps_C : cover (due && delayed != '0 && dut.gen_ring.read_q == '0);
    end
  end

endmodule

// The functional points, bound into the RTL. Each instance of `points` prints the values that it
// wants, then each value as the running design first shows it; report.py compares the two.
module points #(
    parameter logic [63:0] Wanted = '0  // Bit v: value v must be seen
) (
    input logic       clk_i,
    input logic       valid_i,
    input logic [5:0] value_i
);

  // Random power-on contents show values by luck.
  localparam int unsigned PowerOnClocks = 32;

  int unsigned clocks = 0;
  logic [63:0] seen = '0;

  initial $display("wanted %m %0d", Wanted);

  always @(posedge clk_i) begin
    if (clocks < PowerOnClocks) begin
      clocks <= clocks + 1;
    end else if (valid_i && !seen[value_i]) begin
      seen[value_i] <= 1'b1;
      $display("seen %m %0d", value_i);
    end
  end

endmodule

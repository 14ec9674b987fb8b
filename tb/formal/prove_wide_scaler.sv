// uwram_wide_scaler gives minus a `draw`'s target, floor(r total / 2^W) + 1, and passes other words.
//
// At W = 8 the model multiplies whole words. Wider, it adds up the four products of half-words.
module prove_wide_scaler #(
    parameter int unsigned W = 32,
    parameter int unsigned LowLatency = 0
) (
    input logic         clk_i,
    input logic         draw_i,
    input logic [W-1:0] fraction_i,
    input logic [W-1:0] total_i,
    input logic [W-1:0] other_i
);

  localparam int unsigned Half = W / 2;
  localparam int unsigned Clocks = LowLatency ? 2 : 4;

  logic [2*W-1:0] product;
  logic [W-1:0] low;
  logic [Clocks:1][W-1:0] wanted_q;
  logic [Clocks:1] came_q = '0;

  uwram_wide_scaler #(
      .W(W),
      .LowLatency(LowLatency != 0)
  ) dut (
      .clk_i,
      .draw_i,
      .fraction_i,
      .total_i,
      .other_i,
      .low_o(low)
  );

  if (W <= 8) begin : gen_whole
    assign product = (2 * W)'(fraction_i) * (2 * W)'(total_i);

    always_comb if (total_i != '0) WithinTotal_A : assert (product[2*W-1:W] < total_i);
  end else begin : gen_halves
    localparam logic [W-1:0] Most = W'(2 ** Half - 1) * W'(2 ** Half - 1);

    logic [3:0][W-1:0] parts;

    for (genvar part = 0; part < 4; part++) begin : gen_part
      assign parts[part] = W'(fraction_i[part/2*Half+:Half]) * W'(total_i[part%2*Half+:Half]);

      always_comb Product_M : assume (parts[part] <= Most);
    end

    assign product = {parts[3], parts[0]} +
        ((2 * W)'(parts[1]) << Half) + ((2 * W)'(parts[2]) << Half);
  end

  always_ff @(posedge clk_i) begin
    came_q   <= {came_q[Clocks-1:1], 1'b1};
    wanted_q <= {wanted_q[Clocks-1:1], draw_i ? -(product[2*W-1:W] + 1'b1) : other_i};
  end

  always_comb begin
    if (came_q[Clocks]) Target_A : assert (low == wanted_q[Clocks]);

    Carries_C : cover (came_q[Clocks-1] && dut.draw && dut.carried[Half]);
  end

endmodule

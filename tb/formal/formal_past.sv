// A value as it was Clocks ago, or zero if there has been a reset since.
module formal_past #(
    parameter int unsigned Width  = 1,
    parameter int unsigned Clocks = 1
) (
    input  logic             clk_i,
    input  logic             rst_ni,
    input  logic [Width-1:0] now_i,
    output logic [Width-1:0] past_o
);

  logic [Clocks:1][Width-1:0] history_q;

  always_ff @(posedge clk_i) history_q <= rst_ni ? (Clocks * Width)'({history_q, now_i}) : '0;

  assign past_o = history_q[Clocks];

endmodule

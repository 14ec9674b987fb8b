// Resets for the first clock, and again whenever the solver likes. Only started_o, and the flags
// that arm assertions, have an initial value: all else starts with any contents.
module formal_reset (
    input  logic clk_i,
    input  logic again_i,
    output logic rst_no,
    output logic started_o  // The first reset is over
);

  logic started_q = 1'b0;

  always_ff @(posedge clk_i) started_q <= 1'b1;

  assign started_o = started_q;
  assign rst_no    = started_q && !again_i;

endmodule

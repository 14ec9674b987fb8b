// The tree's root, the total of all entries. One word needs no RAM and no forwarding.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_root #(
    parameter int unsigned W = 32  // Bits in a word
) (
    input  logic         clk_i,
    input  logic         keep_i,
    input  logic         write_i,  // With keep_i, add delta_i; without, zero the total
    input  logic [W-1:0] delta_i,
    output logic [W-1:0] value_o   // A clock later: the total before this command, if kept
);

  logic [W-1:0] total_q;

  always_ff @(posedge clk_i) begin
    value_o <= keep_i ? total_q : '0;
    if (write_i) total_q <= keep_i ? total_q + delta_i : '0;
  end

endmodule

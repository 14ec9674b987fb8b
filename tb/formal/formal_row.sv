// What uwram_stream_rows promises about one row: a command reads what the last write to it stored.
// prove_stream_rows proves holds_o. The proofs of the engines cut the RAMs out, and assume it.
module formal_row #(
    parameter int unsigned Width   = 32,
    parameter int unsigned RowBits = 8
) (
    input logic               clk_i,
    input logic [RowBits-1:0] followed_i, // Which row; it never changes

    // The ports of uwram_stream_rows
    input logic [RowBits-1:0] row_i,
    input logic               keep_i,
    input logic               write_i,
    input logic [  Width-1:0] value_i,
    input logic [  Width-1:0] next_i,

    output logic             holds_o,
    output logic             known_o,  // The row has been written
    output logic [Width-1:0] stored_o  // It is this, for the command in clock 3
);

  // Bit k belongs to the command in clock k.
  logic [3:1] mine_q = '0, drop_q = '0, write_q = '0;
  logic known_q = 1'b0;

  always_ff @(posedge clk_i) begin
    mine_q  <= {mine_q[2:1], row_i == followed_i};
    drop_q  <= {drop_q[2:1], !keep_i};
    write_q <= {write_q[2:1], write_i};
    if (mine_q[3] && write_q[3]) {known_q, stored_o} <= {1'b1, next_i};
  end

  assign known_o = known_q;
  assign holds_o = drop_q[3] ? value_i == '0 : !(mine_q[3] && known_q) || value_i == stored_o;

endmodule

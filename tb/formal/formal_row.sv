// What uwram_stream_rows and uwram_quick_rows promise about one row: a command reads what the last
// write to it stored. Their proofs show holds_o. Those of the engines cut them out, and assume it.
module formal_row #(
    parameter int unsigned Width   = 32,
    parameter int unsigned RowBits = 8,
    parameter int unsigned Clocks  = 3    // From row_i to value_i
) (
    input logic               clk_i,
    input logic [RowBits-1:0] followed_i, // Which row; it never changes

    // The ports of the RAM
    input logic [RowBits-1:0] row_i,
    input logic               keep_i,
    input logic               write_i,
    input logic [  Width-1:0] value_i,
    input logic [  Width-1:0] next_i,

    output logic             holds_o,
    output logic             known_o,  // The row has been written
    output logic [Width-1:0] stored_o  // It is this, for the command whose value is due
);

  // Bit k belongs to the command in clock k.
  logic [Clocks:1] mine_q = '0, drop_q = '0, write_q = '0;
  logic known_q = 1'b0;
  logic mine;

  assign mine = mine_q[Clocks];

  always_ff @(posedge clk_i) begin
    mine_q  <= Clocks'({mine_q, row_i == followed_i});
    drop_q  <= Clocks'({drop_q, !keep_i});
    write_q <= Clocks'({write_q, write_i});
    if (mine && write_q[Clocks]) {known_q, stored_o} <= {1'b1, next_i};
  end

  assign known_o = known_q;
  assign holds_o = drop_q[Clocks] ? value_i == '0 : !(mine && known_q) || value_i == stored_o;

endmodule

// uwram_quick_rows behaves as a plain memory for any one row: see formal_row.
module prove_quick_rows #(
    parameter int unsigned Width = 32,
    parameter int unsigned LogDepth = 8
) (
    input logic                clk_i,
    input logic [LogDepth-1:0] row_i,
    input logic                write_i,
    input logic [   Width-1:0] next_i
);

  logic [LogDepth-1:0] followed_q;

  always_ff @(posedge clk_i) followed_q <= followed_q;

  logic [Width-1:0] value, stored, word;
  logic holds, known;

  uwram_quick_rows #(
      .Width   (Width),
      .LogDepth(LogDepth)
  ) dut (
      .clk_i,
      .armed_i(1'b1),
      .row_i  (row_i),
      .write_i,
      .value_o(value),
      .next_i
  );

  formal_row #(
      .Width  (Width),
      .RowBits(LogDepth),
      .Clocks (1)
  ) u_row (
      .clk_i,
      .followed_i(followed_q),
      .row_i     (row_i),
      .keep_i    (1'b1),
      .write_i,
      .value_i   (value),
      .next_i,
      .holds_o   (holds),
      .known_o   (known),
      .stored_o  (stored)
  );

  if (LogDepth > 5) begin : gen_block
    assign word = dut.gen_block.u_ram.gen_array.words[followed_q];
  end else begin : gen_luts
    assign word = dut.gen_luts.words[followed_q];
  end

  always_comb begin
    PlainMemory_A : assert (holds);
    if (known) InRam_L : assert (word == stored);

    FromRam_C : cover (known && u_row.mine_q[1] && value != '0 && !dut.follows_q);
  end

endmodule

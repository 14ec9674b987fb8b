// What a level of uwram_stream_descent does with a command's word and its node, wired as they are there.
// prove_sums shows that this keeps the nodes and the word true to a plain array.
module prove_stream_step #(
    parameter int unsigned W        = 32,
    parameter int unsigned LogDepth = 11
) (
    input logic                clk_i,
    input logic [LogDepth-1:0] row_i,
    input logic                keep_i,
    input logic                write_i,
    input logic [       W-1:0] total_i,
    input logic                search_i,
    input logic                take_i,
    input logic                right_i,
    input logic                flip_i
);

  logic [W-1:0] node, total, sum, wanted;
  logic [2:1][W-1:0] wanted_q;
  logic [2:1] came_q = '0;
  logic right, reached, right_q;

  uwram_stream_level #(
      .W       (W),
      .LogDepth(LogDepth)
  ) u_level (
      .clk_i,
      .armed_i(1'b1),
      .row_i,
      .keep_i,
      .write_i,
      .delta_i(total_i),
      .value_o(node)
  );

  uwram_stream_step #(
      .W(W)
  ) u_step (
      .clk_i,
      .total_i,
      .node_i (node),
      .search_i,
      .take_i,
      .right_i,
      .flip_i,
      .right_o(right),
      .total_o(total)
  );

  assign {reached, sum} = {1'b0, total_i} + {1'b0, node};
  assign wanted = (search_i ? !reached : take_i) ? sum : total_i;

  always_ff @(posedge clk_i) begin
    came_q   <= {came_q[1], 1'b1};
    right_q  <= search_i ? !reached : right_i;
    wanted_q <= {wanted_q[1], flip_i ? ~wanted : wanted};
  end

  always_comb begin
    Row_A : assert (u_level.u_rows.row_i == row_i);
    Role_A : assert ({u_level.u_rows.keep_i, u_level.u_rows.write_i} == {keep_i, write_i});
    Adds_A : assert (node == u_level.u_rows.value_o && u_level.u_rows.next_i == sum);
    if (came_q[1]) Child_A : assert (right == right_q);
    if (came_q[2]) Total_A : assert (total == wanted_q[2]);

    Right_C : cover (came_q[2] && right && total != '0);
  end

endmodule

// One step of uwram_stream_descent: adds a node to the running total, if the command takes it.
//
// A select's total starts at minus its target, so the adder's carry says that the node would reach
// the target, and the search then goes left and leaves the node out.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_step #(
    parameter int unsigned W = 32  // Bits in a word
) (
    input  logic         clk_i,
    input  logic [W-1:0] total_i,
    input  logic [W-1:0] node_i,
    input  logic         search_i,  // Decide by the carry, and ignore the next two
    input  logic         take_i,
    input  logic         right_i,
    input  logic         flip_i,    // Complement the new total
    output logic         right_o,   // A clock later
    output logic [W-1:0] total_o    // Two clocks later
);

  logic [W-1:0] sum, sum_q, total_q;
  logic reached, take_q, flip_q;

  assign {reached, sum} = {1'b0, total_i} + {1'b0, node_i};

  always_ff @(posedge clk_i) begin
    right_o <= search_i ? !reached : right_i;
    take_q  <= search_i ? !reached : take_i;
    flip_q  <= flip_i;
    sum_q   <= sum;
    total_q <= total_i;
    total_o <= (take_q ? sum_q : total_q) ^ {W{flip_q}};
  end

endmodule

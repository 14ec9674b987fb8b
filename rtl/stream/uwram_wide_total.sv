// SPDX-License-Identifier: Apache-2.0
// The total of all entries, kept ahead of the tree. It takes a command in every clock, and answers
// a clock later.
//
// So it is known at once whether a search will find anything, and a `draw` has the total that it
// needs for its target. It also sees the total leave the range of an unsigned word, which spoils
// every search from then on. Costs an adder and a comparator.
/* verilator lint_off TIMESCALEMOD */
module uwram_wide_total #(
    parameter int unsigned W       = 32,   // Bits in a word
    parameter bit          HasTake = 1'b0  // A search may also add
) (
    input logic         clk_i,
    input logic         clear_i,    // Zeroes the total and the flag
    input logic         add_i,      // Adds the delta, if the total reaches the target
    input logic [W-1:0] target_i,   // A search's target; otherwise zero
    input logic [W-1:0] delta_i,    // What to add
    input logic         negative_i, // The delta is less than zero

    output logic [W-1:0] now_o,      // At once: the total before this command
    output logic [W-1:0] before_o,   // The same, a clock later
    output logic         reached_o,  // It reached the target
    output logic         overflow_o  // This command, or one since the last clear, overflowed
);

  logic [W-1:0] total_q, sum;
  logic reached, carry;

  assign now_o        = total_q;
  assign reached      = total_q >= target_i;
  assign {carry, sum} = {1'b0, total_q} + {1'b0, delta_i};

  always_ff @(posedge clk_i) begin
    before_o  <= total_q;
    reached_o <= reached;
    if (clear_i) begin
      total_q    <= '0;
      overflow_o <= 1'b0;
    end else if (add_i && (reached || !HasTake)) begin
      total_q <= sum;
      if (carry != negative_i) overflow_o <= 1'b1;
    end
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  bit stuck_q;

  always_ff @(posedge clk_i) begin
    stuck_q <= overflow_o && !clear_i;
    if (stuck_q)
      OverflowStays_A :
      assert (overflow_o)
      else $error("the overflow flag fell without a clear");
  end
  // synthesis translate_on
`endif

endmodule

// SPDX-License-Identifier: Apache-2.0
// Makes a `draw`'s target, floor(r total / 2^W) + 1, and negates it for the descent. Any other
// command's word passes through. It takes a command in every clock, and four clocks for each.
//
//   clock 0   four products of half-words
//   clocks 1 to 3   they are added from the lowest up, each dropping the half-word below it
//
// With LowLatency, all three additions share clock 1. No adder is longer than a word. Costs four
// multipliers of W/2 bits, and three adders.
/* verilator lint_off TIMESCALEMOD */
module uwram_wide_scaler #(
    parameter int unsigned W          = 32,   // Bits in a word: even
    parameter bit          LowLatency = 1'b0  // Two clocks, and not four
) (
    input  logic         clk_i,
    input  logic         draw_i,      // The command is a `draw`
    input  logic [W-1:0] fraction_i,  // Its r
    input  logic [W-1:0] total_i,     // The total of all entries
    input  logic [W-1:0] other_i,     // What any other command wants
    output logic [W-1:0] low_o        // Minus the target, or other_i
);

  localparam int unsigned Half = W / 2;

  logic [Half-1:0] r_high, r_low, total_high, total_low, unused_first, unused_second;
  logic [W-1:0] lowest_q, first_q, first_sum, first_sum_q, highest, other;
  logic [2:1][W-1:0] second_q;
  logic [3:1][W-1:0] highest_q;
  logic [Half:0] carried, carried_q;
  logic draw;

  assign {r_high, r_low} = fraction_i;
  assign {total_high, total_low} = total_i;

  uwram_delay #(
      .Width (W + 1),
      .Stages(LowLatency ? 1 : 3)
  ) u_other (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({draw_i, other_i}),
      .data_o ({draw, other})
  );

  assign first_sum = first_q + W'(lowest_q[W-1:Half]);
  assign {carried, unused_second} = {1'b0, LowLatency ? first_sum : first_sum_q} +
      {1'b0, second_q[LowLatency ? 1 : 2]};
  assign highest = highest_q[LowLatency?1 : 3] + (LowLatency ? W'(carried) : W'(carried_q));

  always_ff @(posedge clk_i) begin
    lowest_q <= W'(r_low) * W'(total_low);
    first_q <= W'(r_low) * W'(total_high);
    second_q <= {second_q[1], W'(r_high) * W'(total_low)};
    highest_q <= {highest_q[2:1], W'(r_high) * W'(total_high)};

    first_sum_q <= first_sum;
    carried_q <= carried;

    // The complement of a number is minus one more than it.
    low_o <= draw ? ~highest : other;
  end

  assign unused_first = lowest_q[Half-1:0];

`ifndef SYNTHESIS
  // synthesis translate_off
  bit passed_q;
  logic [W-1:0] passed_word_q;

  always_ff @(posedge clk_i) begin
    passed_q <= !draw;
    passed_word_q <= other;
    if (passed_q)
      PassesOtherWords_A :
      assert (low_o === passed_word_q)
      else $error("the word of a command that is no draw was changed");
  end
  // synthesis translate_on
`endif

endmodule

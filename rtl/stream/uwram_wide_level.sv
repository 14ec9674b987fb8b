// SPDX-License-Identifier: Apache-2.0
// One level of uwram_wide_engine. A row has a lane for each child but the first, and lane c holds
// the total of the children before child c. With children 3, 1, 4, 1:
//
//   lane          1   2   3
//   holds         3   4   8      a search for 5 passes lanes 1 and 2, so it goes to child 2,
//   passed        yes yes no     and an update or a `take` there adds to the lanes it did not pass
//
// Two words travel with a command: `low` is the sum of all entries before its subtree, and `high`
// the sum through that subtree. Both are less a search's target, so an adder's carry says that a
// lane reaches the target.
//
//   clock 0      the row is read; the only row of the top level is in flip-flops, and skips to 3
//   clock 3      every lane adds itself to `low`, and adds the delta to itself, side by side
//   clock 4      the child is picked
//
// With LowLatency, the read takes one clock and all the rest is done in the next. The outputs then
// have no register, so the chosen child goes straight to the address of the next level's RAM.
//
// Costs two adders and about five LUTs for each bit of a row.
/* verilator lint_off TIMESCALEMOD */
module uwram_wide_level
  import uwram_stream_pkg::*;
#(
    parameter int unsigned W           = 32,    // Bits in a word
    parameter int unsigned L           = 12,    // Bits in a key
    parameter int unsigned Place       = 0,     // The lowest bit of the key that this level decides
    parameter int unsigned DigitBits   = 4,     // How many it decides
    parameter bit          HasTake     = 1'b0,  // A search may also add
    parameter bit          Zeroed      = 1'b0,  // The rows power on as zero
    parameter int unsigned LogBankRows = 14,    // Rows in a bank of RAM, as a power of two
    parameter bit          LowLatency  = 1'b0   // Clocks 3, 4 and 5 are all clock 1
) (
    input logic clk_i,
    input logic armed_i, // Otherwise no write reaches a RAM

    // Clock 0
    input walk_t         walk_i,  // What the command does
    input logic  [L-1:0] key_i,   // Its path; a search knows only the bits above this level's
    input logic  [L-1:0] from_i,  // The path that `low` follows, unless it searches
    input logic  [W-1:0] low_i,   // The sum before its subtree
    input logic  [W-1:0] delta_i, // What it adds

    // Clock 4
    input logic [W-1:0] high_i,  // The sum through its subtree

    // Clock 5: the same, one level down
    output walk_t         walk_o,   // Unchanged
    output logic  [L-1:0] key_o,    // With this level's bits
    output logic  [L-1:0] from_o,   // Unchanged
    output logic  [W-1:0] low_o,    // The sum before the child
    output logic  [W-1:0] delta_o,  // Unchanged
    output logic  [W-1:0] high_o    // The sum through the child
);

  localparam int unsigned Lanes = 2 ** DigitBits - 1;
  localparam int unsigned LogDepth = L - Place - DigitBits;
  localparam int unsigned ReadClocks = (LogDepth == 0) ? 0 : LowLatency ? 1 : 3;
  // Without `take`, the key alone says which lanes add, and a long read leaves time to work it out.
  localparam bit AddsEarly = !HasTake && ReadClocks == 3;

  typedef logic [DigitBits-1:0] digit_t;

  walk_t walk;
  logic [L-1:0] key, from;
  logic [W-1:0] low, delta;
  logic [Lanes:1][W-1:0] row, next;

  uwram_delay #(
      .Width ($bits(walk_t) + 2 * L + 2 * W),
      .Stages(ReadClocks)
  ) u_beside_read (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({walk_i, key_i, from_i, low_i, delta_i}),
      .data_o ({walk, key, from, low, delta})
  );

  if (LogDepth > 0 && LowLatency) begin : gen_rows
    uwram_quick_rows #(
        .Width   (Lanes * W),
        .LogDepth(LogDepth),
        .Zeroed  (Zeroed)
    ) u_rows (
        .clk_i,
        .armed_i,
        .row_i  (key_i[L-1-:LogDepth]),
        .write_i(walk_i.zero || walk_i.add),
        .value_o(row),
        .next_i (walk.zero ? '0 : next)
    );
  end else if (LogDepth > 0) begin : gen_rows
    uwram_stream_rows #(
        .Width   (Lanes * W),
        .LogDepth(LogDepth),
        .Zeroed  (Zeroed),
        .LogBankRows(LogBankRows)
    ) u_rows (
        .clk_i,
        .armed_i,
        .row_i  (key_i[L-1-:LogDepth]),
        .keep_i (!walk_i.zero),
        .write_i(walk_i.zero || walk_i.add),
        .value_o(row),
        .next_i (next)
    );
  end else begin : gen_top
    logic unused_armed;
    assign unused_armed = armed_i;

    always_ff @(posedge clk_i) row <= walk.zero ? '0 : next;
  end

  if (AddsEarly) begin : gen_early
    logic [2:1][W-1:0] early_delta_q;  // Element k belongs to the command in clock k

    always_ff @(posedge clk_i) early_delta_q <= {early_delta_q[1], delta_i};
  end

  // Bit c: the command passes lane c, for its key and for `low`. It passes every lane up to its
  // child.
  logic [Lanes:1] passed, low_passed;
  logic [Lanes:1][W-1:0] sums;

  for (genvar lane = 1; lane <= Lanes; lane++) begin : gen_lane
    logic [W-1:0] sum, sum_q;
    logic reached, given, from_given, falls_short, passes, low_passes, passed_q, low_passed_q;

    assign {reached, sum} = {1'b0, low} + {1'b0, row[lane]};
    assign given = key[Place+:DigitBits] >= digit_t'(lane);
    assign from_given = from[Place+:DigitBits] >= digit_t'(lane);
    assign falls_short = walk.search && !reached;  // So a search passes this lane
    assign passes = falls_short || (given && !walk.search);
    assign low_passes = falls_short || (from_given && !walk.search);

    if (!AddsEarly) begin : gen_choose_after
      logic add;

      assign add = walk.add && !(HasTake ? passes : given);
      assign next[lane] = add ? row[lane] + delta : row[lane];
    end else begin : gen_choose_before
      // No multiplexer need follow the adder.
      logic [  2:1] add_q;
      logic [W-1:0] lane_delta_q;

      always_ff @(posedge clk_i) begin
        add_q        <= {add_q[1], walk_i.add && key_i[Place+:DigitBits] < digit_t'(lane)};
        lane_delta_q <= add_q[2] ? gen_early.early_delta_q[2] : '0;
      end
      assign next[lane] = row[lane] + lane_delta_q;
    end

    always_ff @(posedge clk_i) {sum_q, passed_q, low_passed_q} <= {sum, passes, low_passes};

    assign sums[lane] = LowLatency ? sum : sum_q;
    assign passed[lane] = LowLatency ? passes : passed_q;
    assign low_passed[lane] = LowLatency ? low_passes : low_passed_q;
  end

  // Clock 4

  typedef struct packed {
    walk_t        walk;
    logic [L-1:0] key;
    logic [L-1:0] low_key;
  } path_t;

  path_t path, path_q, child_path, child_path_q;
  logic [W-1:0] low_q, delta_q, child_low, child_low_q, child_high, child_high_q, child_delta_q;
  logic [Lanes:0] child, low_child;  // Bit c: the child is c
  digit_t digit;

  always_ff @(posedge clk_i) {path_q, low_q, delta_q} <= {walk, key, from, low, delta};

  assign path = LowLatency ? {walk, key, from} : path_q;
  assign child = {passed, 1'b1} & ~{1'b0, passed};
  assign low_child = {low_passed, 1'b1} & ~{1'b0, low_passed};

  always_comb begin
    child_low  = (LowLatency ? low : low_q) & {W{low_child[0]}};
    child_high = high_i & {W{child[Lanes]}};
    digit      = '0;
    for (int unsigned lane = 1; lane <= Lanes; lane++) begin
      child_low |= sums[lane] & {W{low_child[lane]}};
      child_high |= sums[lane] & {W{child[lane-1]}};
      digit |= digit_t'(lane) & {DigitBits{child[lane]}};
    end
    child_path = path;
    child_path.key[Place+:DigitBits] = digit;
  end

  // Clock 5

  always_ff @(posedge clk_i) begin
    child_path_q  <= child_path;
    child_low_q   <= child_low;
    child_high_q  <= child_high;
    child_delta_q <= delta_q;
  end

  assign {walk_o, key_o, from_o} = LowLatency ? child_path : child_path_q;
  assign low_o = LowLatency ? child_low : child_low_q;
  assign high_o = LowLatency ? child_high : child_high_q;
  assign delta_o = LowLatency ? delta : child_delta_q;

`ifndef SYNTHESIS
  // synthesis translate_off
  bit named, named_q;

  assign named = LowLatency ? !walk.search : named_q;

  always_ff @(posedge clk_i) begin
    named_q <= !walk.search;
    FollowsItsKey_A :
    assert (((digit ^ path.key[Place+:DigitBits]) & {DigitBits{named}}) === '0)
    else $error("a command that does not search left its key's path");
  end
  // synthesis translate_on
`endif

endmodule

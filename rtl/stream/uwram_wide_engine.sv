// SPDX-License-Identifier: Apache-2.0
// The engine with wide nodes, and with `set`, `bump`, `take` and `draw`. Every command walks down
// the levels at one pace, so each level sees them all in order, and any mix runs at one a clock.
//
//   entries --> total --> scaler --> top level --> other levels --> result
//   5 clocks      1         4            2           5 each           1
//   2             0         2            0           1 each           1     with LowLatency
//   for `set`             for `draw`
//
// At the bottom a command has the sum before its entry and the sum through it, so A[i] is their
// difference. A `read` is the same, with the first of those taken back to where its node begins.
//
// Costs a uwram_wide_level for each LogRadix bits of a key; the top one takes the bits left over.
/* verilator lint_off TIMESCALEMOD */
module uwram_wide_engine
  import uwram_stream_pkg::*;
#(
    parameter int unsigned W           = 32,    // Bits in a word
    parameter int unsigned L           = 12,    // LogCapacity
    parameter int unsigned LogRadix    = 4,     // A node has 2^LogRadix children
    parameter bit          HasSet      = 1'b0,  // Builds the plain copy of the entries
    parameter bit          HasTake     = 1'b0,  // A search may also add
    parameter bit          HasDraw     = 1'b0,  // Builds the multiplier
    parameter bit          RamDelay    = 1'b0,  // What the result needs waits in a RAM
    parameter bit          Zeroed      = 1'b0,  // The RAMs power on as zero
    parameter int unsigned LogBankRows = 14,    // Rows in a bank of RAM, as a power of two
    parameter bit          LowLatency  = 1'b0   // One clock a level, and no register on the outputs
) (
    input logic clk_i,
    input logic rst_ni,
    input logic armed_i, // Otherwise no write reaches a RAM

    input action_t          action_i,   // What the levels do; none is set in an idle clock
    input variant_t         variant_i,  // What it does besides
    input logic             select_i,   // The command is a select, even one that needs no search
    input logic     [  L:0] key_i,      // The path down the tree; zero for a select
    input logic     [W-1:0] value_i,    // An update's delta, a select's target, or a `draw`'s r
    input logic     [W-1:0] extra_i,    // A `take`'s delta

    output logic [W-1:0] result_o,     // The response's value
    output logic [W-1:0] extra_o,      // Its second word
    output logic [  L:0] answer_o,     // A select's index: the key plus one
    output logic         not_found_o,  // A select's target is above the total
    output logic         overflow_o    // The total has overflowed since the last clear
);

  localparam int unsigned Levels = wide_levels(L, LogRadix);
  localparam int unsigned EntryClocks = !HasSet ? 0 : LowLatency ? 2 : 5;
  localparam int unsigned ScalerClocks = !HasDraw ? 0 : LowLatency ? 2 : 4;
  // From the total's outputs to the last level's, besides the scaler.
  localparam int unsigned TreeClocks = LowLatency ? Levels - 1 : 5 * Levels - 3;

  // What comes out of the last level, for the second copy of the entries.
  logic took;
  logic [L-1:0] last_key;
  logic [W-1:0] last_low, last_high, last_delta;

  // The entries

  action_t  action;
  variant_t variant;
  logic select, negative;
  logic [L:0] key;
  logic [W-1:0] given_delta, delta, target, fraction;

  assign given_delta = variant_i.take ? extra_i : value_i;

  uwram_delay #(
      .Width ($bits(action_t) + $bits(variant_t) + 1 + L + 1 + W),
      .Stages(EntryClocks)
  ) u_beside_entries (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({action_i, variant_i, select_i, key_i, value_i}),
      .data_o ({action, variant, select, key, fraction})
  );

  if (HasSet) begin : gen_entries
    uwram_wide_entries #(
        .W          (W),
        .L          (L),
        .HasTake    (HasTake),
        .Zeroed     (Zeroed),
        .LogBankRows(LogBankRows),
        .LowLatency (LowLatency)
    ) u_entries (
        .clk_i,
        .armed_i,
        .update_i    (action_i.update),
        .set_i       (action_i.update && variant_i.replace),
        .zero_i      (action_i.zero),
        .key_i       (key_i[L-1:0]),
        .value_i     (given_delta),
        .took_i      (took),
        .took_key_i  (last_key),
        .took_delta_i(last_delta),
        .delta_o     (delta),
        .negative_o  (negative)
    );
  end else begin : gen_no_entries
    logic unused_take;
    assign unused_take = ^{took, last_delta};
    assign delta       = given_delta;
    assign negative    = given_delta[W-1];
  end

  // The total. A `draw` finds an entry if the total is 1 or more.

  logic [W-1:0] total_now, total, fraction_q;
  logic found, overflow, aside_is_total_q, aside_is_target_q;

  // Which of a command's three sums make its response.
  typedef struct packed {
    logic value_is_before;
    logic value_is_entry;
    logic value_is_total;
    logic extra_is_entry;
  } wanted_t;

  wanted_t wanted_q;
  logic bumps;

  assign bumps  = action.update && variant.bump;
  assign target = variant.draw ? W'(1) : select ? fraction : '0;

  uwram_wide_total #(
      .W      (W),
      .HasTake(HasTake)
  ) u_total (
      .clk_i,
      .clear_i   (action.zero || variant.clear),
      .add_i     (action.update || variant.take),
      .target_i  (target),
      .delta_i   (delta),
      .negative_i(negative),
      .now_o     (total_now),
      .before_o  (total),
      .reached_o (found),
      .overflow_o(overflow)
  );

  always_ff @(posedge clk_i) begin
    fraction_q <= fraction;
    aside_is_total_q <= variant.draw || (action.sum && key[L]);
    aside_is_target_q <= select;
    wanted_q.value_is_before <= action.sum || bumps || (select && !variant.draw);
    wanted_q.value_is_entry <= action.access || action.read;
    wanted_q.value_is_total <= variant.draw;
    wanted_q.extra_is_entry <= bumps || variant.take || variant.draw;
  end

  // A command sets out beside the total's outputs, or with LowLatency a clock ahead of them.

  walk_t walk, start_walk;
  logic [L-1:0] from, start_key, start_from;
  logic [W-1:0] low, start_low, start_delta, start_total;
  logic start_draw;

  // A `take` that finds nothing reaches no lane that is in use, so it need not be stopped.
  assign walk = '{search: action.select, add: action.update || variant.take, zero: action.zero};
  assign from = action.read ? key[L-1:0] & (key[L-1:0] + 1'b1) : key[L-1:0];
  assign low = select ? ~(fraction - 1'b1) : '0;  // Negates, with no inverter first
  assign start_total = LowLatency ? total_now : total;

  uwram_delay #(
      .Width (1 + $bits(walk_t) + 2 * L + 2 * W),
      .Stages(LowLatency ? 0 : 1)
  ) u_beside_total (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({variant.draw, walk, key[L-1:0], from, low, delta}),
      .data_o ({start_draw, start_walk, start_key, start_from, start_low, start_delta})
  );

  // The scaler

  walk_t first_walk;
  logic [L-1:0] first_key, first_from;
  logic [W-1:0] first_low, first_delta, first_total, first_high;

  uwram_delay #(
      .Width ($bits(walk_t) + 2 * L + 2 * W),
      .Stages(ScalerClocks)
  ) u_beside_scaler (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({start_walk, start_key, start_from, start_delta, start_total}),
      .data_o ({first_walk, first_key, first_from, first_delta, first_total})
  );

  if (HasDraw) begin : gen_scaler
    uwram_wide_scaler #(
        .W         (W),
        .LowLatency(LowLatency)
    ) u_scaler (
        .clk_i,
        .draw_i    (start_draw),
        .fraction_i(LowLatency ? fraction : fraction_q),
        .total_i   (start_total),
        .other_i   (start_low),
        .low_o     (first_low)
    );
  end else begin : gen_no_scaler
    logic unused_draw;
    assign unused_draw = start_draw;
    assign first_low   = start_low;
  end

  uwram_delay #(
      .Width (W),
      .Stages(LowLatency ? 0 : 1)
  ) u_first_high (
      .clk_i,
      .clear_i(1'b0),
      .data_i (first_low + first_total),
      .data_o (first_high)
  );

  // The levels

  for (genvar level = 0; level < Levels; level++) begin : gen_level
    localparam int unsigned Place = level * LogRadix;
    localparam bit IsTop = level == Levels - 1;

    walk_t walk_in, walk_out;
    logic [L-1:0] key_in, key_out, from_in, from_out;
    logic [W-1:0] low_in, low_out, delta_in, delta_out, high_in, high_out;

    if (IsTop) begin : gen_first
      assign {walk_in, key_in, from_in}  = {first_walk, first_key, first_from};
      assign {low_in, delta_in, high_in} = {first_low, first_delta, first_high};
    end else begin : gen_later
      assign walk_in  = gen_level[level+1].walk_out;
      assign key_in   = gen_level[level+1].key_out;
      assign from_in  = gen_level[level+1].from_out;
      assign low_in   = gen_level[level+1].low_out;
      assign delta_in = gen_level[level+1].delta_out;

      uwram_delay #(
          .Width (W),
          .Stages(LowLatency ? 1 : 4)
      ) u_high (
          .clk_i,
          .clear_i(1'b0),
          .data_i (gen_level[level+1].high_out),
          .data_o (high_in)
      );
    end

    uwram_wide_level #(
        .W          (W),
        .L          (L),
        .Place      (Place),
        .DigitBits  (IsTop ? L - Place : LogRadix),
        .HasTake    (HasTake),
        .Zeroed     (Zeroed),
        .LogBankRows(LogBankRows),
        .LowLatency (LowLatency)
    ) u_level (
        .clk_i,
        .armed_i,
        .walk_i (walk_in),
        .key_i  (key_in),
        .from_i (from_in),
        .low_i  (low_in),
        .delta_i(delta_in),
        .high_i (high_in),
        .walk_o (walk_out),
        .key_o  (key_out),
        .from_o (from_out),
        .low_o  (low_out),
        .delta_o(delta_out),
        .high_o (high_out)
    );
  end

  // With LowLatency the levels have no register at their outputs, and the result has none.
  uwram_delay #(
      .Width (L + 3 * W),
      .Stages(LowLatency ? 1 : 0)
  ) u_last (
      .clk_i,
      .clear_i(1'b0),
      .data_i({
        gen_level[0].key_out, gen_level[0].low_out, gen_level[0].high_out, gen_level[0].delta_out
      }),
      .data_o({last_key, last_low, last_high, last_delta})
  );

  // The result. The word set aside is a select's target, to add back; or the total.

  localparam int unsigned AsideClocks = ScalerClocks + TreeClocks;

  wanted_t wanted;
  logic [W-1:0] aside, entry, result, extra;
  logic last_found, last_overflow, last_is_take;

  uwram_long_delay #(
      .Width ($bits(wanted_t) + 2 + W),
      .Stages(AsideClocks),
      .InRam (RamDelay && AsideClocks >= 3)
  ) u_aside (
      .clk_i,
      .rst_ni,
      .data_i({
        found ? wanted_q : wanted_t'(0),
        found,
        overflow,
        aside_is_total_q ? total : aside_is_target_q ? fraction_q : W'(0)
      }),
      .data_o({wanted, last_found, last_overflow, aside})
  );

  // Reset drops the takes in flight, which would otherwise reach the entries after the sweep.
  uwram_delay #(
      .Width (1),
      .Stages(EntryClocks + 1 + AsideClocks)
  ) u_takes (
      .clk_i,
      .clear_i(!rst_ni),
      .data_i (variant_i.take),
      .data_o (last_is_take)
  );

  assign took = last_is_take && last_found;
  assign entry = last_high - last_low;
  assign result = (wanted.value_is_before ? last_low + aside : '0) |
      (wanted.value_is_entry ? entry : '0) | (wanted.value_is_total ? aside : '0);
  assign extra = wanted.extra_is_entry ? entry : '0;

  uwram_delay #(
      .Width (2 * W + L + 3),
      .Stages(LowLatency ? 0 : 1)
  ) u_result (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({{1'b0, last_key} + 1'b1, !last_found, last_overflow, result, extra}),
      .data_o ({answer_o, not_found_o, overflow_o, result_o, extra_o})
  );

  logic unused_controls;
  assign unused_controls = ^{variant.replace, gen_level[0].walk_out, gen_level[0].from_out};

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (.*);

  always_ff @(posedge clk_i) begin
    if (u_checks.on && HasSet) begin
      SetWaitsForTakes_A :
      assert (!(last_is_take && (variant_i.replace || action_i.zero)))
      else $error("a set or a clear passed a take");
    end
  end
  // synthesis translate_on
`endif

endmodule

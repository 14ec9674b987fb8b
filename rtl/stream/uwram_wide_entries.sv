// SPDX-License-Identifier: Apache-2.0
// Turns a `set` into an update, by keeping a plain copy of the entries. The latency is 5 clocks.
//
//   clock 0   the entry is read
//   clock 3   its old value
//   clock 4   the new value less the old
//
// With LowLatency it is 2 clocks: both those steps are in clock 1.
//
// A `take` learns which entry it changes only at the bottom of the tree. So it adds to a second
// copy, and an entry is the sum of the two. uwram_stream_front holds a `set` or a clear back until
// no `take` is in flight, so that copy is up to date, and its one port is free.
//
// Costs 2^L words of RAM, or twice that with `take`, and an adder for each copy and each clock.
/* verilator lint_off TIMESCALEMOD */
module uwram_wide_entries #(
    parameter int unsigned W           = 32,    // Bits in a word
    parameter int unsigned L           = 12,    // LogCapacity
    parameter bit          HasTake     = 1'b0,  // Builds the second copy
    parameter bit          Zeroed      = 1'b0,  // The RAMs power on as zero
    parameter int unsigned LogBankRows = 14,    // Rows in a bank of RAM, as a power of two
    parameter bit          LowLatency  = 1'b0   // Clock 5 is clock 2
) (
    input logic clk_i,
    input logic armed_i, // Otherwise no write reaches a RAM

    // Clock 0
    input logic         update_i,  // The command changes an entry that it names
    input logic         set_i,     // It does so by replacing it
    input logic         zero_i,    // One step of a clear
    input logic [L-1:0] key_i,     // The entry
    input logic [W-1:0] value_i,   // Its new value, or any command's delta; zero with zero_i

    // At any time
    input logic         took_i,       // A `take` has found its entry
    input logic [L-1:0] took_key_i,   // That entry
    input logic [W-1:0] took_delta_i, // What it adds

    // Clock 5
    output logic [W-1:0] delta_o,    // What the command adds to its entry
    output logic         negative_o  // That is less than zero
);

  localparam int unsigned ReadClocks = LowLatency ? 1 : 3;

  // Copy 0 has what the commands that name their entry add, and copy 1 what the takes add.
  logic [1:0][L-1:0] rows;
  logic [1:0][W-1:0] words, next;
  logic [1:0] writes;
  logic zero, replace, took;
  logic [W-1:0] value, took_delta;

  uwram_delay #(
      .Width (2 * W + 3),
      .Stages(ReadClocks)
  ) u_beside_read (
      .clk_i,
      .clear_i(1'b0),
      .data_i ({zero_i, set_i, took_i, took_delta_i, value_i}),
      .data_o ({zero, replace, took, took_delta, value})
  );

  assign rows = {took_i ? took_key_i : key_i, key_i};
  assign writes = {took_i || zero_i || set_i, zero_i || update_i};
  assign next[0] = (replace || zero) ? value : words[0] + value;
  assign next[1] = took ? words[1] + took_delta : '0;

  for (genvar copy = 0; copy < 2; copy++) begin : gen_copy
    if (copy == 1 && !HasTake) begin : gen_none
      logic unused_take;
      assign unused_take = ^{rows[copy], writes[copy], next[copy]};
      assign words[copy] = '0;
    end else if (LowLatency) begin : gen_rows
      uwram_quick_rows #(
          .Width   (W),
          .LogDepth(L),
          .Zeroed  (Zeroed)
      ) u_rows (
          .clk_i,
          .armed_i,
          .row_i  (rows[copy]),
          .write_i(writes[copy]),
          .value_o(words[copy]),
          .next_i (next[copy])
      );
    end else begin : gen_rows
      uwram_stream_rows #(
          .Width      (W),
          .LogDepth   (L),
          .Zeroed     (Zeroed),
          .LogBankRows(LogBankRows)
      ) u_rows (
          .clk_i,
          .armed_i,
          .row_i  (rows[copy]),
          .keep_i (1'b1),
          .write_i(writes[copy]),
          .value_o(words[copy]),
          .next_i (next[copy])
      );
    end
  end

  // A `set`'s two values are unsigned, and any other delta is signed.
  logic [W:0] signed_value, signed_value_q, minuend;
  logic [W-1:0] old, old_q;

  assign signed_value = {!replace && value[W-1], value};
  assign old = replace ? words[0] + words[1] : '0;
  assign minuend = LowLatency ? signed_value : signed_value_q;

  always_ff @(posedge clk_i) begin
    {signed_value_q, old_q} <= {signed_value, old};
    {negative_o, delta_o}   <= minuend - {1'b0, LowLatency ? old : old_q};
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  bit passes_q, passed_q;
  logic [W-1:0] passed_value_q;

  always_ff @(posedge clk_i) begin
    passes_q <= !replace;
    passed_q <= LowLatency ? !replace : passes_q;
    passed_value_q <= minuend[W-1:0];
    if (passed_q)
      PassesOtherDeltas_A :
      assert (delta_o === passed_value_q)
      else $error("the delta of a command that is no set was changed");
  end
  // synthesis translate_on
`endif

endmodule

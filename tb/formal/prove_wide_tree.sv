// Every response of uwram_wide_engine is a plain array's: see formal_path for the claims.
//
// It begins behind the copy of the entries, where a `set` has become an update. prove_wide_entries
// shows that its delta is the right one.
module prove_wide_tree
  import uwram_stream_pkg::*;
  import formal_stream_pkg::*;
#(
    parameter int unsigned W          = 32,
    parameter int unsigned L          = 12,
    parameter int unsigned LogRadix   = 4,
    parameter int unsigned HasSet     = 1,
    parameter int unsigned HasTake    = 1,
    parameter int unsigned HasDraw    = 1,
    parameter int unsigned LowLatency = 0
) (
    input logic             clk_i,
    input logic             rst_ni,
    input action_t          action_i,
    input variant_t         variant_i,
    input logic             select_i,
    input logic     [  L:0] key_i,
    input logic     [W-1:0] value_i,
    input logic     [W-1:0] extra_i,
    input logic             rising_i
);

  localparam int unsigned Levels = wide_levels(L, LogRadix);
  localparam bit Quick = LowLatency != 0;
  localparam int unsigned Start = Quick ? 0 : 1;  // The stage in which the scaler begins
  localparam int unsigned First = Start + (!HasDraw ? 0 : Quick ? 2 : 4);
  localparam int unsigned Pitch = Quick ? 1 : 5;
  localparam int unsigned ReadClocks = Quick ? 1 : 3;
  localparam int unsigned Bottom = First + Pitch * (Levels - 1) + (Quick ? 1 : 2);  // Of last_key
  localparam int unsigned Last = Quick ? Bottom : Bottom + 1;

  `include "formal_command.svh"

  // A command in the engine, as a level's ports have it.
  typedef struct packed {
    walk_t              walk;
    logic [L-1:0]       key;
    logic [L-1:0] from;
    word_t              low;
    word_t              delta;
  } walker_t;

  function automatic walk_t walk_of(command_t c);
    return {c.search, c.adds, c.op == OpZero};
  endfunction

  function automatic logic [L-1:0] from_of(command_t c);
    return L'(c.op == OpRead ? c.key & (c.key + 1'b1) : c.key);
  endfunction

  logic [L-1:0] followed_q;
  logic [  L:0] answer;
  word_t result, extra;
  logic not_found, overflow, lacking;

  always_ff @(posedge clk_i) followed_q <= followed_q;

  uwram_wide_engine #(
      .W         (W),
      .L         (L),
      .LogRadix  (LogRadix),
      .HasSet    (HasSet != 0),
      .HasTake   (HasTake != 0),
      .HasDraw   (HasDraw != 0),
      .LowLatency(Quick)
  ) dut (
      .clk_i,
      .rst_ni,
      .armed_i    (1'b1),
      .action_i,
      .variant_i,
      .select_i,
      .key_i,
      .value_i,
      .extra_i,
      .result_o   (result),
      .extra_o    (extra),
      .answer_o   (answer),
      .not_found_o(not_found),
      .overflow_o (overflow)
  );

  op_e   op;
  word_t delta;

  assign op = op_of(dut.action, dut.variant, dut.select, dut.key, 2 ** L, dut.fraction != '0);
  assign lacking = (op == OpSet && !HasSet) || (op == OpTake && !HasTake) ||
      (op == OpDraw && !HasDraw);
  assign delta = HasSet ? dut.delta : variant_i.take ? extra_i : value_i;

  formal_path #(
      .W        (W),
      .L        (L),
      .LogRadix (LogRadix),
      .LogStride(HasSet ? 0 : LogRadix),
      .First    (First),
      .Pitch    (Pitch),
      .Last     (Last)
  ) u_path (
      .clk_i,
      .followed_i (followed_q),
      .op_i       (lacking ? OpJunk : op),
      .key_i      (dut.key),
      .target_i   (dut.fraction),
      .delta_i    (delta),
      .negative_i (HasSet ? dut.negative : delta[W-1]),
      .rising_i,
      .drawn_i    (-dut.first_low),
      .result_i   (result),
      .extra_i    (extra),
      .answer_i   (answer),
      .not_found_i(not_found)
  );

  always_comb begin
    if (u_path.due.live || u_path.due.op == OpClear) begin
      Overflow_A : assert (overflow == u_path.due.overflow);
    end

    Searched_C : cover (u_path.searched && u_path.due.op == (HasTake ? OpTake : OpSelect));
  end

  if (HasDraw) begin : gen_draw
    word_t fraction_q;

    always_ff @(posedge clk_i) fraction_q <= dut.fraction;

    always_comb begin
      if (u_path.stage[Start].live && u_path.stage[Start].op == OpDraw) begin
        Scales_A : assert (dut.gen_scaler.u_scaler.draw_i);
        Fraction_A :
        assert (dut.gen_scaler.u_scaler.fraction_i == (Quick ? dut.fraction : fraction_q));
        OfTheTotal_A : assert (dut.gen_scaler.u_scaler.total_i == u_path.stage[Start].total);
      end

      Drawn_C : cover (u_path.searched && u_path.due.op == OpDraw);
    end
  end

  // Lemmas, which make the above inductive. First, what the engine holds in each stage. The second
  // half of a level, in the clock after it adds, is left to the induction's second step.

  walker_t [Bottom:1] walkers;
  word_t   [Bottom:1] highs;

  for (genvar s = 1; s <= First; s++) begin : gen_head
    walker_t walker;
    word_t   total;

    if (s == Start) begin : gen_input
      assign {walker.walk, walker.key, walker.from, walker.delta, total} =
          dut.u_beside_scaler.data_i;
    end else begin : gen_delayed
      assign {walker.walk, walker.key, walker.from, walker.delta, total} =
          dut.u_beside_scaler.gen_registers.stages_q[(s-Start-1)*$bits(
          walker_t
      )+:$bits(
          walker_t
      )];
    end

    if (s == First) begin : gen_scaled
      assign walker.low = dut.first_low;
    end else begin : gen_scaling
      logic  draw;
      word_t other;

      assign {draw, other} = {
        dut.gen_scaler.u_scaler.u_other.gen_registers.stages_q,
        dut.gen_scaler.u_scaler.u_other.data_i
      } >> (s - Start) * (W + 1);
      assign walker.low = draw ? -u_path.stage[s].target : other;

      always_comb begin
        if (u_path.stage[s].live) Draw_L : assert (draw == (u_path.stage[s].op == OpDraw));
      end
    end

    assign walkers[s] = walker;
    assign highs[s]   = walker.low + total;

    always_comb begin
      if (u_path.stage[s].live && u_path.stage[s].op != OpZero) begin
        Total_L : assert (total == u_path.stage[s].total);
      end
    end
  end

  always_comb begin
    if (u_path.stage[1].live) Running_L : assert (dut.u_total.total_q == u_path.total_q);
  end

  for (genvar level = 0; level < Levels; level++) begin : gen_level
    localparam int unsigned Stage = First + Pitch * (Levels - 1 - level);
    localparam int unsigned RowBits = L - height_at(Stage);
    localparam int unsigned Width = (2 ** (height_at(Stage) - level * LogRadix) - 1) * W;

    logic [Width-1:0] stored;
    logic known;

    if (!Quick) begin : gen_outputs
      assign walkers[Stage+1] = '0;
      assign highs[Stage+1] = '0;
      assign walkers[Stage+2] = {
        dut.gen_level[level].walk_out,
        dut.gen_level[level].key_out,
        dut.gen_level[level].from_out,
        dut.gen_level[level].low_out,
        dut.gen_level[level].delta_out
      };
      assign highs[Stage+2] = dut.gen_level[level].high_out;
    end else if (level == 0) begin : gen_last
      // The engine has no more need of `walk` and `from`, so these two are the model's.
      command_t c;

      assign c = u_path.stage[Bottom];
      assign walkers[Bottom] = {walk_of(c), dut.last_key, from_of(c), dut.last_low, dut.last_delta};
      assign highs[Bottom] = dut.last_high;
    end

    if (RowBits == 0) begin : gen_top
      assign {known, stored} = {1'b1, dut.gen_level[level].u_level.row};
    end else begin : gen_rows
      logic holds, keep;

      if (Quick) begin : gen_keeps_all
        assign keep = 1'b1;
      end else begin : gen_keeps
        assign keep = dut.gen_level[level].u_level.gen_rows.u_rows.keep_i;
      end

      assign walkers[Stage-:ReadClocks] =
          dut.gen_level[level].u_level.u_beside_read.gen_registers.stages_q;
      assign highs[Stage-:ReadClocks] =
          dut.gen_level[level].gen_later.u_high.gen_registers.stages_q[ReadClocks*W-1:0];

      formal_row #(
          .Width  (Width),
          .RowBits(RowBits),
          .Clocks (ReadClocks)
      ) u_row (
          .clk_i,
          .followed_i(followed_q[L-1-:RowBits]),
          .row_i     (dut.gen_level[level].u_level.gen_rows.u_rows.row_i),
          .keep_i    (keep),
          .write_i   (dut.gen_level[level].u_level.gen_rows.u_rows.write_i),
          .value_i   (dut.gen_level[level].u_level.gen_rows.u_rows.value_o),
          .next_i    (dut.gen_level[level].u_level.gen_rows.u_rows.next_i),
          .holds_o   (holds),
          .known_o   (known),
          .stored_o  (stored)
      );

      always_comb PlainMemory_M : assume (holds);

      for (genvar k = 1; k <= ReadClocks; k++) begin : gen_clock
        walker_t walker;

        assign walker = walkers[Stage-ReadClocks+k];

        always_comb begin
          if (u_path.stage[Stage-ReadClocks+k].live) begin
            Mine_L : assert (u_row.mine_q[k] == (walker.key[L-1-:RowBits] == u_row.followed_i));
            Drop_L : assert (u_row.drop_q[k] == (walker.walk.zero && !Quick));
            Write_L : assert (u_row.write_q[k] == (walker.walk.zero || walker.walk.add));
          end
        end
      end
    end

    // The row holds the running totals of its children's weights.
    for (genvar lane = 1; lane <= Width / W; lane++) begin : gen_lane
      always_comb begin
        if (u_path.stage[Stage+1].live) begin
          Row_L : assert (known && stored[(lane-1)*W+:W] == u_path.gen_level[level].row[lane]);
        end
      end
    end
  end

  // A command that belongs in the followed key's subtree has the sums at its edges, less its target.
  for (genvar s = 1; s <= Bottom; s++) begin : gen_stage
    localparam int unsigned Height = height_at(s);

    command_t c;
    walker_t walker;
    logic [L:0] next_key;
    logic [W+5:0] aside;
    logic named, mine, answers, wants_total;

    assign c = u_path.stage[s];
    assign walker = walkers[s];
    assign next_key = followed_q + (L + 1)'(1);
    assign named = c.key == followed_q && !(c.op inside {OpNothing, OpZero});
    assign mine = c.search ? c.defined && u_path.within_subtree[s] : named;
    assign aside = {dut.u_aside.gen_chain.u_chain.gen_registers.stages_q, dut.u_aside.data_i} >>
        (s - 1) * (W + 6);
    assign wants_total = c.op == OpDraw || (c.op == OpSum && c.key[L]);
    assign answers = c.op inside {OpSum, OpBump, OpSelect, OpTake};

    always_comb begin
      if (c.live || c.op == OpClear) begin
        Wanted_L :
        assert (aside[W+5:W+2] == (c.found ? {answers, c.op inside {OpAccess, OpRead},
                c.op == OpDraw, c.op inside {OpBump, OpTake, OpDraw}} : 4'b0000));
        Flags_L : assert (aside[W+1:W] == {c.found, c.overflow});
        Aside_L : assert (aside[W-1:0] == (wants_total ? c.total : c.target));
      end

      if (c.live && (s <= First || (s - First) % Pitch != 1)) begin
        Walk_L : assert (walker.walk == walk_of(c));
        if (c.adds) Delta_L : assert (walker.delta == c.delta);
        if (!c.search) begin
          Key_L : assert (walker.key == c.key[L-1:0]);
          From_L : assert (walker.from == from_of(c));
        end else if (c.defined && s >= First) begin
          Path_L : assert ((place_t'(walker.key ^ followed_q) >> Height == '0) == mine);
        end

        if (mine) begin
          Low_L : assert (walker.low == (c.op == OpRead ? c.start : c.low) - c.target);
          High_L : assert (highs[s] == c.high - c.target);
        end else if (c.op == OpSum && c.key == next_key) begin
          Next_L :
          assert (walker.low == (c.key[L] ? '0 : u_path.within_subtree[s] ? c.low : c.high));
        end
      end
    end
  end

  // For prove_wide_entries: a `take` tells the second copy which entry it has changed.
  always_comb begin
    if (gen_stage[Bottom].c.live && gen_stage[Bottom].c.op == OpTake) begin
      TookIfFound_A : assert (dut.last_found == gen_stage[Bottom].c.found);
      TookItsEntry_A : assert ((dut.last_key == followed_q) == gen_stage[Bottom].mine);
      TookItsDelta_A : assert (dut.last_delta == gen_stage[Bottom].c.delta);
    end
  end

endmodule

// Every response of uwram_stream_descent is a plain array's: see formal_path for the claims.
module prove_stream_descent
  import uwram_stream_pkg::*;
  import formal_stream_pkg::*;
#(
    parameter int unsigned W = 32,
    parameter int unsigned L = 12
) (
    input logic            clk_i,
    input logic            rst_ni,
    input action_t         action_i,
    input logic            select_i,
    input logic    [  L:0] key_i,
    input logic    [W-1:0] value_i,
    input logic            rising_i
);

  localparam int unsigned LogRadix = 1;
  localparam int unsigned Levels = L;
  localparam int unsigned First = 4;
  localparam int unsigned Pitch = 4;
  localparam int unsigned Last = engine_latency(L, 1'b1);

  `include "formal_command.svh"

  logic [L-1:0] followed_q;
  logic [L:0] answer;
  word_t result;
  logic not_found;

  always_ff @(posedge clk_i) followed_q <= followed_q;

  uwram_stream_descent #(
      .W(W),
      .L(L)
  ) dut (
      .clk_i,
      .rst_ni,
      .armed_i    (1'b1),
      .action_i,
      .select_i,
      .key_i,
      .value_i,
      .result_o   (result),
      .answer_o   (answer),
      .not_found_o(not_found)
  );

  formal_path #(
      .W        (W),
      .L        (L),
      .LogRadix (LogRadix),
      .LogStride(1),
      .First    (First),
      .Pitch    (Pitch),
      .Last     (Last)
  ) u_path (
      .clk_i,
      .followed_i (followed_q),
      .op_i       (op_of(action_i, '0, select_i, key_i, 2 ** L, value_i != '0)),
      .key_i,
      .target_i   (value_i),
      .delta_i    (value_i),
      .negative_i (1'b0),
      .rising_i,
      .drawn_i    ('0),
      .result_i   (result),
      .extra_i    ('0),
      .answer_i   (answer),
      .not_found_i(not_found)
  );

  always_comb Searched_C : cover (u_path.searched);

  // Lemmas, which make the above inductive. The clock after each adder is left to the induction's
  // second step.

  function automatic action_t action_of(command_t c);
    return
    '{
        sum: c.op == OpSum,
        update: c.op == OpUpdate,
        access : c.op == OpAccess,
        select: c.search,
        read: c.op == OpRead,
        zero: c.op == OpZero
    }
    ;
  endfunction

  function automatic logic ones_below(place_t key, int unsigned bits);
    return &(key | ('1 << bits));
  endfunction

  // The one word that travels with a command, by stage.
  word_t [Last-1:First] totals;

  command_t at_root;
  role_t root_role;

  assign at_root   = u_path.stage[2];
  assign root_role = role_of(action_of(at_root), at_root.key[L], ones_below(at_root.key, L));

  always_comb begin
    if (at_root.live) begin
      Reaches_L : assert (at_root.found == (at_root.target <= at_root.high));
      Root_L : assert (dut.u_root.total_q == u_path.stage[1].high);
      if (at_root.op != OpNothing) begin
        RootRead_L : assert (dut.root == (root_role.keep ? at_root.high : '0));
        Start_L :
        assert (dut.start_late_q == (at_root.op == OpUpdate ? at_root.delta : -at_root.target));
      end
      RootStep_L :
      assert ({dut.root_search_q, dut.root_take_q, dut.root_flip_q} ==
              {at_root.search, at_root.op != OpUpdate, root_role.own});
    end
  end

  for (genvar level = 0; level < L; level++) begin : gen_level
    localparam int unsigned Stage = First + Pitch * (L - 1 - level);
    localparam int unsigned RowBits = (level < L - 1) ? L - 1 - level : 1;

    word_t stored;
    logic holds, known;

    assign totals[Stage]   = dut.gen_level[level].total;
    assign totals[Stage+1] = '0;
    assign totals[Stage+2] = dut.gen_level[level].next_total;
    if (level > 0) begin : gen_delayed
      assign totals[Stage+3] =
          dut.gen_level[level-1].gen_later.u_total_delay.gen_registers.stages_q[W-1:0];
    end

    // The top level has one row, whatever its number.
    formal_row #(
        .Width  (W),
        .RowBits(RowBits)
    ) u_row (
        .clk_i,
        .followed_i(level < L - 1 ? followed_q[L-1-:RowBits] : '0),
        .row_i     (level < L - 1 ? dut.gen_level[level].u_level.u_rows.row_i : '0),
        .keep_i    (dut.gen_level[level].u_level.u_rows.keep_i),
        .write_i   (dut.gen_level[level].u_level.u_rows.write_i),
        .value_i   (dut.gen_level[level].u_level.u_rows.value_o),
        .next_i    (dut.gen_level[level].u_level.u_rows.next_i),
        .holds_o   (holds),
        .known_o   (known),
        .stored_o  (stored)
    );

    always_comb begin
      PlainMemory_M : assume (holds);
      if (u_path.stage[Stage+1].live) begin
        Node_L : assert (known && stored == u_path.gen_level[level].row[1]);
      end
    end

    for (genvar k = 0; k <= 3; k++) begin : gen_clock
      command_t c;
      action_t action;
      logic [L-1:0] key;
      role_t role;
      logic mine;

      assign c = u_path.stage[Stage-3+k];
      assign {action, key} = {dut.gen_level[level].walker_q, dut.gen_level[level].walker} >>
          k * ($bits(
          action_t
      ) + L);
      assign role = role_of(action, key[level], ones_below(place_t'(key), level));
      assign mine = place_t'(key ^ followed_q) >> (level + 1) == '0;

      always_comb begin
        if (c.live) begin
          Action_L : assert (action == action_of(c));
          if (!c.search)
            Key_L :
            assert (key == c.key[L-1:0]);
            else if (c.defined && c.found)
              Path_L : assert (mine == u_path.within_subtree[Stage-3+k]);
        end
      end

      if (k == 0) begin : gen_entering
        always_comb begin
          if (c.live)
            Ones_L : assert (dut.gen_level[level].ones_below == ones_below(place_t'(key), level));
        end
      end else begin : gen_reading
        always_comb begin
          if (c.live) begin
            Row_L : assert (u_row.mine_q[k] == mine);
            Role_L : assert ({u_row.drop_q[k], u_row.write_q[k]} == {!role.keep, role.write});
            Flip_L :
            assert (dut.gen_level[level].flip_q[k] == (role.own ^ (level == 0 && action.access)));
          end
        end
      end
    end
  end

  command_t leaving;

  assign leaving = u_path.stage[Last-2];

  always_comb begin
    if (leaving.live) begin
      LastAction_L : assert (dut.last.action == action_of(leaving));
      if (!leaving.search)
        LastKey_L :
        assert (dut.last.key == leaving.key[L-1:0]);
        else if (leaving.defined && leaving.found) begin
          LastPath_L : assert ((dut.last.key == followed_q) == u_path.within_subtree[Last-2]);
        end
    end
  end

  for (genvar s = 1; s <= Last; s++) begin : gen_stage
    localparam int unsigned Height = height_at(s);

    command_t c;

    assign c = u_path.stage[s];

    always_comb begin
      Released_L : assert (!(c.op inside {OpSet, OpBump, OpTake, OpDraw, OpClear}));
    end

    if (s < Last) begin : gen_target
      word_t target;

      assign target = dut.u_target_delay.gen_chain.u_chain.gen_registers.stages_q[(s-1)*W+:W];

      always_comb if (c.live) Target_L : assert (target == c.target);
    end

    if (s >= 3 && s < Last - 1) begin : gen_beyond
      logic beyond;

      assign beyond = {dut.u_beyond_delay.gen_registers.stages_q, dut.beyond} >> (s - 3);

      always_comb if (c.live) Beyond_L : assert (beyond == !c.found);
    end

    if (s >= First && s < Last && (s - First) % Pitch != 1) begin : gen_total
      logic
          named, past_own;  // The command is for the followed key; it has passed the key's own node
      logic  sought;
      word_t entries;

      assign sought = c.defined && c.found && u_path.within_subtree[s];
      assign named = c.key == followed_q;
      assign past_own = ones_below(c.key, Height);
      assign entries = c.high - c.low;

      always_comb begin
        if (c.live) begin
          if (c.op == OpUpdate) Delta_L : assert (totals[s] == c.delta);
          if (c.op == OpZero) Zero_L : assert (totals[s] == '0);
          if (c.search ? sought : c.op == OpSum && named) begin
            Low_L : assert (totals[s] == c.low - c.target);
          end
          if (c.op == OpSum && c.key == followed_q + (L + 1)'(1)) begin
            Next_L : assert (totals[s] == (u_path.within_subtree[s] ? c.low : c.high));
          end
          if (c.op == OpRead && named)
            Read_L : assert (totals[s] == (past_own ? c.high - c.start : '0));
          if (c.op == OpAccess && named) begin
            Access_L : assert (totals[s] == (Height == 0 ? entries : past_own ? ~entries : '0));
          end
        end
      end
    end
  end

endmodule

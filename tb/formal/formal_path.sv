// A plain array, as one key sees it: the model in the proofs of the two engines that search.
//
// Write S(p) for the sum of the first p entries. Each S(p) obeys a rule of its own, `sum_after`, so
// the model need keep only a few: those at the edges of the nodes on the followed key's path.
// With 16 entries, radix 4 and key 6:
//
//   top level      S(0)   S(4)                     S(8)   S(12)   S(16)
//   bottom level          S(4)  S(5)  S(6)  S(7)   S(8)
//   result                            S(6)  S(7)
//
// Commands move down `stage` at the engine's pace, and each level's sums change as a command passes.
// A command carries the sums at the two edges of the key's subtree, which narrows on each level.
module formal_path
  import formal_stream_pkg::*;
#(
    parameter int unsigned W         = 32,
    parameter int unsigned L         = 12,
    parameter int unsigned LogRadix  = 4,
    parameter int unsigned LogStride = 4,   // A step of a sweep zeroes 2^LogStride keys
    parameter int unsigned First     = 1,   // The stage in which the top level adds
    parameter int unsigned Pitch     = 5,   // Stages from one level to the next
    parameter int unsigned Last      = 14   // The stage of the result
) (
    input logic         clk_i,
    input logic [L-1:0] followed_i, // The key; it never changes

    // Stage 0
    input op_e          op_i,
    input logic [  L:0] key_i,
    input logic [W-1:0] target_i,    // Of a select or a `take`
    input logic [W-1:0] delta_i,
    input logic         negative_i,  // The delta is less than zero
    input logic         rising_i,    // The entries' true total fits a word, so the sums never fall

    // Stage First
    input logic [W-1:0] drawn_i,  // A `draw`'s target

    // Stage Last: the engine's response
    input logic [W-1:0] result_i,
    input logic [W-1:0] extra_i,
    input logic [  L:0] answer_i,
    input logic         not_found_i
);

  localparam int unsigned Levels = (L + LogRadix - 1) / LogRadix;

  `include "formal_command.svh"

  // The array's rule. A search finds the first entry whose sum reaches its target, so that entry
  // is among the first p just if S(p) reaches the target.
  function automatic word_t sum_after(word_t sum, place_t p, command_t c);
    if (c.op == OpZero) return '0;
    return (c.adds && (c.search ? c.target <= sum : c.key < p)) ? sum + c.delta : sum;
  endfunction

  function automatic logic beside(place_t a, place_t b, int unsigned height);
    return a >> height == b >> height;
  endfunction

  function automatic logic is_mine(command_t c, place_t key);
    return c.op == OpZero && beside(c.key, key, LogStride);
  endfunction

  place_t followed, node_start;
  command_t [Last:0] stage;
  command_t [Last:1] stage_q = '0;
  command_t [Levels-1:0] narrowed;
  command_t taken;
  logic [Last:0] within_subtree;  // The command belongs in the subtree
  word_t total_q;
  logic signed [W+1:0] true_total;

  assign followed   = {1'b0, followed_i};
  assign node_start = followed & (followed + 1'b1);
  assign true_total = $signed({2'b00, total_q}) + $signed({{2{negative_i}}, delta_i});

  always_comb begin
    taken = '0;
    taken.op = op_i;
    taken.key = key_i;
    taken.delta = delta_i;
    taken.total = total_q;
    taken.high = total_q;
    taken.target = (op_i inside {OpSelect, OpTake}) ? target_i : '0;
    taken.search = op_i == OpDraw || taken.target != '0;
    taken.adds = op_i inside {OpUpdate, OpSet, OpBump, OpTake};
    taken.found = (op_i == OpDraw) ? total_q != '0 : taken.target <= total_q;
    taken.live = live_after(op_i, is_mine(taken, followed), stage_q[1].op, stage_q[1].live) &&
        !(op_i == OpTake && taken.search && !rising_i);
    taken.defined = taken.live && (rising_i || !taken.search);
    taken.overflow = !(op_i inside {OpClear, OpZero}) &&
        (stage_q[1].overflow || (taken.adds && taken.found && true_total[W+1:W] != '0));
  end

  always_comb begin
    stage = {stage_q, taken};
    if (stage[First].op == OpDraw) begin
      stage[First].target = drawn_i;
      if (drawn_i == '0) stage[First].defined = 1'b0;
    end
  end

  always_ff @(posedge clk_i) begin
    total_q <= sum_after(total_q, place_t'(2 ** L), taken);
    stage_q <= stage[Last-1:0];
    for (int unsigned level = 0; level < Levels; level++) begin
      stage_q[First+Pitch*(Levels-1-level)+1] <= narrowed[level];
    end
  end

  for (genvar level = 0; level < Levels; level++) begin : gen_level
    localparam int unsigned Place = level * LogRadix;
    localparam int unsigned Stage = First + Pitch * (Levels - 1 - level);
    localparam int unsigned Height = height_at(Stage);
    localparam int unsigned Children = 2 ** (Height - Place);

    command_t c;
    word_t [Children-1:1] sums_q;
    word_t [Children:0] sums;  // Element c is S where child c begins
    word_t [Children-1:1] row;  // What the engine should hold

    assign c = stage[Stage];
    assign sums = {c.high, sums_q, c.low};

    for (genvar lane = 1; lane < Children; lane++) begin : gen_lane
      place_t p;

      assign p = (followed >> Height << Height) | place_t'(lane << Place);
      assign row[lane] = sums[lane] - sums[0];

      always_ff @(posedge clk_i) sums_q[lane] <= sum_after(sums_q[lane], p, c);
    end

    always_comb begin
      narrowed[level] = c;
      for (int unsigned child = 0; child < Children; child++) begin
        if (followed[Height-1:Place] == child) narrowed[level].low = sums[child];
        if (followed[Height-1:Place] == child) narrowed[level].high = sums[child+1];
        if (beside(node_start, followed, Height) && node_start[Height-1:Place] == child) begin
          narrowed[level].start = sums[child];
        end
      end
    end

    // Two facts about any sums that never fall.
    for (genvar child = 1; child <= Children; child++) begin : gen_child
      always_comb begin
        if (c.search && c.defined) begin
          Rising_M : assume (sums[0] <= sums[child]);
          StaysReached_M : assume (!(c.target <= sums[child-1]) || c.target <= sums[child]);
        end
      end
    end

    always_comb if (stage[Stage+1].op == OpZero) Zeroed_L : assert (sums_q == '0);
  end

  // The claims. Each response is checked if it concerns the followed key, which may be any key.

  command_t due;
  word_t entry;
  logic named, sought;

  assign due = stage[Last];
  assign entry = due.high - due.low;
  assign named = due.key == followed;
  assign sought = within_subtree[Last];

  always_comb begin
    if (due.live || due.op == OpClear) begin
      NotFound_A : assert (not_found_i == !due.found);
      if (!due.found || due.op inside {OpNothing, OpClear, OpUpdate, OpSet}) begin
        NoValue_A : assert (result_i == '0);
      end
      if (!due.found || !(due.op inside {OpBump, OpTake, OpDraw})) begin
        NoExtra_A : assert (extra_i == '0);
      end
      if (due.op == OpSum && named) SumBefore_A : assert (result_i == due.low);
      if (due.op == OpSum && due.key == followed + 1'b1) Sum_A : assert (result_i == due.high);
      if (due.op == OpAccess && named) Access_A : assert (result_i == entry);
      if (due.op == OpRead && named) Read_A : assert (result_i == due.high - due.start);
      if (due.op == OpBump && named) Bump_A : assert (result_i == due.low && extra_i == entry);
      if (selects(due.op) && due.found && due.defined) begin
        Answer_A : assert ((answer_i == followed + 1'b1) == sought);
        if (sought) Found_A : assert (result_i == (due.op == OpDraw ? due.total : due.low));
        if (sought && due.op != OpSelect) Entry_A : assert (extra_i == entry);
      end
    end
  end

  // For the covers: a search ends at the followed key, and has passed other entries on its way.
  logic searched;

  assign searched = due.defined && due.search && due.found && sought && due.low != '0;

  // Lemmas about the model alone: what a command carries is what the one before it left.
  for (genvar s = 0; s <= Last; s++) begin : gen_stage
    localparam int unsigned Height = height_at(s);

    command_t c;
    place_t begins, ends;
    logic searches;

    assign c = stage[s];
    assign begins = followed >> Height << Height;
    assign ends = begins + place_t'(2 ** Height);
    assign searches = c.op == OpDraw || (selects(c.op) && c.target != '0);

    // A search that finds nothing runs down the right edge.
    assign within_subtree[s] = c.search ? !(c.target <= c.low) && (c.target <= c.high || ends[L]) :
        beside(
        c.key, followed, Height
    );

    always_comb begin
      Op_L : assert (c.op <= OpJunk && !(c.live && c.op inside {OpJunk, OpClear}));
      Search_L : assert (c.search == searches && (selects(c.op) || c.target == '0));
      Adds_L : assert (c.adds == (c.op inside {OpUpdate, OpSet, OpBump, OpTake}));
      Found_L : assert (c.search || c.found || !(c.live || c.op == OpClear));
      Defined_L : assert (c.defined == c.live || (c.live && c.search && !c.adds));
      if (c.live) begin
        Key_L :
        assert (selects(
            c.op
        ) ? c.key == '0 : c.op == OpNothing || !c.key[L] || (c.op == OpSum && c.key[L-1:0] == '0));
        if (s >= First && c.defined && c.search) Target_L : assert (c.target != '0);
        if (beside(node_start, followed, Height)) Start_L : assert (c.start == c.low);
        if (begins == '0) LeftEdge_L : assert (c.low == '0);
        if (ends[L]) RightEdge_L : assert (c.high == c.total);
      end
    end

    if (s < Last) begin : gen_pair
      // Across a level the two have different subtrees, so the later is narrowed to match.
      command_t earlier, later;

      assign earlier = stage[s+1];
      if (height_at(s + 1) == Height) begin : gen_same
        assign later = c;
      end else begin : gen_narrowed
        assign later = narrowed[height_at(s+1)/LogRadix];
      end

      always_comb begin
        if (c.live) begin
          Live_L : assert (live_after(c.op, is_mine(c, followed), earlier.op, earlier.live));
        end
        if (earlier.live) begin
          Low_L : assert (later.low == sum_after(earlier.low, gen_stage[s+1].begins, earlier));
          High_L : assert (later.high == sum_after(earlier.high, gen_stage[s+1].ends, earlier));
        end
      end
    end
  end

endmodule

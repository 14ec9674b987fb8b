// What a uwram_wide_level does with a command and its row, for each level of one radix.
// prove_sums shows that this keeps the rows, `low` and `high` true to a plain array.
module prove_wide_level
  import uwram_stream_pkg::*;
#(
    parameter int unsigned W          = 32,
    parameter int unsigned L          = 12,
    parameter int unsigned LogRadix   = 4,
    parameter int unsigned HasTake    = 1,
    parameter int unsigned LowLatency = 0
) (
    input logic          clk_i,
    input walk_t         walk_i,
    input logic  [L-1:0] key_i,
    input logic  [L-1:0] from_i,
    input logic  [W-1:0] low_i,
    input logic  [W-1:0] delta_i,
    input logic  [W-1:0] high_i
);

  typedef struct packed {
    walk_t              walk;
    logic [L-1:0]       key;
    logic [L-1:0] from;
    logic [W-1:0]       low;
    logic [W-1:0]       delta;
  } walker_t;

  // Element or bit k belongs to the command that came k clocks ago.
  walker_t [3:0] walkers;
  walker_t [3:1] walkers_q;
  logic [5:0] came;
  logic [5:1] came_q = '0;

  assign walkers = {walkers_q, walk_i, key_i, from_i, low_i, delta_i};
  assign came = {came_q, 1'b1};

  always_ff @(posedge clk_i) {walkers_q, came_q} <= {walkers[2:0], came[4:0]};

  always_comb Came_L : assert ((came & (came + 1'b1)) == '0);

  for (genvar place = 0; place < L; place += LogRadix) begin : gen_level
    localparam bit IsTop = place + LogRadix >= L;
    localparam int unsigned DigitBits = IsTop ? L - place : LogRadix;
    localparam int unsigned Lanes = 2 ** DigitBits - 1;
    localparam int unsigned Clock = IsTop ? 0 : LowLatency ? 1 : 3;  // In which it adds

    walker_t walker, leaving, left;
    logic [W-1:0] high_below;

    uwram_wide_level #(
        .W         (W),
        .L         (L),
        .Place     (place),
        .DigitBits (DigitBits),
        .HasTake   (HasTake != 0),
        .LowLatency(LowLatency != 0)
    ) dut (
        .clk_i,
        .armed_i(1'b1),
        .walk_i,
        .key_i,
        .from_i,
        .low_i,
        .delta_i,
        .high_i,
        .walk_o (left.walk),
        .key_o  (left.key),
        .from_o (left.from),
        .low_o  (left.low),
        .delta_o(left.delta),
        .high_o (high_below)
    );

    logic [Lanes:1][W-1:0] next;
    logic [Lanes:0][W-1:0] sums;
    logic [Lanes:1] reached;
    logic [DigitBits-1:0] child, low_child;
    logic [W-1:0] high;
    logic defined;

    assign walker = {dut.walk, dut.key, dut.from, dut.low, dut.delta};

    // A search goes to the child before the first lane that reaches its target. It is defined if
    // all the later lanes reach it too.
    always_comb begin
      sums[0] = walker.low;
      child   = walker.walk.search ? '1 : walker.key[place+:DigitBits];
      for (int lane = Lanes; lane >= 1; lane--) begin
        {reached[lane], sums[lane]} = {1'b0, walker.low} + {1'b0, dut.row[lane]};
        if (walker.walk.search && reached[lane]) child = DigitBits'(lane - 1);
      end
      low_child = walker.walk.search ? child : walker.from[place+:DigitBits];
      defined = came[Clock] && (!walker.walk.search ||
          (reached == {Lanes{1'b1}} << child && (HasTake || !walker.walk.add)));

      leaving = walker;
      leaving.key[place+:DigitBits] = child;
      high = '0;
      for (int unsigned lane = 1; lane <= Lanes; lane++) begin
        if (low_child == lane) leaving.low = sums[lane];
        if (child == lane - 1) high = sums[lane];
      end
    end

    // The lanes after the child add the delta. That is said in two ways, each with its adder where
    // the RTL has one, which spares the solver from comparing the two.
    for (genvar lane = 1; lane <= Lanes; lane++) begin : gen_lane
      if (HasTake || Clock < 3) begin : gen_choose_after
        logic adds;

        assign adds = walker.walk.add && lane > child;
        assign next[lane] = adds ? dut.row[lane] + walker.delta : dut.row[lane];
      end else begin : gen_choose_before
        logic adds;

        assign adds = walkers[3].walk.add && walkers[3].key[place+:DigitBits] < DigitBits'(lane);
        assign next[lane] = dut.row[lane] + (adds ? walkers[3].delta : '0);
      end
    end

    walker_t [2:1] leaving_q;
    logic [2:1][W-1:0] high_q;
    logic [2:1] defined_q = '0;

    always_ff @(posedge clk_i) begin
      leaving_q <= {leaving_q[1], leaving};
      defined_q <= {defined_q[1], defined};
      high_q    <= {&leaving_q[1].key[place+:DigitBits] ? high_i : high_q[1], high};
    end

    always_comb begin
      if (came[Clock]) Waits_A : assert (walker == walkers[Clock]);
      if (LowLatency && defined) begin
        AtOnce_A : assert (left == leaving && high_below == (&child ? high_i : high));
      end else if (!LowLatency && defined_q[2]) begin
        Child_A : assert (left == leaving_q[2] && high_below == high_q[2]);
      end

      Takes_C :
      cover (defined && defined_q[2] && left.walk.search && left.key[place] && left.low != '0);
    end

    if (IsTop) begin : gen_top
      logic [Lanes:1][W-1:0] next_q;
      logic zeroed_q = 1'b0;

      always_ff @(posedge clk_i) {zeroed_q, next_q} <= {walker.walk.zero, next};

      always_comb begin
        if (zeroed_q)
          Zeroes_A :
          assert (dut.row == '0);
          else if (defined_q[1]) Adds_A : assert (dut.row == next_q);
      end
    end else begin : gen_rows
      logic zeroes;  // In place of reading the row as zero

      assign zeroes = LowLatency && walker.walk.zero;

      if (!LowLatency) begin : gen_keeps
        always_comb Keeps_A : assert (dut.gen_rows.u_rows.keep_i == !walk_i.zero);
      end

      always_comb begin
        Row_A : assert (dut.gen_rows.u_rows.row_i == key_i >> (place + DigitBits));
        Writes_A : assert (dut.gen_rows.u_rows.write_i == (walk_i.zero || walk_i.add));
        Reads_A : assert (dut.gen_rows.u_rows.value_o == dut.row);
        if (defined) Adds_A : assert (dut.gen_rows.u_rows.next_i == (zeroes ? '0 : next));
        if (came[1]) begin
          Delay_L : assert (walker_t'(dut.u_beside_read.gen_registers.stages_q) == walkers[1]);
        end
      end
    end
  end

endmodule

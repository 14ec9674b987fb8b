// uwram_stream_front turns each command that it accepts into the right operation, once and in order.
// Before a command's turn it has swept every key below n, and it makes a `set` or a sweep wait for
// the takes in flight.
module prove_stream_front
  import uwram_pkg::*;
  import uwram_stream_pkg::*;
  import formal_stream_pkg::*;
#(
    parameter int unsigned W          = 32,
    parameter int unsigned L          = 12,
    parameter int unsigned Extended   = 1,   // It has `set`, `bump`, `take` and `draw`
    parameter int unsigned LogStride  = 0,
    parameter int unsigned TakeClocks = 22,
    parameter int unsigned LowLatency = 0
) (
    input logic                 clk_i,
    input logic                 reset_i,
    input logic                 fresh_i,
    input logic                 room_i,
    input logic                 valid_i,
    input logic [          7:0] code_i,
    input logic [IndexBits-1:0] index_i,
    input logic [        W-1:0] value_i,
    input logic [        W-1:0] extra_i,
    input logic                 last_i
);

  localparam int unsigned Capacity = 2 ** L;

  typedef struct packed {
    logic                 last;
    logic [W-1:0]         extra;
    logic [W-1:0]         value;
    logic [7:0]           code;
    logic [IndexBits-1:0] index;
  } command_t;

  logic rst_n, started, ready, valid, select, last;
  action_t action;
  variant_t variant;
  logic [L:0] key;
  logic [W-1:0] value, extra;
  logic [1:0] status;
  logic [IndexBits-1:0] index;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_stream_front #(
      .W         (W),
      .L         (L),
      .HasSet    (Extended != 0),
      .HasBump   (Extended != 0),
      .HasTake   (Extended != 0),
      .HasDraw   (Extended != 0),
      .LogStride (LogStride),
      .TakeClocks(TakeClocks),
      .LowLatency(LowLatency != 0)
  ) dut (
      .clk_i,
      .rst_ni   (rst_n),
      .armed_i  (1'b1),
      .fresh_i,
      .room_i,
      .valid_i,
      .ready_o  (ready),
      .code_i,
      .index_i,
      .value_i,
      .extra_i,
      .last_i,
      .action_o (action),
      .variant_o(variant),
      .extra_o  (extra),
      .key_o    (key),
      .value_o  (value),
      .valid_o  (valid),
      .status_o (status),
      .index_o  (index),
      .select_o (select),
      .last_o   (last)
  );

  // The command accepted last, whether its turn is still to come, and the command whose turn it is.
  command_t offered, held_q, due_q;
  logic accepts, at_once, owed_q, is_due_q, reset_q;
  logic [L:0] n_q;
  op_e op, wanted;
  status_e wanted_status;

  assign offered = {last_i, extra_i, value_i, code_i, index_i};
  assign accepts = valid_i && ready;
  assign at_once = LowLatency != 0 && accepts && dut.valid;
  assign op = op_of(action, variant, select, key, Capacity, value != '0);

  always_comb begin
    unique case (due_q.code)
      8'(CmdSum):    wanted = OpSum;
      8'(CmdUpdate): wanted = OpUpdate;
      8'(CmdAccess): wanted = OpAccess;
      8'(CmdSelect): wanted = OpSelect;
      8'(CmdRead):   wanted = OpRead;
      8'(CmdClear):  wanted = OpClear;
      CmdSet:        wanted = Extended ? OpSet : OpNothing;
      CmdBump:       wanted = Extended ? OpBump : OpNothing;
      CmdTake:       wanted = Extended ? OpTake : OpNothing;
      CmdDraw:       wanted = Extended ? OpDraw : OpNothing;
      default:       wanted = OpNothing;
    endcase

    wanted_status = StatusOk;
    if (wanted == OpNothing) wanted_status = StatusUnsupported;
    else if (wanted == OpClear) begin
      if (due_q.index > Capacity) wanted_status = StatusOutOfRange;
    end else if (!selects(wanted)) begin
      if (due_q.index > n_q || (due_q.index == '0 && wanted != OpSum)) begin
        wanted_status = StatusOutOfRange;
      end
    end
    if (wanted_status != StatusOk) wanted = OpNothing;
  end

  // Any one key. A reset while the RAMs are fresh sweeps none but the first, and excuses the others.
  logic [L-1:0] followed_q;
  logic live, live_q, excused_q;
  op_e last_op_q;

  // Bit k: a `take` left k clocks ago, and there has been no reset since.
  logic [TakeClocks:1] takes_q;

  assign live = live_after(
      op, key >> LogStride == followed_q >> LogStride, last_op_q, live_q
  ) && !reset_q;

  always_ff @(posedge clk_i) begin
    if (accepts) held_q <= offered;
    owed_q   <= rst_n && ((accepts && !at_once) || (owed_q && !dut.valid));
    is_due_q <= rst_n && dut.valid;
    due_q    <= at_once ? offered : held_q;
    reset_q  <= !rst_n;

    {followed_q, live_q, last_op_q} <= {followed_q, live, op};
    takes_q <= rst_n ? TakeClocks'({takes_q, variant.take}) : '0;

    if (!rst_n) begin
      n_q       <= (L + 1)'(Capacity);
      excused_q <= fresh_i && followed_q >> LogStride != '0;
    end else if (is_due_q && wanted == OpClear) begin
      n_q       <= (L + 1)'(due_q.index == '0 ? Capacity : due_q.index);
      excused_q <= 1'b0;
    end
  end

  always_comb begin
    if (started) begin
      NoneLost_A : assert (!(ready && owed_q) || (dut.valid && !at_once));
      NoneInvented_A : assert (valid == is_due_q && (owed_q || at_once || !dut.valid));
      if (valid) begin
        Operation_A : assert (op == wanted && 4'(status) == wanted_status && select == selects(op));
        Header_A : assert ({last, extra, index} == {due_q.last, due_q.extra, due_q.index});
        if (selects(op) || op inside {OpUpdate, OpSet, OpBump}) begin
          Value_A : assert (value == due_q.value);
        end
        if (!selects(op) && !(op inside {OpNothing, OpClear})) begin
          Key_A : assert (IndexBits'(key) == due_q.index - IndexBits'(op != OpSum));
        end
        if (followed_q < n_q && !excused_q) Swept_A : assert (live_q);
      end else if (!reset_q) begin
        Idle_A : assert (op inside {OpNothing, OpZero});
      end
      if (variant.replace || action.zero) Waits_A : assert (takes_q == '0);

      Shrunk_C :
      cover (valid && status == 2'(StatusOutOfRange) && index == 4 && op == OpNothing && live);
      Waited_C : cover (Extended ? dut.resumes : valid && op == OpSelect);
    end
  end

  // Lemmas, which make the above inductive.

  logic to_come;

  assign to_come = dut.sweeping_q && dut.sweep_q >> LogStride >= followed_q >> LogStride;

  always_comb begin
    if (started) begin
      Size_L : assert (dut.u_checks.was_reset_q && n_q == dut.n_q);
      Owed_L : assert (owed_q == ((dut.valid_q && !LowLatency) || dut.waiting));
      if (owed_q) Held_L : assert (held_q == dut.held_q);
      if (op != OpClear && followed_q < n_q && !excused_q) begin
        ToCome_L : assert (to_come || (live && (!dut.sweeping_q || op == OpZero)));
      end
      if (dut.sweeping_q || dut.clear_q)
        Drained_L : assert (takes_q == '0 && !variant.take && !owed_q);
    end
  end

  if (Extended) begin : gen_timer
    for (genvar k = 1; k <= TakeClocks; k++) begin : gen_take
      always_comb
        if (started && takes_q[k])
          Timer_L : assert (dut.gen_wait.timer_q + k + !LowLatency >= TakeClocks);
    end

    always_comb begin
      if (started && dut.waiting) Waiter_L : assert (held_q.code inside {CmdSet, 8'(CmdClear)});
    end
  end else begin : gen_no_timer
    always_comb if (started) NoTakes_L : assert (takes_q == '0);
  end

endmodule

// SPDX-License-Identifier: Apache-2.0
// Takes commands, checks them against n, and turns each into an action on a key.
//
// The outputs describe the command that was accepted on the edge before last. After reset and after
// a clear, it holds the input off and sends a `zero` action for each 2^LogStride entries. They go
// down the pipeline behind the earlier commands, so nothing has to drain. While the RAMs are fresh,
// the sweep after a reset is of key 0 alone, which zeroes the root.
//
// A `set` or a clear needs the engine's plain copy of the entries to be up to date. So if a `take`
// is in flight, it waits in the first stage, with the input held off.
//
// It costs two stages of registers for the command, a comparator against n, and the counter of the
// sweep. With LowLatency only a command that waits uses the first stage, and the outputs describe
// the command accepted on the last edge.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_front
  import uwram_pkg::*;
  import uwram_stream_pkg::*;
#(
    parameter int unsigned W          = 32,    // Bits in a word
    parameter int unsigned L          = 12,    // LogCapacity
    parameter bit          HasSelect  = 1'b1,  // Otherwise a select is unsupported
    parameter bit          HasSet     = 1'b0,  // Likewise `set`
    parameter bit          HasBump    = 1'b0,  // Likewise `bump`
    parameter bit          HasTake    = 1'b0,  // Likewise `take`
    parameter bit          HasDraw    = 1'b0,  // Likewise `draw`
    parameter int unsigned LogStride  = 1,     // A step of the sweep zeroes 2^LogStride entries
    parameter int unsigned TakeClocks = 1,     // From these outputs until a `take` has been written
    parameter bit          LowLatency = 1'b0   // One clock, and not two
) (
    input logic clk_i,
    input logic rst_ni,
    input logic armed_i,  // The RAMs can be written; the sweep waits until they can
    input logic fresh_i,  // The RAMs hold only zeros

    input  logic                 room_i,   // There is room for two more responses
    input  logic                 valid_i,  // Offers a command
    output logic                 ready_o,  // Takes it
    input  logic [          7:0] code_i,   // Its variant and its code
    input  logic [IndexBits-1:0] index_i,  // Its index
    input  logic [        W-1:0] value_i,  // Its value
    input  logic [        W-1:0] extra_i,  // Its second word
    input  logic                 last_i,   // Its tlast

    output action_t          action_o,   // None is set for a command that fails
    output variant_t         variant_o,  // What it does besides
    output logic     [W-1:0] extra_o,    // Its second word
    output logic     [  L:0] key_o,      // With an action, bit L is set only for sum(capacity)
    output logic     [W-1:0] value_o,    // Zero for all but update and select

    output logic                 valid_o,   // A response is due, with the fields below
    output logic [          1:0] status_o,  // Its status, unless a select finds nothing
    output logic [IndexBits-1:0] index_o,   // The command's index
    output logic                 select_o,  // Its index is to be replaced by the answer
    output logic                 last_o     // The command's tlast
);

  localparam logic [L:0] Capacity = {1'b1, L'(0)};

  // First clock: the command as it came.
  typedef struct packed {
    logic                 last;
    logic [W-1:0]         extra;
    logic [W-1:0]         value;
    logic [7:0]           code;
    logic [IndexBits-1:0] index;
  } command_t;

  command_t offered, held_q, command;
  logic accept, begins, valid_q, valid;

  // The command in the first stage must wait for the takes in flight; it does wait; it stops
  // waiting.
  logic must_wait, waiting, resumes;

  assign offered = {last_i, extra_i, value_i, code_i, index_i};
  assign accept  = valid_i && ready_o;
  assign begins  = (accept && !must_wait) || resumes;
  assign command = (LowLatency && !waiting) ? offered : held_q;
  assign valid   = LowLatency ? begins && rst_ni : valid_q;

  // Second clock: what it asks, and each way in which its index can be wrong.
  action_t asked_d, asked_q;
  logic set_q, bump_q, take_q, draw_q;
  logic clear_q, huge_q, above_n_q, above_capacity_q, zero_index_q, zero_target_q;

  logic [  L:0] n_q;
  logic [L-1:0] sweep_q;  // The next key to zero, counting down
  logic sweeping_q, is_set, is_bump, is_take, is_draw, is_update, is_select, bad_index, begin_clear;

  assign is_set = HasSet && command.code == CmdSet;
  assign is_bump = HasBump && command.code == CmdBump;
  assign is_take = HasTake && command.code == CmdTake;
  assign is_draw = HasDraw && command.code == CmdDraw;
  assign is_update = command.code == 8'(CmdUpdate) || is_set || is_bump;
  assign is_select = (HasSelect && command.code == 8'(CmdSelect)) || is_take || is_draw;

  assign asked_d.sum = valid && command.code == 8'(CmdSum);
  assign asked_d.update = valid && is_update;
  assign asked_d.access = valid && command.code == 8'(CmdAccess);
  assign asked_d.select = valid && is_select;
  assign asked_d.read = valid && command.code == 8'(CmdRead);
  assign asked_d.zero = sweeping_q;

  if (HasSet && HasTake) begin : gen_wait
    localparam int unsigned TimerBits = $clog2(TakeClocks + 1);

    logic [TimerBits-1:0] timer_q;
    logic waiting_q, takes;

    assign takes = accept && code_i == CmdTake;
    assign must_wait = accept && (code_i == CmdSet || code_i == 8'(CmdClear)) && timer_q != '0;
    assign waiting = waiting_q;
    assign resumes = waiting_q && timer_q == '0;

    always_ff @(posedge clk_i) begin
      waiting_q <= must_wait || (waiting_q && !resumes);
      if (takes) timer_q <= TimerBits'(TakeClocks);
      else if (timer_q != '0) timer_q <= timer_q - 1'b1;

      if (!rst_ni) {waiting_q, timer_q} <= '0;
    end
  end else begin : gen_no_wait
    assign {must_wait, waiting, resumes} = '0;
  end

  always_ff @(posedge clk_i) begin
    if (!waiting) held_q <= offered;

    {last_o, extra_o, index_o} <= {command.last, command.extra, command.index};
    value_o <= (!sweeping_q && (is_update || is_select)) ? command.value : '0;
    if (sweeping_q) key_o <= {1'b0, sweep_q};
    else if (is_select) key_o <= '0;
    else key_o <= (command.code == 8'(CmdSum)) ? command.index[L:0] : command.index[L:0] - 1'b1;

    huge_q <= command.index[IndexBits-1:L+1] != '0;
    above_n_q <= command.index[L:0] > n_q;
    above_capacity_q <= command.index[L] && command.index[L-1:0] != '0;
    zero_index_q <= command.index[L:0] == '0;
    zero_target_q <= command.value == '0 && !is_draw;

    valid_q <= begins;
    {set_q, bump_q, take_q, draw_q} <= valid ? {is_set, is_bump, is_take, is_draw} : '0;
    valid_o <= valid;
    clear_q <= valid && command.code == 8'(CmdClear);
    asked_q <= asked_d;

    if (!rst_ni) {valid_q, set_q, bump_q, take_q, draw_q, valid_o, clear_q} <= '0;
  end

  assign bad_index   = huge_q || above_n_q || (zero_index_q && !asked_q.sum);
  assign begin_clear = clear_q && !huge_q && !above_capacity_q;

  // A select for 0 needs no search: key 0 is already its answer.
  always_comb begin
    action_o = asked_q;
    if (bad_index) {action_o.sum, action_o.update, action_o.access, action_o.read} = '0;
    if (zero_target_q) action_o.select = 1'b0;
  end

  assign variant_o.replace = set_q;
  assign variant_o.bump = bump_q;
  assign variant_o.take = take_q;
  assign variant_o.draw = draw_q;
  assign variant_o.clear = begin_clear;
  assign select_o = asked_q.select;

  always_comb begin
    if (asked_q.sum || asked_q.update || asked_q.access || asked_q.read) begin
      status_o = 2'(bad_index ? StatusOutOfRange : StatusOk);
    end else if (clear_q) begin
      status_o = 2'(begin_clear ? StatusOk : StatusOutOfRange);
    end else begin
      status_o = 2'(asked_q.select ? StatusOk : StatusUnsupported);
    end
  end

  // Rows beyond the new n keep stale values. No command reaches them: an update or a sum stays on
  // the rows of keys below n, and a select goes only where the weight is.
  always_ff @(posedge clk_i) begin
    if (begin_clear) begin
      n_q        <= zero_index_q ? Capacity : index_o[L:0];
      sweep_q    <= key_o[L-1:0];
      sweeping_q <= 1'b1;
    end else if (sweeping_q && armed_i) begin
      sweep_q    <= sweep_q - L'(2 ** LogStride);
      sweeping_q <= {1'b0, sweep_q} >> LogStride != '0;
    end

    // A clear holds the input off from the clock that takes it until its sweep is over.
    ready_o <= room_i && !sweeping_q && !clear_q && !must_wait && !waiting &&
        !(accept && code_i == 8'(CmdClear)) && !(valid && command.code == 8'(CmdClear));

    if (!rst_ni) begin
      n_q        <= Capacity;
      sweep_q    <= fresh_i ? '0 : '1;
      sweeping_q <= 1'b1;
      ready_o    <= 1'b0;
    end
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (.*);
  bit settled_q;  // asked_q has no reset, and takes a clock more to settle

  always_ff @(posedge clk_i) begin
    settled_q <= u_checks.on;
    if (u_checks.on) begin
      SizeInRange_A :
      assert (n_q != '0 && n_q <= Capacity)
      else $error("n is 0, or above the capacity");
      ClearStopsInput_A :
      assert (!(valid_q && held_q.code == 8'(CmdClear)) || !ready_o)
      else $error("a command may follow a clear at once");
      SweepRunsAlone_A :
      assert (!(clear_q || sweeping_q) || !(ready_o || valid))
      else $error("a command was taken during a sweep");
      WaitsAlone_A :
      assert (!waiting || !(ready_o || valid_q))
      else $error("a command was taken while another waits for the takes");
      WaitsUntilArmed_A :
      assert (armed_i || sweeping_q)
      else $error("the sweep ended before the RAMs could be written");
      if (settled_q)
        OneAction_A :
        assert ((action_o & (action_o - 1'b1)) == '0)
        else $error("a command has two actions");
    end
  end
  // synthesis translate_on
`endif

endmodule

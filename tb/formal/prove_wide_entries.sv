// uwram_wide_engine turns a `set` of any one key into an update by the new value less the entry, and
// hands all other commands on as they are.
//
// The model adds a `take` to the entry when the tree reports it. A `set` sees every earlier `take`
// and no later one, because none is in flight.
module prove_wide_entries
  import uwram_stream_pkg::*;
  import formal_stream_pkg::*;
#(
    parameter int unsigned W          = 32,
    parameter int unsigned L          = 12,
    parameter int unsigned LogRadix   = 4,
    parameter int unsigned HasTake    = 1,
    parameter int unsigned LowLatency = 0
) (
    input logic             clk_i,
    input logic             reset_i,
    input action_t          action_i,
    input variant_t         variant_i,
    input logic             select_i,
    input logic     [  L:0] key_i,
    input logic     [W-1:0] value_i,
    input logic     [W-1:0] extra_i
);

  // As fenwick_stream tells its front.
  localparam int unsigned Quick = quick_latency(L, LogRadix, 1'b1, 1'b1);
  localparam int unsigned TakeClocks = LowLatency ? Quick : wide_latency(L, LogRadix, 1, 1) - 1;

  // The clocks in which a command has read its entry, and in which it leaves.
  localparam int unsigned Read = LowLatency ? 1 : 3;
  localparam int unsigned Due = LowLatency ? 2 : 5;

  typedef logic [W-1:0] word_t;

  typedef struct packed {
    op_e op;
    logic live;
    logic mine;  // It names the followed key
    word_t delta;  // Or a `set`'s value
    logic took;  // In the same clock, the tree reports a `take` of the followed key
    word_t taken;  // And that adds this
    logic [$bits(action_t)+$bits(variant_t)+L+W+1:0] ports;
  } command_t;

  logic rst_n, started;
  logic [L-1:0] followed_q;
  logic [TakeClocks:1] takes_q;  // Bit k: a `take` came k clocks ago, with no reset since
  command_t command;
  command_t [Due:1] commands_q = '0;
  word_t [Due:Read] entry_q;  // Element k: the entry before the command in clock k

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_wide_engine #(
      .W         (W),
      .L         (L),
      .LogRadix  (LogRadix),
      .HasSet    (1'b1),
      .HasTake   (HasTake != 0),
      .HasDraw   (1'b1),
      .LowLatency(LowLatency != 0)
  ) dut (
      .clk_i,
      .rst_ni     (rst_n),
      .armed_i    (1'b1),
      .action_i,
      .variant_i,
      .select_i,
      .key_i,
      .value_i,
      .extra_i,
      .result_o   (),
      .extra_o    (),
      .answer_o   (),
      .not_found_o(),
      .overflow_o ()
  );

  always_comb begin
    command.op = started ? op_of(action_i, variant_i, select_i, key_i, 2 ** L, value_i != '0) :
        OpJunk;
    command.mine = key_i == followed_q;
    command.live = live_after(command.op, command.mine, commands_q[1].op, commands_q[1].live);
    command.delta = variant_i.take ? extra_i : value_i;
    command.took = HasTake && takes_q[TakeClocks] && dut.last_found && dut.last_key == followed_q;
    command.taken = dut.last_delta;
    command.ports = {action_i, variant_i, select_i, key_i, value_i};
  end

  command_t adding, due;

  assign {adding, due} = {commands_q[Read], commands_q[Due]};

  always_ff @(posedge clk_i) begin
    followed_q <= followed_q;
    takes_q <= rst_n ? {takes_q[TakeClocks-1:1], variant_i.take} : '0;
    commands_q <= {commands_q[Due-1:1], command};

    entry_q[Due:Read+1] <= entry_q[Due-1:Read];
    if (adding.mine && adding.op inside {OpSet, OpZero}) entry_q[Read] <= adding.delta;
    else begin
      entry_q[Read] <= entry_q[Read] + (adding.took ? adding.taken : '0) +
          ((adding.mine && adding.op inside {OpUpdate, OpBump}) ? adding.delta : '0);
    end
  end

  always_comb begin
    // prove_stream_front proves this.
    if (started && (variant_i.replace || action_i.zero)) Waits_M : assume (takes_q == '0);

    if (due.live) begin
      HandsOn_A :
      assert ({dut.action, dut.variant, dut.select, dut.key, dut.fraction} == due.ports);
      if (due.op != OpSet) begin
        Delta_A : assert ({dut.negative, dut.delta} == {due.delta[W-1], due.delta});
      end else if (due.mine) begin
        Set_A : assert ({dut.negative, dut.delta} == {1'b0, due.delta} - {1'b0, entry_q[Due]});

        Lowers_C : cover (dut.negative);
      end
    end
  end

  // Lemmas, which make the above inductive.

  word_t [1:0] copies;
  logic  [1:0] known;

  for (genvar copy = 0; copy < 2; copy++) begin : gen_copy
    if (copy == 0 || HasTake) begin : gen_rows
      logic holds;

      formal_row #(
          .Width  (W),
          .RowBits(L),
          .Clocks (Read)
      ) u_row (
          .clk_i,
          .followed_i(followed_q),
          .row_i     (dut.gen_entries.u_entries.gen_copy[copy].gen_rows.u_rows.row_i),
          .keep_i    (1'b1),
          .write_i   (dut.gen_entries.u_entries.gen_copy[copy].gen_rows.u_rows.write_i),
          .value_i   (dut.gen_entries.u_entries.gen_copy[copy].gen_rows.u_rows.value_o),
          .next_i    (dut.gen_entries.u_entries.gen_copy[copy].gen_rows.u_rows.next_i),
          .holds_o   (holds),
          .known_o   (known[copy]),
          .stored_o  (copies[copy])
      );

      always_comb PlainMemory_M : assume (holds);

      if (!LowLatency) begin : gen_keeps
        always_comb begin
          Keeps_A : assert (dut.gen_entries.u_entries.gen_copy[copy].gen_rows.u_rows.keep_i);
        end
      end
    end else begin : gen_none
      assign {known[copy], copies[copy]} = {1'b1, W'(0)};
    end
  end

  always_comb begin
    if (started) Takes_L : assert (takes_q == dut.u_takes.gen_registers.stages_q);
    if (commands_q[Read+1].live) begin
      Copies_L : assert (known == '1 && entry_q[Read] == copies[0] + copies[1]);
    end

    Took_C : cover (adding.live && (adding.took || !HasTake));
  end

endmodule

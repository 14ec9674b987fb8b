// fenwick_stream makes one response for each command, a fixed time later and with its tlast, and
// delivers them all in order: under any back-pressure, and with no rule on the sender. In an extended
// design a `set` or a clear may first wait, for less than that time.
//
// stream_port.ys cuts the engine's results loose; prove_stream_array says what they are.
module prove_stream_port
  import uwram_pkg::*;
  import uwram_stream_pkg::*;
#(
    parameter int unsigned W = 8,
    parameter int unsigned LogCapacity = 2,
    parameter int unsigned HasSelect = 1,
    parameter int unsigned Extended = 0,  // It has `set`, `bump`, `take` and the overflow flag
    parameter int unsigned LowLatency = 0,
    localparam int unsigned DataBits = (Extended != 0) ? 2 * W + 40 : W + 32
) (
    input logic              clk_i,
    input logic              reset_i,
    input logic              valid_i,
    input logic [DataBits:0] command_i,  // {tlast, tdata}
    input logic              ready_i,
    input logic              follow_i
);

  localparam int unsigned Quick = quick_latency(LogCapacity, 1, Extended != 0, 1'b0);
  localparam int unsigned Wide = wide_latency(LogCapacity, 1, 1'b1, 1'b0);
  localparam int unsigned Binary = engine_latency(LogCapacity, HasSelect != 0);
  localparam int unsigned Front = LowLatency ? 1 : 2;
  localparam int unsigned Stages = Front + (LowLatency ? Quick : Extended ? Wide : Binary);
  localparam int unsigned LogCredits = (Stages + Front <= 14) ? 4 : $clog2(Stages + Front + 2);
  localparam int unsigned Credits = 2 ** LogCredits;

  typedef logic [LogCredits:0] count_t;
  typedef logic [DataBits:0] beat_t;

  // The queues leave out the status's two high bits and the unused flags, and keep tlast lower down.
  function automatic beat_t widen(logic [2*W+31:0] item);
    return {item[W+30], DataBits'({item[2*W+31:W+31], item[W+29:30], 2'b00, item[29:0]})};
  endfunction

  logic rst_n, started, ready, valid, following;
  beat_t beat, followed;
  count_t owed, ahead;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  fenwick_stream #(
      .WordBits(W),
      .LogCapacity(LogCapacity),
      .HasSelect(HasSelect),
      .HasSet(Extended),
      .HasBump(Extended),
      .HasTake(Extended),
      .HasOverflow(Extended),
      .LowLatency(LowLatency)
  ) dut (
      .aclk(clk_i),
      .aresetn(rst_n),
      .s_axis_tdata(command_i[DataBits-1:0]),
      .s_axis_tvalid(valid_i),
      .s_axis_tready(ready),
      .s_axis_tlast(command_i[DataBits]),
      .m_axis_tdata(beat[DataBits-1:0]),
      .m_axis_tvalid(valid),
      .m_axis_tready(ready_i),
      .m_axis_tlast(beat[DataBits])
  );

  formal_responses #(
      .Width(DataBits + 1),
      .CountBits(LogCredits + 1)
  ) u_responses (
      .clk_i,
      .rst_ni(rst_n),
      .started_i(started),
      .made_i(dut.valid),
      .made_beat_i(widen(dut.response)),
      .follow_i,
      .valid_i(valid),
      .ready_i,
      .beat_i(beat),
      .owed_o(owed),
      .following_o(following),
      .ahead_o(ahead),
      .followed_o(followed)
  );

  // A command begins its fixed time when it is accepted, or else when its wait ends.
  logic waiting, begins, may_wait;
  logic [7:0] code;
  count_t waited_q;

  assign waiting = dut.u_front.waiting;
  assign begins = waiting ? dut.u_front.resumes : valid_i && ready && !dut.u_front.must_wait;
  assign code = {command_i[DataBits-8+:4], command_i[31:28]};
  assign may_wait = Extended && code inside {CmdSet, 8'(CmdClear)};

  // Bit k is for the command that began k clocks ago.
  logic [Stages:1] begun_q, last_q;
  count_t [Stages:1] within_q;  // Element k counts bits 1 to k of begun_q
  logic [2:0] silence_q;  // Clocks for which a response has been owed and none offered

  always_ff @(posedge clk_i) begin
    begun_q <= rst_n ? {begun_q[Stages-1:1], begins} : '0;
    last_q <= {last_q[Stages-1:1], waiting ? last_q[1] : command_i[DataBits]};
    waited_q <= waiting ? waited_q + 1'b1 : '0;
    silence_q <= (rst_n && owed != '0 && !valid) ? silence_q + 1'b1 : '0;
    for (int unsigned k = 1; k <= Stages; k++) begin
      within_q[k] <= rst_n ? (k > 1 ? within_q[k-1] : '0) + count_t'(begins) : '0;
    end
  end

  always_comb begin
    if (started) begin
      OnePerCommand_A : assert (dut.valid == begun_q[Stages]);
      Last_A : assert (!dut.valid || dut.response.last == last_q[Stages]);
      OthersNeverWait_A : assert (!(valid_i && ready) || begins || may_wait);
      WaitEnds_A : assert (!waiting || waited_q < Stages);
      Offered_A : assert (silence_q <= 3);

      Backlog_C : cover (following && ahead == 9);
    end
  end

  // Lemmas, which make the above inductive. From the port backwards, responses are in the output
  // register, the FIFO, the spill's two read stages, its RAM, and the pipeline.

  count_t in_fifo, past_fifo, queued;
  logic [3:0] fifo_slot;
  logic [Stages:1] valids, lasts;

  assign in_fifo = count_t'(dut.u_queue.count);
  assign past_fifo = in_fifo + count_t'(valid);
  assign fifo_slot = dut.u_queue.read_q + 4'(ahead) - 1'b1;
  assign valids = Stages'({
    dut.u_valid_delay.gen_registers.stages_q, dut.early_valid, dut.u_front.valid_q
  } >> LowLatency);
  assign lasts[Front:1] = Front'({dut.u_front.last_o, dut.u_front.held_q.last} >> LowLatency);

  for (genvar k = Front + 1; k <= Stages; k++) begin : gen_last
    assign lasts[k] = dut.u_header_delay.gen_chain.u_chain.gen_registers.stages_q[(k-Front)*32-1];
  end

  for (genvar k = 1; k <= Stages; k++) begin : gen_stage
    count_t earlier;

    assign earlier = count_t'({within_q, count_t'(0)} >> ((k - 1) * $bits(count_t)));
    always_comb begin
      if (started) Within_L : assert (within_q[k] == earlier + begun_q[k] && within_q[k] <= k);
    end
  end

  if (Extended) begin : gen_wait
    always_comb begin
      if (started) begin
        Timer_L : assert (dut.u_front.gen_wait.timer_q + (waiting ? waited_q : 0) < Stages);
        WasReset_L : assert (dut.u_front.u_checks.was_reset_q);
        NoSweep_L : assert (!waiting || !(dut.u_front.sweeping_q || dut.u_front.clear_q));
        Waiter_L :
        assert (!waiting || (!ready && !begun_q[1] && dut.u_front.held_q.last == last_q[1]));

        Waited_C : cover (waiting && begins && waited_q > 1);
      end
    end
  end

  if (LogCredits > 4) begin : gen_spill
    logic direct, reading, fetched;
    logic [LogCredits-1:0] in_ram, read, slot;
    count_t past_ram;

    assign direct = dut.gen_spill.u_spill.direct_q;
    assign reading = dut.gen_spill.u_spill.reading_q;
    assign fetched = dut.gen_spill.u_spill.fetched_valid_q;
    assign in_ram = dut.gen_spill.u_spill.unused_count;
    assign read = dut.gen_spill.u_spill.read_q;
    assign past_ram = past_fifo + fetched + reading;
    assign queued = past_ram + in_ram;
    assign slot = read + LogCredits'(ahead - past_ram);

    always_comb begin
      if (started) begin
        Pointers_L : assert (dut.gen_spill.u_spill.write_q == read + in_ram);
        Empty_L : assert (dut.gen_spill.u_spill.ram_empty == (in_ram == '0));
        Direct_L : assert (!direct || (in_ram == '0 && !reading && !fetched));
        FifoHasRoom_L : assert (in_fifo + reading + fetched + direct <= 10);
        RamHasRoom_L : assert (in_ram < 2 || past_ram >= 7);
        Silence_L : assert (valid || silence_q <= (fetched ? 2 : reading ? 1 : 0));
        if (following && ahead >= past_ram) begin
          InRam_L : assert (widen(dut.gen_spill.u_spill.u_ram.gen_array.words[slot]) == followed);
        end else if (following && ahead == past_fifo && fetched) begin
          Fetched_L : assert (widen(dut.gen_spill.u_spill.fetched_q) == followed);
        end else if (following && ahead >= past_fifo) begin
          Reading_L : assert (widen(dut.gen_spill.u_spill.ram_data) == followed);
        end

        Spilled_C : cover (following && ahead >= past_ram);
      end
    end
  end else begin : gen_no_spill
    assign queued = past_fifo;

    always_comb if (started) Full_C : cover (owed == Credits + 1);
  end

  always_comb begin
    if (started) begin
      Pipeline_L : assert (begun_q == valids);
      Lasts_L : assert (((lasts ^ last_q) & begun_q) == '0);
      Owed_L : assert (owed == queued && owed <= Credits + 1);
      Unanswered_L : assert (dut.unanswered == owed + within_q[Stages] + waiting);
      NoneUnanswered_L : assert (dut.unused_empty == (dut.unanswered == '0));
      Credits_L : assert (dut.unanswered <= Credits + !ready && owed <= dut.unanswered);
      Fifo_L : assert (in_fifo <= 16 && dut.u_queue.write_q == dut.u_queue.read_q + 4'(in_fifo));
      FifoEmpty_L : assert (dut.u_queue.empty == (in_fifo == '0) && (valid || in_fifo == '0));
      if (following && ahead != '0 && ahead < past_fifo) begin
        InFifo_L : assert (widen(dut.u_queue.items[fifo_slot]) == followed);
      end
    end
  end

endmodule

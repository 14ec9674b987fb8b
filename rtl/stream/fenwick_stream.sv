// SPDX-License-Identifier: Apache-2.0
// Running sums and weighted selection over 2^LogCapacity words, at one command a clock.
//
// By default the latency is 4 LogCapacity + 6 clocks; docs/stream.md is the data sheet, and has the
// others. Every output comes straight from a flip-flop.
//
// The pipeline never stalls, so back-pressure does not fan out. Instead a command is accepted only
// when the output queue is sure to have room for its response.
//
//   s_axis --> front --+--> one of the three engines ----+--> spill --> fifo --> m_axis
//                      +--> delay of status and index ---+
//
// The two binary engines, with select and without, cost a RAM and two adders for each level of the
// tree. The wide engine has the other radices and commands, and LowLatency, for two adders a lane.
// The spill is there only when the latency is too long for the FIFO alone.
/* verilator lint_off TIMESCALEMOD */
module fenwick_stream
  import uwram_pkg::*;
  import uwram_stream_pkg::*;
#(
    parameter int unsigned WordBits = 32,  // Bits in a word: 8 to 64, in steps of 8
    parameter int unsigned LogCapacity = 12,  // 2^LogCapacity entries: 1 to 20
    // The switches have no type, so that both 1 and 1'b1 set them without a width warning.
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter HasSelect = 1,  // 0 makes it smaller and quicker, and select "unsupported"
    parameter RamDelays = 0,  // With select, 1 trades a third of the flip-flops for two small RAMs
    parameter ZeroedRams = 0,  // 1 powers the RAMs on as zero, so the first reset need not sweep
    parameter int unsigned LogRadix = 1,  // A node has 2^LogRadix children: 1 to 4
    parameter HasSet = 0,  // 1 adds `set`
    parameter HasBump = 0,  // 1 adds `bump`
    parameter HasTake = 0,  // With select, 1 adds `take`
    parameter HasDraw = 0,  // With select, 1 adds `draw`
    parameter HasOverflow = 0,  // 1 adds the overflow flag to every response
    // verilog_lint: waive-stop explicit-parameter-storage-type
    // A RAM is split into banks of 2^LogBankRows rows. The default is an ECP5's deepest block.
    parameter int unsigned LogBankRows = 14,  // 1 to 20
    // verilog_lint: waive explicit-parameter-storage-type
    parameter LowLatency = 0,  // 1 takes one clock for each level, at about half the clock rate
    // Any of HasSet to HasOverflow widens tdata by a second word and a byte.
    localparam bit Extended = |HasSet || |HasBump || |HasTake || |HasDraw || |HasOverflow,
    localparam int unsigned DataBits = Extended ? 2 * WordBits + 40 : WordBits + 32  // Its width
) (
    input logic aclk,
    input logic aresetn, // Synchronous, active low

    input  logic [DataBits-1:0] s_axis_tdata,   // {variant, extra, value, code, index}
    input  logic                s_axis_tvalid,
    output logic                s_axis_tready,
    input  logic                s_axis_tlast,

    output logic [DataBits-1:0] m_axis_tdata,   // {flags, extra, value, status, index}
    output logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic                m_axis_tlast
);

  localparam bit WidthIsLegal = WordBits >= 8 && WordBits <= 64 && WordBits % 8 == 0;
  localparam bit CapacityIsLegal = LogCapacity >= 1 && LogCapacity <= 20;

  if (!WidthIsLegal) begin : gen_bad_width
    $fatal(1, "fenwick_stream: WordBits must be 8 to 64, in steps of 8");
  end
  if (!CapacityIsLegal) begin : gen_bad_capacity
    $fatal(1, "fenwick_stream: LogCapacity must be 1 to 20");
  end
  if (32'(HasSelect) > 1) begin : gen_bad_select
    $fatal(1, "fenwick_stream: HasSelect must be 0 or 1");
  end
  if (32'(RamDelays) > 1) begin : gen_bad_delays
    $fatal(1, "fenwick_stream: RamDelays must be 0 or 1");
  end
  if (32'(ZeroedRams) > 1) begin : gen_bad_zeroed
    $fatal(1, "fenwick_stream: ZeroedRams must be 0 or 1");
  end
  if (LogRadix < 1 || LogRadix > 4) begin : gen_bad_radix
    $fatal(1, "fenwick_stream: LogRadix must be 1 to 4");
  end
  if ((32'(HasSet) | 32'(HasBump) | 32'(HasTake) | 32'(HasDraw) | 32'(HasOverflow)) > 1)
  begin : gen_bad_switch
    $fatal(1, "fenwick_stream: HasSet, HasBump, HasTake, HasDraw and HasOverflow must be 0 or 1");
  end
  if ((|HasTake || |HasDraw) && HasSelect == '0) begin : gen_bad_search
    $fatal(1, "fenwick_stream: HasTake and HasDraw need HasSelect");
  end
  if (LogBankRows < 1 || LogBankRows > 20) begin : gen_bad_banks
    $fatal(1, "fenwick_stream: LogBankRows must be 1 to 20");
  end
  if (32'(LowLatency) > 1) begin : gen_bad_latency
    $fatal(1, "fenwick_stream: LowLatency must be 0 or 1");
  end

  // Legal stand-ins keep those messages from being buried under others.
  localparam int unsigned W = WidthIsLegal ? WordBits : 8;
  localparam int unsigned L = CapacityIsLegal ? LogCapacity : 1;
  localparam bit Select = |HasSelect;
  localparam bit InRam = Select && |RamDelays;  // Without select, no delay is worth a RAM
  localparam bit Zeroed = |ZeroedRams;
  localparam int unsigned K = (LogRadix >= 1 && LogRadix <= 4) ? LogRadix : 1;
  localparam int unsigned BankBits = (LogBankRows >= 1) ? LogBankRows : 1;
  localparam bit Quick = |LowLatency;
  localparam bit Wide = Extended || K > 1 || Quick;

  localparam int unsigned WideLatency = wide_latency(L, K, |HasSet, |HasDraw);
  localparam int unsigned QuickLatency = quick_latency(L, K, |HasSet, |HasDraw);
  localparam int unsigned BinaryLatency = engine_latency(L, Select);
  localparam int unsigned EngineLatency = Quick ? QuickLatency : Wide ? WideLatency : BinaryLatency;
  localparam int unsigned Latency = EngineLatency + (Quick ? 2 : 3);  // With front and queue

  // Commands are taken while fewer than 2^LogCredits are unanswered. Two more than the latency let
  // the input restart before the queue runs dry. Without LowLatency the data sheet promises three.
  localparam int unsigned Credits = Latency + (Quick ? 2 : 3);
  localparam int unsigned LogCredits = (Credits <= 16) ? 4 : $clog2(Credits);

  typedef struct packed {
    logic                 overflow;
    logic [W-1:0]         extra;
    logic                 last;
    logic [W-1:0]         value;
    logic [1:0]           status;
    logic [IndexBits-1:0] index;
  } response_t;

  // The queue leaves out the first two fields where the port has no room for them.
  localparam int unsigned QueueBits = $bits(response_t) - (Extended ? 0 : W + 1);

  logic [2*W+39:0] command;
  assign command = (2 * W + 40)'(s_axis_tdata);

  logic [LogCredits:0] unanswered;
  logic unused_empty;

  uwram_occupancy #(
      .Most(2 ** LogCredits + 1)
  ) u_unanswered (
      .clk_i  (aclk),
      .rst_ni (aresetn),
      .push_i (s_axis_tvalid && s_axis_tready),
      .pop_i  (m_axis_tvalid && m_axis_tready),
      .count_o(unanswered),
      .empty_o(unused_empty)
  );

  // The levels have no reset, so at power-on they are full of random writes until those drain.
  logic armed, fresh;

  uwram_power_on #(
      .Zeroed(Zeroed),
      .Settle(Latency)
  ) u_power_on (
      .clk_i  (aclk),
      .rst_ni (aresetn),
      .used_i (s_axis_tvalid && s_axis_tready),
      .armed_o(armed),
      .fresh_o(fresh)
  );

  action_t action;
  variant_t variant;
  logic [L:0] key;
  logic [W-1:0] value, extra;
  logic early_valid, early_select, early_last, valid, is_select, last;
  logic [1:0] early_status, status;
  logic [IndexBits-1:0] early_index, index;

  uwram_stream_front #(
      .W         (W),
      .L         (L),
      .HasSelect (Select),
      .HasSet    (|HasSet),
      .HasBump   (|HasBump),
      .HasTake   (|HasTake),
      .HasDraw   (|HasDraw),
      .LogStride (|HasSet ? 0 : K),
      .TakeClocks(Quick ? EngineLatency : EngineLatency - 1),
      .LowLatency(Quick)
  ) u_front (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .armed_i (armed),
      .fresh_i (fresh),
      .room_i  (!unanswered[LogCredits]),
      .valid_i (s_axis_tvalid),
      .ready_o (s_axis_tready),
      .code_i  ({command[2*W+32+:VariantBits], command[31:IndexBits]}),
      .index_i (command[IndexBits-1:0]),
      .value_i (command[32+:W]),
      .extra_i(command[W+32+:W]),
      .last_i  (s_axis_tlast),
      .action_o(action),
      .variant_o(variant),
      .extra_o(extra),
      .key_o   (key),
      .value_o (value),
      .valid_o (early_valid),
      .status_o(early_status),
      .index_o (early_index),
      .select_o(early_select),
      .last_o  (early_last)
  );

  uwram_delay #(
      .Width (1),
      .Stages(EngineLatency)
  ) u_valid_delay (
      .clk_i  (aclk),
      .clear_i(!aresetn),
      .data_i (early_valid),
      .data_o (valid)
  );

  uwram_long_delay #(
      .Width (IndexBits + 4),
      .Stages(EngineLatency),
      .InRam (InRam && EngineLatency >= 3)
  ) u_header_delay (
      .clk_i (aclk),
      .rst_ni(aresetn),
      .data_i({early_last, early_select, early_status, early_index}),
      .data_o({last, is_select, status, index})
  );

  logic [W-1:0] result, extra_result;
  logic [L:0] answer;
  logic not_found, overflow;

  if (!Wide) begin : gen_binary
    logic unused_extras;
    assign unused_extras = ^{variant, extra};
    assign {overflow, extra_result} = '0;
  end

  if (Wide) begin : gen_wide
    uwram_wide_engine #(
        .W(W),
        .L(L),
        .LogRadix(K),
        .HasSet(|HasSet),
        .HasTake(|HasTake),
        .HasDraw(|HasDraw),
        .RamDelay(InRam),
        .Zeroed(Zeroed),
        .LogBankRows(BankBits),
        .LowLatency(Quick)
    ) u_engine (
        .clk_i      (aclk),
        .rst_ni     (aresetn),
        .armed_i    (armed),
        .action_i   (action),
        .variant_i  (variant),
        .select_i   (early_select),
        .key_i      (key),
        .value_i    (value),
        .extra_i    (extra),
        .result_o   (result),
        .extra_o    (extra_result),
        .answer_o   (answer),
        .not_found_o(not_found),
        .overflow_o (overflow)
    );
  end else if (Select) begin : gen_descent
    uwram_stream_descent #(
        .W(W),
        .L(L),
        .RamDelay(InRam),
        .Zeroed(Zeroed),
        .LogBankRows(BankBits)
    ) u_engine (
        .clk_i      (aclk),
        .rst_ni     (aresetn),
        .armed_i    (armed),
        .action_i   (action),
        .select_i   (early_select),
        .key_i      (key),
        .value_i    (value),
        .result_o   (result),
        .answer_o   (answer),
        .not_found_o(not_found)
    );
  end else begin : gen_parallel
    uwram_stream_parallel #(
        .W(W),
        .L(L),
        .Zeroed(Zeroed),
        .LogBankRows(BankBits)
    ) u_engine (
        .clk_i   (aclk),
        .armed_i (armed),
        .action_i(action),
        .key_i   (key),
        .value_i (value),
        .result_o(result)
    );

    assign answer    = '0;
    assign not_found = 1'b0;
  end

  response_t response, head;
  logic [QueueBits-1:0] queued, queue_head;
  logic queued_valid, crowded;

  assign response = '{
          overflow: |HasOverflow && overflow,
          extra: extra_result,
          last: last,
          value: result,
          status: not_found ? 2'(StatusNotFound) : status,
          index: (is_select && !not_found) ? IndexBits'(answer) : index
      };

  if (LogCredits > 4) begin : gen_spill
    uwram_spill #(
        .Width   (QueueBits),
        .LogDepth(LogCredits)
    ) u_spill (
        .clk_i    (aclk),
        .rst_ni   (aresetn),
        .valid_i  (valid),
        .data_i   (QueueBits'(response)),
        .crowded_i(crowded),
        .valid_o  (queued_valid),
        .data_o   (queued)
    );
  end else begin : gen_no_spill
    logic unused_crowded;
    assign unused_crowded = crowded;
    assign queued_valid   = valid;
    assign queued         = QueueBits'(response);
  end

  uwram_fifo #(
      .Width(QueueBits)
  ) u_queue (
      .clk_i    (aclk),
      .rst_ni   (aresetn),
      .valid_i  (queued_valid),
      .data_i   (queued),
      .crowded_o(crowded),
      .valid_o  (m_axis_tvalid),
      .ready_i  (m_axis_tready),
      .data_o   (queue_head)
  );

  logic [2*W+HeadBits:0] answer_bits;

  assign head = response_t'(queue_head);
  assign answer_bits = {head.overflow, head.extra, head.value, 2'b00, head.status, head.index};
  assign m_axis_tdata = DataBits'(answer_bits);
  assign m_axis_tlast = head.last;

  logic unused_bits;
  assign unused_bits = ^{unanswered[LogCredits-1:0], command[2*W+39-:4], response, answer_bits};

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (
      .clk_i (aclk),
      .rst_ni(aresetn)
  );

  always_ff @(posedge aclk) begin
    if (u_checks.on) begin
      ResponseWasAsked_A :
      assert (!m_axis_tvalid || unanswered != '0)
      else $error("a response with no unanswered command");
    end
  end
  // synthesis translate_on
`endif

endmodule

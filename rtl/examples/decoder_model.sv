// SPDX-License-Identifier: Apache-2.0
// An example: the adaptive model of an arithmetic decoder, on one `take` a symbol.
//
// The model counts how often each symbol has come. Laid end to end, the counts cover 0 to total -
// 1. The decoder works out a point in that range, and asks whose part it falls in:
//
//   symbol   0      1   2         3     point 5 is symbol 2, whose part starts
//   part     0 1 2  3   4 5 6 7   8     at 4 and has a count of 4
//
// `take` finds the symbol, returns both numbers and adds to the count, all in one command.
//
// The counts stop growing when their total is full, unless Halves is set. Then the symbols come in
// blocks, and the first beat of each on point_i is its length. If the block would overfill the
// total, every count is first halved, rounding up. With Step = 4 that is the model of `uwram-apps
// compress`.
/* verilator lint_off TIMESCALEMOD */
module decoder_model
  import uwram_pkg::*;
#(
    parameter int unsigned W          = 16,  // Bits in a count and in the total
    parameter int unsigned LogSymbols = 8,   // 2^LogSymbols symbols; less than W
    parameter int unsigned Step       = 32,  // What a symbol adds to its count
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter              Halves     = 0,   // 1 takes each block's length, and keeps learning
    parameter              LowLatency = 0    // Of the engine
    // verilog_lint: waive-stop explicit-parameter-storage-type
) (
    input logic clk_i,
    input logic rst_ni, // Synchronous; every count starts again at 1

    output logic [W-1:0] total_o,        // The total for the next point, while point_ready_o
    input  logic         point_valid_i,  // Offers a point
    output logic         point_ready_o,  // Takes it
    input  logic [W-1:0] point_i,        // It must be less than total_o, unless it is a length

    output logic                  symbol_valid_o,  // Offers the answer
    input  logic                  symbol_ready_i,  // Takes it
    output logic [LogSymbols-1:0] symbol_o,        // The symbol whose part holds the point
    output logic [         W-1:0] start_o,         // Where that part starts
    output logic [         W-1:0] count_o          // Its length, before this symbol is counted
);

  // Reset leaves the engine's entries at zero, so the first commands add 1 to each. Until then the
  // total is also the number of entries done.
  logic filling, ready;
  assign filling = total_o < W'(2 ** LogSymbols);

  // The model stops learning when the total would no longer fit, so it needs no overflow flag.
  logic [W-1:0] step;
  assign step = (total_o <= ~W'(Step)) ? W'(Step) : '0;

  // To halve a count, the model asks for it, waits, and takes away half of it, rounded down.
  typedef enum logic [1:0] {
    Decoding,
    Asking,
    Waiting,
    Lowering
  } state_e;

  state_e state_q;
  logic [LogSymbols-1:0] halved_q;  // The symbol whose count that is
  logic [W-1:0] half_q;
  logic [W-1:0] left_q;  // Symbols still to come in this block
  logic is_length, overfills;

  assign is_length = |Halves && left_q == '0;
  assign overfills = ((2 * W)'(total_o) + (2 * W)'(point_i) * (2 * W)'(Step)) >> W != '0;

  // Entries and targets count from 1, and symbols and points from 0.
  logic sends;
  logic [7:0] op;
  logic [W-1:0] value;
  logic [IndexBits-1:0] index;

  assign index = (filling ? IndexBits'(total_o) : IndexBits'(halved_q)) + 1'b1;

  always_comb begin
    if (filling) {sends, op, value} = {1'b1, 8'(CmdUpdate), W'(1)};
    else if (state_q == Lowering) {sends, op, value} = {1'b1, 8'(CmdUpdate), -half_q};
    else if (state_q != Decoding) {sends, op, value} = {state_q == Asking, 8'(CmdAccess), W'(0)};
    else {sends, op, value} = {point_valid_i && !is_length, CmdTake, point_i + 1'b1};
  end

  logic answered, is_take;
  logic [IndexBits-1:0] found;
  logic [3:0] unused_status;
  logic [7:0] unused_flags;

  // A response carries its command's tlast. Here that marks the takes, whose responses go out.
  fenwick_stream #(
      .WordBits   (W),
      .LogCapacity(LogSymbols),
      .LogRadix   (4),           // Each point depends on the last answer, so latency sets the rate
      .HasTake    (1),
      .LowLatency (LowLatency)
  ) u_counts (
      .aclk         (clk_i),
      .aresetn      (rst_ni),
      .s_axis_tdata ({4'b0, op[7:4], step, value, op[3:0], index}),
      .s_axis_tvalid(sends),
      .s_axis_tready(ready),
      .s_axis_tlast (op == CmdTake),
      .m_axis_tdata ({unused_flags, count_o, start_o, unused_status, found}),
      .m_axis_tvalid(answered),
      .m_axis_tready(symbol_ready_i || !is_take),
      .m_axis_tlast (is_take)
  );

  assign point_ready_o  = ready && !filling && state_q == Decoding;
  assign symbol_valid_o = answered && is_take;
  assign symbol_o       = LogSymbols'(found - 1'b1);

  // Of the other responses, only a count has a value: an update's is 0.
  logic counted;
  assign counted = answered && !is_take && start_o != '0;

  // A point below the total is always found, so the total is known without waiting for the answer.
  always_ff @(posedge clk_i) begin
    if (ready && filling) total_o <= total_o + 1'b1;

    if (point_valid_i && point_ready_o) begin
      left_q <= is_length ? point_i : left_q - 1'b1;
      if (!is_length) total_o <= total_o + step;
      if (is_length && overfills) state_q <= Asking;
    end
    if (state_q == Asking && ready) state_q <= Waiting;
    if (state_q == Waiting && counted) begin
      half_q  <= start_o >> 1;
      state_q <= Lowering;
    end
    if (state_q == Lowering && ready) begin
      total_o  <= total_o - half_q;
      halved_q <= halved_q + 1'b1;
      state_q  <= (halved_q == '1) ? Decoding : Asking;
    end

    if (!rst_ni) begin
      {total_o, left_q, halved_q} <= '0;
      state_q <= Decoding;
    end
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (.*);

  always_ff @(posedge clk_i) begin
    if (u_checks.on) begin
      PointBelowTotal_A :
      assert (!(point_valid_i && point_ready_o) || is_length || point_i < total_o)
      else $error("the point must be less than total_o");
    end
  end
  // synthesis translate_on
`endif

endmodule

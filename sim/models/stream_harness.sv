// fenwick_stream as the C++ testbench sees it: tdata split into its fields, and probes for the
// waveform. A field that this engine's tdata lacks is dropped from a command, and zero in a response.
module stream_harness
  import uwram_stream_pkg::*;
#(
    // tops: stream-harness-parameters
    parameter int unsigned WordBits = 32,
    parameter int unsigned LogCapacity = 12,
    parameter int unsigned HasSelect = 1,
    parameter int unsigned RamDelays = 0,
    parameter int unsigned ZeroedRams = 0,
    parameter int unsigned LogRadix = 1,
    parameter int unsigned HasSet = 0,
    parameter int unsigned HasBump = 0,
    parameter int unsigned HasTake = 0,
    parameter int unsigned HasDraw = 0,
    parameter int unsigned HasOverflow = 0,
    parameter int unsigned LogBankRows = 14,
    parameter int unsigned LowLatency = 0,
    // /tops
    localparam bit Extended = (HasSet | HasBump | HasTake | HasDraw | HasOverflow) != 0,
    localparam int unsigned DataBits = Extended ? 2 * WordBits + 40 : WordBits + 32
) (
    input logic clk,
    input logic reset,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [ 7:0] command_code,   // The variant above the code
    input  logic [27:0] command_index,
    input  logic [63:0] command_value,
    input  logic [63:0] command_extra,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [ 3:0] response_status,
    output logic [27:0] response_index,
    output logic [63:0] response_value,
    output logic [63:0] response_extra,
    output logic        response_overflow,
    output logic        response_last,

    // For the waveform, as in core_harness.
    input logic peek,
    /* verilator lint_off UNUSEDSIGNAL */
    input logic [63:0] operations[3]
    /* verilator lint_on UNUSEDSIGNAL */
);

  // Reset goes through a register, as in core_harness.
  logic aresetn;
  logic [WordBits-1:0] argument, second_argument, value, extra;
  logic [6:0] spare_flags;
  logic [2*WordBits+39:0] command;
  logic [DataBits-1:0] response;

  always_ff @(posedge clk) aresetn <= !reset;

  fenwick_stream #(
      // tops: stream-harness-connections
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (HasSelect),
      .RamDelays  (RamDelays),
      .ZeroedRams (ZeroedRams),
      .LogRadix   (LogRadix),
      .HasSet     (HasSet),
      .HasBump    (HasBump),
      .HasTake    (HasTake),
      .HasDraw    (HasDraw),
      .HasOverflow(HasOverflow),
      .LogBankRows(LogBankRows),
      .LowLatency (LowLatency)
      // /tops
  ) stream (
      .aclk         (clk),
      .aresetn,
      .s_axis_tdata (command[DataBits-1:0]),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command_last),
      .m_axis_tdata (response),
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast (response_last)
  );

  assign argument = command_value[WordBits-1:0];
  assign second_argument = command_extra[WordBits-1:0];
  assign command = {
    4'b0, command_code[7:4], second_argument, argument, command_code[3:0], command_index
  };

  assign {spare_flags, response_overflow, extra, value, response_status, response_index} =
 (2 * WordBits + 40)'(response);
  assign response_value = 64'(value);
  assign response_extra = 64'(extra);

  // For the waveform: the total, and the running sum that leaves each level. Between commands the
  // levels carry junk, which is shown as zero.
  localparam bit Quick = LowLatency != 0;
  localparam bit Wide = Extended || LogRadix > 1 || Quick;
  localparam int unsigned Levels = wide_levels(LogCapacity, LogRadix);
  // With LowLatency the result has no register. This counts one for it all the same.
  localparam int unsigned QuickClocks = quick_latency(LogCapacity, LogRadix, |HasSet, |HasDraw) + 1;
  localparam int unsigned WideClocks = wide_latency(LogCapacity, LogRadix, |HasSet, |HasDraw);
  localparam int unsigned BinaryClocks = engine_latency(LogCapacity, |HasSelect);
  localparam int unsigned Clocks = Quick ? QuickClocks : Wide ? WideClocks : BinaryClocks;

  logic [Clocks-1:1] occupied_q;  // Bit k: a command left the front k clocks ago
  /* verilator lint_off UNUSEDSIGNAL */
  logic [WordBits-1:0] total, sums[Levels];
  // The row that each level last served, as it was read and as it was written back. The counts are
  // of words, and 0 for no write.
  bit [19:0] level_row[Levels];
  bit [2**LogRadix-2:0][WordBits-1:0] level_read[Levels], level_written[Levels];
  bit [3:0] read_count[Levels], written_count[Levels];
  /* verilator lint_on UNUSEDSIGNAL */

  logic [Clocks-1:0] occupied;

  assign occupied = {occupied_q, stream.early_valid};
  always_ff @(posedge clk) occupied_q <= occupied[Clocks-2:0];

  localparam int unsigned RowWords = 2 ** LogRadix - 1;
  typedef logic [RowWords-1:0][WordBits-1:0] row_t;

  typedef logic [((Levels > 1) ? $clog2(Levels) : 1)-1:0] level_t;

  /* verilator lint_off BLKSEQ */
  task automatic show(level_t level, logic [19:0] row, logic [3:0] words, row_t read, logic writes,
                      row_t written);
    {level_row[level], level_read[level], level_written[level]} = {row, read, written};
    {read_count[level], written_count[level]} = {words, writes ? words : 4'd0};
  endtask
  /* verilator lint_on BLKSEQ */

  if (Wide) begin : gen_wide
    assign total = stream.gen_wide.u_engine.total;
    for (genvar level = 0; level < Levels; level++) begin : gen_level
      // The clocks in which the level adds, and in which the sum leaves it.
      localparam int unsigned Adds = Quick ? Clocks - 2 - level : Clocks - 3 - 5 * level;
      localparam int unsigned Leaves = Quick ? Adds : Adds + 2;
      localparam int unsigned Above = (level + 1) * LogRadix;
      localparam int unsigned Unused = (Above > LogCapacity) ? Above - LogCapacity : 0;

      assign sums[level] = occupied[Leaves] ?
          stream.gen_wide.u_engine.gen_level[level].low_out : '0;

      always @(posedge peek) begin
        if (occupied[Adds]) begin
          show(level, 20'(stream.gen_wide.u_engine.gen_level[level].u_level.key) >> Above,
               4'(RowWords >> Unused),
               row_t'(stream.gen_wide.u_engine.gen_level[level].u_level.row),
               stream.gen_wide.u_engine.gen_level[level].u_level.walk.add,
               row_t'(stream.gen_wide.u_engine.gen_level[level].u_level.next));
        end
      end
    end
  end else if (HasSelect != 0) begin : gen_descent
    assign total = stream.gen_descent.u_engine.u_root.total_q;
    for (genvar level = 0; level < Levels; level++) begin : gen_level
      assign sums[level] = occupied_q[Clocks-1-4*level] ?
          stream.gen_descent.u_engine.gen_level[level].next_total : '0;

      always @(posedge peek) begin
        if (!stream.gen_descent.u_engine.gen_level[level].u_level.u_rows.dropped_late_q) begin
          show(level, 20'(stream.gen_descent.u_engine.gen_level[level].u_level.u_rows.value_row),
               4'd1, stream.gen_descent.u_engine.gen_level[level].u_level.value_o,
               stream.gen_descent.u_engine.gen_level[level].u_level.u_rows.write_q[3],
               stream.gen_descent.u_engine.gen_level[level].u_level.u_rows.next_i);
        end
      end
    end
  end else begin : gen_parallel
    // All levels work at once, so each shows its own node.
    assign total = stream.gen_parallel.u_engine.u_root.total_q;
    for (genvar level = 0; level < Levels; level++) begin : gen_level
      assign sums[level] = occupied_q[4] ? stream.gen_parallel.u_engine.values[level] : '0;

      always @(posedge peek) begin
        if (!stream.gen_parallel.u_engine.gen_level[level].u_level.u_rows.dropped_late_q) begin
          show(level, 20'(stream.gen_parallel.u_engine.gen_level[level].u_level.u_rows.value_row),
               4'd1, stream.gen_parallel.u_engine.gen_level[level].u_level.value_o,
               stream.gen_parallel.u_engine.gen_level[level].u_level.u_rows.write_q[3],
               stream.gen_parallel.u_engine.gen_level[level].u_level.u_rows.next_i);
        end
      end
    end
  end

  logic unused_signals;
  assign unused_signals = ^{command_value, command_extra, command, spare_flags, occupied};

endmodule

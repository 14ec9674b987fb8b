// The ultra-wide word RAM: a microcoded machine with ultrawords of WordBits lanes of WordBits bits.
//
// It serves one command at a time, and comes out of reset running the tuned Fenwick microcode of
// its instruction set. docs/architecture.md describes it; docs/protocol.md describes the ports.
// No output depends combinationally on an input.
/* verilator lint_off TIMESCALEMOD */
module uwram_core
  import uwram_pkg::*;
  import uwram_core_pkg::*;
#(
    parameter int unsigned WordBits = 32,  // 8, 16, 32 or 64
    parameter int unsigned LogCapacity = 12,  // 2^LogCapacity entries: 1 to 20, and below WordBits
    // The switches have no type, so that both 1 and 1'b1 set them without a width warning.
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter HasScan = 1,  // The `scan` set: prefix-sum tree, lane operations and masks
    parameter HasMultiplier = 0,  // The `multiply` set: the ultraword multiplier
    // verilog_lint: waive-stop explicit-parameter-storage-type
    // Memory moves 2^LogRadix consecutive words a clock: 1 to 4. More costs banks.
    parameter int unsigned LogRadix = (WordBits > 16) ? $clog2(WordBits) - 3 : 1
) (
    input logic aclk,
    input logic aresetn, // Synchronous, active low

    input  logic [WordBits+31:0] s_axis_tdata,   // {value, code, index}
    input  logic                 s_axis_tvalid,
    output logic                 s_axis_tready,
    input  logic                 s_axis_tlast,

    output logic [WordBits+31:0] m_axis_tdata,   // {value, status, index}
    output logic                 m_axis_tvalid,
    input  logic                 m_axis_tready,
    output logic                 m_axis_tlast
);

  localparam int unsigned W = WordBits;

  if (W != 8 && W != 16 && W != 32 && W != 64) begin : gen_bad_width
    $fatal(1, "uwram_core: WordBits must be 8, 16, 32 or 64");
  end
  if (LogCapacity < 1 || LogCapacity > 20 || LogCapacity >= W) begin : gen_bad_capacity
    $fatal(1, "uwram_core: LogCapacity must be 1 to 20, and below WordBits");
  end
  if (LogRadix < 1 || LogRadix > 4) begin : gen_bad_radix
    $fatal(1, "uwram_core: LogRadix must be 1 to 4");
  end

  typedef struct packed {
    logic                 last;
    logic [W-1:0]         value;
    logic [3:0]           code;
    logic [IndexBits-1:0] index;
  } beat_t;

  // The command stays in its register until it is answered. The next is taken on that same edge and
  // no sooner, so a command's latency holds no time spent queueing.

  beat_t command_q, response;
  logic command_valid_q, ready, respond, respond_ready, program_responds, monitor_responds;
  status_e program_status, monitor_status;
  logic [IndexBits-1:0] program_index;
  logic [W-1:0] monitor_value, sa, x, m;

  assign respond       = program_responds || monitor_responds;
  assign s_axis_tready = ready && (!command_valid_q || respond);

  always_ff @(posedge aclk) begin
    if (s_axis_tready) command_q <= {s_axis_tlast, s_axis_tdata};
    if (!aresetn) command_valid_q <= 1'b0;
    else if (s_axis_tready) command_valid_q <= s_axis_tvalid;
  end

  assign response = program_responds ? {command_q.last, sa, program_status, program_index} :
      {command_q.last, monitor_value, monitor_status, command_q.index};

  uwram_skid_buffer #(
      .Width($bits(beat_t))
  ) u_response (
      .clk_i  (aclk),
      .rst_ni (aresetn),
      .valid_i(respond),
      .ready_o(respond_ready),
      .data_i (response),
      .valid_o(m_axis_tvalid),
      .ready_i(m_axis_tready),
      .data_o ({m_axis_tlast, m_axis_tdata})
  );

  logic run, handled, waiting, dispatch, stop, zero, booted, program_full, load, program_write;
  logic host_write, host_everywhere;
  logic [3:0] zero_addr;
  logic [W-1:0] counter, host_addr, host_write_data, host_read_data;
  status_e stop_status;
  pc_t program_length, pc;
  instruction_t program_word, word;

  uwram_monitor #(
      .W          (W),
      .LogCapacity(LogCapacity),
      .LogRadix   (LogRadix)
  ) u_monitor (
      .clk_i              (aclk),
      .rst_ni             (aresetn),
      .ready_o            (ready),
      .command_valid_i    (command_valid_q),
      .command_code_i     (command_q.code),
      .command_index_i    (command_q.index),
      .command_value_i    (command_q.value),
      .respond_ready_i    (respond_ready),
      .respond_o          (monitor_responds),
      .respond_status_o   (monitor_status),
      .respond_value_o    (monitor_value),
      .run_o              (run),
      .handled_i          (handled),
      .waiting_i          (waiting),
      .stop_i             (stop),
      .stop_status_i      (stop_status),
      .zero_o             (zero),
      .zero_addr_o        (zero_addr),
      .booted_i           (booted),
      .program_full_i     (program_full),
      .load_o             (load),
      .counter_i          (counter),
      .memory_write_o     (host_write),
      .memory_everywhere_o(host_everywhere),
      .memory_addr_o      (host_addr),
      .memory_data_o      (host_write_data),
      .memory_data_i      (host_read_data)
  );

  uwram_loader #(
      .HasMultiplier(|HasMultiplier),
      .HasScan      (|HasScan)
  ) u_loader (
      .clk_i   (aclk),
      .rst_ni  (aresetn),
      .booted_o(booted),
      .load_i  (load),
      .first_i (command_q.index[24]),
      .half_i  (command_q.index[23:0]),
      .full_o  (program_full),
      .write_o (program_write),
      .length_o(program_length),
      .word_o  (program_word)
  );

  logic in_program, advance, valid, first, done, bad_address, retire, conflict;
  operands_t operand_select;
  flow_t flow;
  work_t work;

  uwram_sequencer #(
      .W(W)
  ) u_sequencer (
      .clk_i           (aclk),
      .run_i           (run && aresetn),
      .program_write_i (program_write),
      .program_length_i(program_length),
      .program_word_i  (program_word),
      .word_o          (word),
      .in_program_o    (in_program),
      .flow_i          (flow),
      .advance_o       (advance),
      .valid_o         (valid),
      .first_o         (first),
      .done_i          (done),
      .bad_address_i   (bad_address),
      .a_i             (sa),
      .m_i             (m),
      .command_valid_i (command_valid_q),
      .command_code_i  (command_q.code),
      .command_index_i (command_q.index),
      .handled_o       (handled),
      .waiting_o       (waiting),
      .dispatch_o      (dispatch),
      .respond_ready_i (respond_ready),
      .respond_o       (program_responds),
      .respond_status_o(program_status),
      .respond_index_o (program_index),
      .retire_o        (retire),
      .stop_o          (stop),
      .stop_status_o   (stop_status),
      .pc_o            (pc)
  );

  uwram_decoder #(
      .HasMultiplier(|HasMultiplier),
      .HasScan      (|HasScan)
  ) u_decoder (
      .opcode_i    (word.opcode),
      .y_is_ultra_i(word.y_is_ultra),
      .in_program_i(in_program),
      .operands_o  (operand_select),
      .flow_o      (flow),
      .work_o      (work)
  );

  logic scalar_write, ultra_write;
  logic [W-1:0] index, scalar_result;
  logic [W-1:0][W-1:0] ua, ub, ultra_result;

  // An index too large for a word saturates, so that the program still finds it out of range.
  assign index = ({W'(0), command_q.index} >> W) != '0 ? '1 : W'(command_q.index);

  uwram_operands #(
      .W          (W),
      .LogCapacity(LogCapacity)
  ) u_operands (
      .clk_i          (aclk),
      .advance_i      (advance),
      .word_i         (word),
      .select_i       (operand_select),
      .dispatch_i     (dispatch),
      .index_i        (index),
      .zero_i         (zero),
      .zero_addr_i    (zero_addr),
      .scalar_write_i (scalar_write),
      .scalar_result_i(scalar_result),
      .ultra_write_i  (ultra_write),
      .ultra_result_i (ultra_result),
      .sa_o           (sa),
      .x_o            (x),
      .m_o            (m),
      .ua_o           (ua),
      .ub_o           (ub)
  );

  uwram_execute #(
      .W            (W),
      .LogCapacity  (LogCapacity),
      .LogRadix     (LogRadix),
      .HasMultiplier(|HasMultiplier),
      .HasScan      (|HasScan)
  ) u_execute (
      .clk_i            (aclk),
      .rst_ni           (aresetn),
      .advance_i        (advance),
      .work_i           (work),
      .valid_i          (valid),
      .first_i          (first),
      .sa_i             (sa),
      .x_i              (x),
      .m_i              (m),
      .ua_i             (ua),
      .ub_i             (ub),
      .command_value_i  (command_q.value),
      .done_o           (done),
      .bad_address_o    (bad_address),
      .conflict_o       (conflict),
      .scalar_write_o   (scalar_write),
      .scalar_result_o  (scalar_result),
      .ultra_write_o    (ultra_write),
      .ultra_result_o   (ultra_result),
      .host_write_i     (host_write),
      .host_everywhere_i(host_everywhere),
      .host_addr_i      (host_addr),
      .host_data_i      (host_write_data),
      .host_data_o      (host_read_data)
  );

  uwram_counters #(
      .W(W)
  ) u_counters (
      .clk_i     (aclk),
      .clear_i   (zero),
      .cycle_i   (run && (!waiting || dispatch)),
      .retire_i  (retire),
      .conflict_i(conflict),
      .pc_valid_i(valid),
      .pc_i      (pc),
      .counter_i (command_q.index[4:3]),
      .slice_i   (command_q.index[2:0]),
      .value_o   (counter)
  );

`ifndef SYNTHESIS
  always_ff @(posedge aclk) begin
    if (aresetn) begin
      OneResponder_A : assert (!(program_responds && monitor_responds));
      RespondsToACommand_A : assert (!respond || command_valid_q);
    end
  end
`endif

endmodule

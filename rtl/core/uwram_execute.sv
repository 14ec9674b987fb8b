// The execute stage: starts the unit that an instruction needs, and collects its result.
//
// An instruction stays here until it is done, and writes its result in its last cycle only. So
// there are no hazards to track, and one that faults has changed nothing. Idle units give zero,
// which makes the ultraword result a plain or.
/* verilator lint_off TIMESCALEMOD */
module uwram_execute
  import uwram_core_pkg::*;
#(
    parameter int unsigned W             = 16,    // Lanes, and bits in a word
    parameter int unsigned LogCapacity   = 12,    // See uwram_banked_memory
    parameter int unsigned LogRadix      = 1,
    parameter bit          HasMultiplier = 1'b0,
    parameter bit          HasScan       = 1'b1
) (
    input logic clk_i,
    input logic rst_ni,

    input logic  advance_i,
    input work_t work_i,     // From decode
    input logic  valid_i,
    input logic  first_i,

    input logic [W-1:0]        sa_i,
    input logic [W-1:0]        x_i,
    input logic [W-1:0]        m_i,
    input logic [W-1:0][W-1:0] ua_i,
    input logic [W-1:0][W-1:0] ub_i,
    input logic [W-1:0]        command_value_i,

    output logic                done_o,
    output logic                bad_address_o,
    output logic                conflict_o,
    output logic                scalar_write_o,
    output logic [W-1:0]        scalar_result_o,
    output logic                ultra_write_o,
    output logic [W-1:0][W-1:0] ultra_result_o,

    // The monitor has the memory's word port while this stage is empty.
    input  logic         host_write_i,
    input  logic         host_everywhere_i,
    input  logic [W-1:0] host_addr_i,
    input  logic [W-1:0] host_data_i,
    output logic [W-1:0] host_data_o
);

  typedef logic [W-1:0][W-1:0] ultra_t;

  work_t work_q;

  always_ff @(posedge clk_i) begin
    if (advance_i) work_q <= work_i;
  end

  logic [W-1:0] scalar_alu, word_addr;

  uwram_scalar_alu #(
      .W(W)
  ) u_scalar_alu (
      .clk_i,
      .op_i    (work_q.scalar_op),
      .invert_i(work_q.scalar_invert),
      .a_i     (sa_i),
      .b_i     (x_i),
      .result_o(scalar_alu),
      .sum_o   (word_addr)
  );

  ultra_t ultra_alu, lane_addr;
  logic [W-1:0] at_least, equal;

  uwram_ultra_alu #(
      .W(W)
  ) u_ultra_alu (
      .clk_i,
      .enable_i  (valid_i && work_q.use_alu),
      .start_i   (first_i),
      .op_i      (work_q.ultra_op),
      .a_i       (ua_i),
      .b_i       (ub_i),
      .scalar_i  (x_i),
      .result_o  (ultra_alu),
      .sum_o     (lane_addr),
      .at_least_o(at_least),
      .equal_o   (equal)
  );

  ultra_t shifted;
  logic [W-1:0] shifted_lane0;

  uwram_ultra_shifter #(
      .W(W)
  ) u_shifter (
      .clk_i,
      .start_i   (first_i && work_q.shift),
      .left_i    (work_q.shift_left),
      .by_lanes_i(work_q.shift_lanes),
      .amount_i  (x_i),
      .a_i       (ua_i),
      .result_o  (shifted),
      .lane0_o   (shifted_lane0)
  );

  ultra_t sums;
  logic   sums_valid;

  if (HasScan) begin : gen_scan
    ultra_t masked;
    logic   start;

    assign start = first_i && work_q.scan;

    always_comb begin
      masked = 'x;
      if (start) begin
        for (int unsigned lane = 0; lane < W; lane++) masked[lane] = m_i[lane] ? ua_i[lane] : '0;
      end
    end

    uwram_prefix_tree #(
        .Lanes         (W),
        .Width         (W),
        .LevelsPerStage(2)
    ) u_tree (
        .clk_i,
        .rst_ni,
        .valid_i(start),
        .lanes_i(masked),
        .valid_o(sums_valid),
        .sums_o (sums)
    );
  end else begin : gen_no_scan
    assign sums_valid = 1'b0;
    assign sums       = '0;
  end

  ultra_t product;
  logic   product_valid;

  if (HasMultiplier) begin : gen_multiplier
    uwram_ultra_multiplier #(
        .W(W)
    ) u_multiplier (
        .clk_i,
        .rst_ni,
        .start_i  (first_i && work_q.multiply),
        .a_i      (ua_i),
        .b_i      (ub_i),
        .done_o   (product_valid),
        .product_o(product)
    );
  end else begin : gen_no_multiplier
    assign product_valid = 1'b0;
    assign product       = '0;
  end

  ultra_t gathered;
  logic lanes_done, lanes_error, word_error;

  uwram_banked_memory #(
      .W          (W),
      .LogCapacity(LogCapacity),
      .LogRadix   (LogRadix)
  ) u_memory (
      .clk_i,
      .rst_ni,
      .start_i          (first_i && work_q.lane_access),
      .write_i          (work_q.store),
      .mask_i           (m_i),
      .addr_i           (lane_addr),
      .data_i           (ub_i),
      .done_o           (lanes_done),
      .error_o          (lanes_error),
      .conflict_o,
      .data_o           (gathered),
      .word_write_i     (valid_i ? work_q.word_access && work_q.store : host_write_i),
      .word_everywhere_i(host_everywhere_i),
      .word_addr_i      (valid_i ? word_addr : host_addr_i),
      .word_data_i      (valid_i ? m_i : host_data_i),
      .word_error_o     (word_error),
      .word_data_o      (host_data_o)
  );

  assign bad_address_o = lanes_error || (work_q.word_access && word_error);
  assign done_o = lanes_done || sums_valid || product_valid ||
      !(work_q.lane_access || work_q.scan || work_q.multiply || (work_q.two_cycles && first_i));

  assign scalar_write_o = valid_i && done_o && work_q.write_scalar;
  assign ultra_write_o = valid_i && done_o && work_q.write_ultra;

  logic [W-1:0] compared;
  assign compared = ((work_q.compare_order ? at_least : equal) ^ {W{work_q.compare_negated}}) & m_i;

  always_comb begin
    unique case (work_q.scalar_source)
      FromMemory:  scalar_result_o = host_data_o;
      FromCommand: scalar_result_o = command_value_i;
      FromLane0:   scalar_result_o = ua_i[0];
      FromCompare: scalar_result_o = compared;
      FromShifter: scalar_result_o = shifted_lane0;
      FromTree:    scalar_result_o = sums[W-1];
      default:     scalar_result_o = scalar_alu;
    endcase
  end

  always_comb begin
    ultra_result_o = ultra_alu | shifted | gathered;
    if (sums_valid) ultra_result_o |= sums;
    if (product_valid) ultra_result_o |= product;
  end

endmodule

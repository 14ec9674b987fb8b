// The register files, and the registers that hold the operands of the instruction in execute.
//
// Each lane has its own register file, so a lane mask is just a write enable, and a masked result
// forwards lane by lane.
/* verilator lint_off TIMESCALEMOD */
module uwram_operands
  import uwram_core_pkg::*;
#(
    parameter int unsigned W           = 16,  // Lanes, and bits in a word
    parameter int unsigned LogCapacity = 12   // For `fact`
) (
    input logic clk_i,

    // Decode stage
    input logic         advance_i,
    input instruction_t word_i,
    input operands_t    select_i,

    // `recv` has two results: the index goes to field a now, while execute is empty, and the
    // scalar result to field d a clock later.
    input logic         dispatch_i,
    input logic [W-1:0] index_i,

    // Zeroes one register of each kind. Execute must be empty.
    input logic       zero_i,
    input logic [3:0] zero_addr_i,

    // Results, to field d of the instruction in execute
    input logic                scalar_write_i,
    input logic [W-1:0]        scalar_result_i,
    input logic                ultra_write_i,
    input logic [W-1:0][W-1:0] ultra_result_i,   // Zero while execute is empty

    output logic [W-1:0]        sa_o,
    output logic [W-1:0]        x_o,
    output logic [W-1:0]        m_o,   // A scalar operand or the lane mask; else all ones
    output logic [W-1:0][W-1:0] ua_o,
    output logic [W-1:0][W-1:0] ub_o
);

  logic [3:0] d_q, scalar_addr;
  logic scalar_write, dispatch_q;
  logic [W-1:0] scalar_data, sa, sx, sm, fact;

  always_comb begin
    scalar_addr  = dispatch_i ? word_i.a : d_q;
    scalar_data  = dispatch_i ? index_i : scalar_result_i;
    scalar_write = (dispatch_i || dispatch_q || scalar_write_i) && scalar_addr != '0;
    if (zero_i) {scalar_write, scalar_addr, scalar_data} = {1'b1, zero_addr_i, W'(0)};
  end

  uwram_regfile #(
      .Width(W),
      .Ports(3)
  ) u_scalars (
      .clk_i,
      .write_i     (scalar_write),
      .write_addr_i(scalar_addr),
      .write_data_i(scalar_data),
      .read_addr_i ({word_i.a, word_i.imm[3:0], word_i.m}),
      .read_data_o ({sa, sx, sm})
  );

  always_comb begin
    unique case (word_i.imm[1:0])
      2'd0:    fact = W'(W);
      2'd1:    fact = W'($clog2(W));
      2'd2:    fact = W'(1) << LogCapacity;
      default: fact = W'(LogCapacity);
    endcase
  end

  always_ff @(posedge clk_i) begin
    dispatch_q <= dispatch_i;
    if (advance_i) begin
      d_q  <= word_i.d;
      sa_o <= select_i.a_is_zero ? '0 : sa;
      m_o  <= (select_i.m_is_scalar || (select_i.masked && word_i.m != '0)) ? sm : '1;
      if (select_i.x_is_zero) x_o <= '0;
      else if (select_i.x_is_fact) x_o <= fact;
      else x_o <= word_i.x_is_immediate ? W'(signed'(word_i.imm)) : sx;
    end
  end

  for (genvar lane = 0; lane < W; lane++) begin : gen_lane
    logic [W-1:0] ua, ub;

    uwram_regfile #(
        .Width(W),
        .Ports(2)
    ) u_registers (
        .clk_i,
        .write_i     (zero_i || (ultra_write_i && m_o[lane])),
        .write_addr_i(zero_i ? zero_addr_i : d_q),
        .write_data_i(ultra_result_i[lane]),
        .read_addr_i ({word_i.a, word_i.b}),
        .read_data_o ({ua, ub})
    );

    always_ff @(posedge clk_i) begin
      if (advance_i) begin
        if (select_i.a_is_zero || select_i.a_is_lanes) begin
          ua_o[lane] <= select_i.a_is_lanes ? W'(lane) : '0;
        end else begin
          ua_o[lane] <= ua;
        end
        ub_o[lane] <= ub;
      end
    end
  end

  logic unused_word;
  assign unused_word = ^{word_i.opcode, word_i.y_is_ultra, word_i.imm};

endmodule

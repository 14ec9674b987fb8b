// Addition, subtraction, comparison and boolean operations on W lanes of W bits.
//
// Lane-wise results are combinational. A chained sum, over all W^2 bits, uses the same W adders
// twice: in the cycle of start_i they find which lanes generate or propagate a carry, a W-bit
// look-ahead turns that into each lane's carry-in, and the next cycle gives the sum. So no carry
// chain is longer than W bits. The operands must stay for both cycles.
module uwram_ultra_alu
  import uwram_datapath_pkg::*;
#(
    parameter int unsigned W = 16  // Lanes, and bits in a lane
) (
    input logic clk_i,
    input logic enable_i,  // Low makes the result zero, and the rest undefined
    input logic start_i,  // The operation's first cycle
    input ultra_op_t op_i,
    input logic [W-1:0][W-1:0] a_i,
    input logic [W-1:0][W-1:0] b_i,
    input logic [W-1:0] scalar_i,
    output logic [W-1:0][W-1:0] result_o,
    output logic [W-1:0][W-1:0] sum_o,  // The adders alone, for addresses
    output logic [W-1:0] at_least_o,  // With invert: a >= b, lane by lane
    output logic [W-1:0] equal_o  // With invert: a == b, lane by lane
);

  logic [W-1:0] carry_in, carry_q, generates, propagates;

  assign carry_in = op_i.chain ? (start_i ? '0 : carry_q) : {W{op_i.invert}};

  always_comb begin
    logic [W-1:0] a, b, bits;
    logic [W:0] sum;
    {a, b, bits, sum} = '0;
    result_o = '0;
    sum_o = 'x;
    generates = 'x;
    propagates = 'x;
    if (enable_i) begin
      for (int unsigned lane = 0; lane < W; lane++) begin
        a   = a_i[lane];
        b   = (op_i.broadcast ? scalar_i : b_i[lane]) ^ {W{op_i.invert}};
        sum = {1'b0, a} + {1'b0, b} + (W + 1)'(carry_in[lane]);
        unique case ((op_i.lane0_only && lane != 0) ? LogicZero : op_i.logic_op)
          LogicAnd: bits = a & b;
          LogicOr:  bits = a | b;
          LogicXor: bits = a ^ b;
          default:  bits = '0;
        endcase
        result_o[lane] = op_i.add ? sum[W-1:0] : bits;
        sum_o[lane] = sum[W-1:0];
        generates[lane] = sum[W];
        propagates[lane] = &(a ^ b);
      end
    end
  end

  // Adding (g | p) and g carries exactly as the lanes do, and the xor leaves only the carries.
  always_ff @(posedge clk_i) begin
    carry_q <= ((generates | propagates) + generates + W'(op_i.invert)) ^ propagates;
  end

  assign at_least_o = generates;
  assign equal_o    = propagates;

endmodule

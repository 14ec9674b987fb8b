// Counts the items in a queue. Both outputs come straight from flip-flops.
/* verilator lint_off TIMESCALEMOD */
module uwram_occupancy #(
    parameter  int unsigned Most = 16,               // The sender never exceeds this
    localparam int unsigned Bits = $clog2(Most + 1)
) (
    input  logic            clk_i,
    input  logic            rst_ni,
    input  logic            push_i,
    input  logic            pop_i,    // While empty, only together with push_i
    output logic [Bits-1:0] count_o,
    output logic            empty_o
);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      count_o <= '0;
      empty_o <= 1'b1;
    end else if (push_i != pop_i) begin
      count_o <= push_i ? count_o + 1'b1 : count_o - 1'b1;
      empty_o <= pop_i && count_o == Bits'(1);
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      NoUnderflow_A : assert (!(empty_o && pop_i && !push_i));
      NoOverflow_A : assert (!(count_o == Bits'(Most) && push_i && !pop_i));
    end
  end
`endif

endmodule

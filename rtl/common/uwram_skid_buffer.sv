// A valid/ready stage whose outputs, ready included, all come straight from flip-flops.
//
// One clock of latency and one item a clock. Costs two registers and one multiplexer a bit.
/* verilator lint_off TIMESCALEMOD */
module uwram_skid_buffer #(
    parameter int unsigned Width = 32  // Bits in an item
) (
    input  logic             clk_i,
    input  logic             rst_ni,
    input  logic             valid_i,
    output logic             ready_o,
    input  logic [Width-1:0] data_i,
    output logic             valid_o,
    input  logic             ready_i,
    output logic [Width-1:0] data_o
);

  // Holds the item that arrived as the output stalled; it is in use while ready_o is low.
  logic [Width-1:0] spare_q;
  logic             output_free;

  assign output_free = !valid_o || ready_i;

  always_ff @(posedge clk_i) begin
    if (ready_o) spare_q <= data_i;
    if (output_free) data_o <= ready_o ? data_i : spare_q;

    if (!rst_ni) begin
      valid_o <= 1'b0;
      ready_o <= 1'b1;
    end else begin
      if (output_free) valid_o <= valid_i || !ready_o;
      ready_o <= output_free || (ready_o && !valid_i);
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) SpareOnlyBehindOutput_A : assert (ready_o || valid_o);
  end
`endif

endmodule

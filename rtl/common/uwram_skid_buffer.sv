// A valid/ready stage whose outputs, ready included, all come straight from flip-flops.
//
// One clock of latency and one item a clock. Costs two registers and one multiplexer a bit.
//
//   data_i --+-------------+--> output register --> data_o
//            +--> spare ---+
/* verilator lint_off TIMESCALEMOD */
module uwram_skid_buffer #(
    parameter int unsigned Width = 32  // Bits in an item
) (
    input  logic             clk_i,
    input  logic             rst_ni,
    input  logic             valid_i,  // Offers an item
    output logic             ready_o,  // Takes it: the spare register is free
    input  logic [Width-1:0] data_i,   // The item offered
    output logic             valid_o,  // Stays, with data_o, until it is taken
    input  logic             ready_i,  // Takes the item at the output
    output logic [Width-1:0] data_o    // The oldest item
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
  /* verilator coverage_off */
  bit was_reset_q;
  bit stalled_q;
  logic [Width-1:0] offered_q;

  always_ff @(posedge clk_i) begin
    stalled_q <= rst_ni && valid_o && !ready_i;
    if (!ready_i) offered_q <= data_o;
    if (!rst_ni) was_reset_q <= 1'b1;
    else if (was_reset_q) begin
      SpareOnlyBehindOutput_A : assert (ready_o || valid_o);
      OutputHolds_A : assert (!stalled_q || (valid_o && data_o === offered_q));
    end
  end
  /* verilator coverage_on */
`endif

endmodule

// Sends a reply: its header, then the kept responses if it is ReplyDone, or else the description.
/* verilator lint_off TIMESCALEMOD */
module uwram_reply
  import uwram_link_pkg::*;
#(
    parameter int unsigned Divisor = 8  // Clocks in a bit
) (
    input  logic clk_i,
    input  logic rst_ni,
    output logic tx_o,

    input  logic   start_i,  // Only while busy_o is low
    input  reply_e kind_i,
    input  tag_t   tag_i,
    output logic   busy_o,

    input  logic     [47:0] description_i,
    input  address_t        length_i,
    output address_t        address_o,
    input  logic     [ 7:0] data_i
);

  logic [8*HeaderBytes-1:0] header_q;
  logic [  HeaderBytes-1:0] left_q;  // A one for each byte of the header still to go
  logic [7:0] kept_q, described_q, data_q;
  logic done_q, at_end_q, more_q, next;

  always_ff @(posedge clk_i) begin
    kept_q      <= data_i;
    described_q <= 8'(description_i >> {address_o[2:0], 3'b0});
    data_q      <= left_q[0] ? header_q[7:0] : done_q ? kept_q : described_q;
    at_end_q    <= done_q ? address_o == length_i : address_o[2:0] == 3'($bits(description_i) / 8);
    more_q      <= left_q[0] || !at_end_q;

    if (start_i) begin
      header_q  <= {tag_i, kind_i};
      left_q    <= '1;
      done_q    <= kind_i == ReplyDone;
      address_o <= '0;
    end else if (next) begin
      header_q <= header_q >> 8;
      left_q   <= left_q >> 1;
      if (!left_q[0]) address_o <= address_o + 1'b1;
    end
  end

  uwram_frame_tx #(
      .Divisor(Divisor)
  ) u_frame (
      .clk_i,
      .rst_ni,
      .start_i,
      .busy_o,
      .more_i(more_q),
      .data_i(data_q),
      .next_o(next),
      .tx_o
  );

endmodule

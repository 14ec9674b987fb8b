// Sends two updates and two sums to the stream engine, and prints the sums.
module consumer;
  import uwram_pkg::*;

  localparam logic [39:0] Commands[4] = '{
      {8'd7, CmdUpdate, 28'd1},
      {8'd5, CmdUpdate, 28'd3},
      {8'd0, CmdSum, 28'd2},
      {8'd0, CmdSum, 28'd3}
  };

  logic clk = 1'b0, rst_n = 1'b0, ready, valid, last;
  logic [ 2:0] sent = '0;
  logic [39:0] response;

  fenwick_stream #(
      .WordBits   (8),
      .LogCapacity(2)
  ) u_sums (
      .aclk         (clk),
      .aresetn      (rst_n),
      .s_axis_tdata (Commands[sent[1:0]]),
      .s_axis_tvalid(rst_n && sent < 4),
      .s_axis_tready(ready),
      .s_axis_tlast (sent >= 2),
      .m_axis_tdata (response),
      .m_axis_tvalid(valid),
      .m_axis_tready(1'b1),
      .m_axis_tlast (last)
  );

  always_ff @(posedge clk) begin
    rst_n <= 1'b1;
    if (rst_n && ready && sent < 4) sent <= sent + 1;
    if (rst_n && valid && last) $display("sum %0d is %0d", response[27:0], response[39:32]);
  end

  initial begin
    repeat (200) #1 clk = !clk;
    $finish;
  end

endmodule

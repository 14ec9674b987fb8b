// One level of the tree: a RAM that can be read, added to and written back in every clock.
//
//   clock 0   the row goes to the RAM
//   clock 1   the RAM's output goes straight to a flip-flop
//   clock 2   that word, or a newer one, goes to value_o
//   clock 3   the adder
//   clock 4   the write
//
// So a read misses the writes of the four commands before it, and each of those is forwarded. All
// but the newest of the candidates are held at zero by their flip-flops' reset, so that choosing
// among the five costs two 4-input LUTs a bit. Nothing here ever stalls.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_level #(
    parameter  int unsigned W        = 32,                            // Bits in a word
    parameter  int unsigned LogDepth = 8,                             // 2^LogDepth nodes
    parameter  bit          Zeroed   = 1'b0,                          // They power on as zero
    localparam int unsigned RowBits  = (LogDepth > 0) ? LogDepth : 1  // Bits in a row number
) (
    input logic clk_i,
    input logic armed_i, // Otherwise no write reaches the RAM

    // Clock 0
    input logic [RowBits-1:0] row_i,   // The command's node on this level
    input logic [        4:1] same_i,  // Bit d: the command d clocks earlier had this row
    input logic               keep_i,  // Otherwise value_o is zero
    input logic               write_i, // Store value_o + delta_i

    // Clock 3
    input  logic [W-1:0] delta_i,  // What a write adds to the node
    output logic [W-1:0] value_o   // The node, after all earlier commands
);

  // Bit or element k belongs to the command in clock k.
  logic [4:1] write_q;
  logic [4:1][RowBits-1:0] row_q;
  logic [2:1] keep_q, from1_q;

  logic [4:1] hit;
  logic from2_q, stale_q;
  logic [W-1:0] ram_data, stored_q, from4_q, from3_q, forwarded_q, sum, sum_q;

  assign hit = same_i & write_q;
  assign sum = value_o + delta_i;

  uwram_ram #(
      .Width   (W),
      .LogDepth(LogDepth),
      .Zeroed  (Zeroed)
  ) u_ram (
      .clk_i,
      .write_i     (write_q[4] && armed_i),
      .write_addr_i(row_q[4]),
      .write_data_i(sum_q),
      .read_i      (1'b1),
      .read_addr_i (row_i),
      .read_data_o (ram_data)
  );

  always_ff @(posedge clk_i) begin
    write_q     <= {write_q[3:1], write_i};
    row_q       <= {row_q[3:1], row_i};
    keep_q      <= {keep_q[1], keep_i};
    from1_q     <= {from1_q[1], hit[1]};
    from2_q     <= hit[2];
    stale_q     <= hit[4:2] != '0;

    from4_q     <= (hit[4] && !hit[3]) ? sum_q : '0;
    from3_q     <= hit[3] ? sum : '0;

    stored_q    <= stale_q ? '0 : ram_data;
    forwarded_q <= from2_q ? sum : from3_q | from4_q;

    if (!keep_q[2]) value_o <= '0;
    else value_o <= from1_q[2] ? sum : forwarded_q | stored_q;

    sum_q <= sum;
  end

`ifndef SYNTHESIS
  /* verilator coverage_off */
  bit [1:0] clocked_q;  // Two clocks replace what these registers held at power-on

  always_ff @(posedge clk_i) begin
    clocked_q <= {clocked_q[0], 1'b1};
    // The candidates are merged with an OR, so at most one of each pair may be other than zero.
    if (clocked_q[1]) begin
      OneOldWrite_A : assert ((|from3_q && |from4_q) !== 1'b1);
      StoredOrForwarded_A : assert ((|stored_q && |forwarded_q) !== 1'b1);
    end
  end
  /* verilator coverage_on */
`endif

endmodule

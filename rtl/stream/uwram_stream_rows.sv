// A RAM whose rows can be read, changed and written back in every clock.
//
//   clock 0   the row goes to the RAM, and is compared with those of the four commands before
//   clock 1   the RAM's output goes straight to a flip-flop; the newest copy of the row is chosen
//   clock 2   that copy goes to value_o
//   clock 3   the user makes next_i of it
//   clock 4   the write
//
// So a read misses the writes of the four commands before it, and each of those is forwarded. The
// candidates that are not chosen are held at zero by their flip-flops' reset, so that choosing among
// the five costs two 4-input LUTs a bit. Nothing here ever stalls.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_rows #(
    parameter  int unsigned Width    = 32,                            // Bits in a row
    parameter  int unsigned LogDepth = 8,                             // 2^LogDepth rows
    parameter  bit          Zeroed   = 1'b0,                          // They power on as zero
    localparam int unsigned RowBits  = (LogDepth > 0) ? LogDepth : 1  // Bits in a row's number
) (
    input logic clk_i,
    input logic armed_i, // Otherwise no write reaches the RAM

    // Clock 0
    input logic [RowBits-1:0] row_i,   // Which row
    input logic               keep_i,  // Otherwise value_o is zero
    input logic               write_i, // Store next_i

    // Clock 3
    output logic [Width-1:0] value_o,  // The row, after all earlier commands
    input  logic [Width-1:0] next_i    // What it becomes
);

  // Bit or element k belongs to the command in clock k.
  logic [4:1] write_q;
  logic [4:1][RowBits-1:0] row_q;
  logic [2:1] keep_q;

  // Bit d: the command d clocks before the one in clock 1 wrote its row.
  logic [4:1] hit_q;
  logic from1_q, fresh_q;
  logic [Width-1:0] ram_data, stored_q, from2_q, from3_q, from4_q, next_q, next_late_q;

  uwram_ram #(
      .Width   (Width),
      .LogDepth(LogDepth),
      .Zeroed  (Zeroed)
  ) u_ram (
      .clk_i,
      .write_i     (write_q[4] && armed_i),
      .write_addr_i(row_q[4]),
      .write_data_i(next_q),
      .read_i      (1'b1),
      .read_addr_i (row_i),
      .read_data_o (ram_data)
  );

  for (genvar d = 1; d <= 4; d++) begin : gen_hit
    always_ff @(posedge clk_i) hit_q[d] <= write_q[d] && (LogDepth == 0 || row_q[d] == row_i);
  end

  always_ff @(posedge clk_i) begin
    write_q  <= {write_q[3:1], write_i};
    row_q    <= {row_q[3:1], row_i};
    keep_q   <= {keep_q[1], keep_i};

    stored_q <= ram_data;
    fresh_q  <= hit_q == '0;
    from1_q  <= hit_q[1];
    from2_q  <= hit_q[2] ? next_i : '0;
    from3_q  <= (hit_q[3] && !hit_q[2]) ? next_q : '0;
    from4_q  <= (hit_q[4] && hit_q[3:2] == '0) ? next_late_q : '0;

    if (!keep_q[2]) value_o <= '0;
    else if (from1_q) value_o <= next_i;
    else value_o <= from2_q | from3_q | from4_q | (fresh_q ? stored_q : '0);

    next_q      <= next_i;
    next_late_q <= next_q;
  end

`ifndef SYNTHESIS
  /* verilator coverage_off */
  bit dropped_q, missed_q;

  always_ff @(posedge clk_i) begin
    dropped_q <= !keep_q[2];
    missed_q  <= hit_q == '0;
    if (dropped_q) ZeroUnlessKept_A : assert (value_o == '0);
    if (missed_q) ForwardsNothing_A : assert ((from2_q | from3_q | from4_q) == '0);
  end
  /* verilator coverage_on */
`endif

endmodule

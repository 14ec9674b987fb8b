// SPDX-License-Identifier: Apache-2.0
// A RAM whose rows can be read, changed and written back within one clock, for LowLatency.
//
//   clock 0   the row goes to a register: the RAM's own, if it is a block RAM
//   clock 1   the row is at value_o, the user makes next_i of it, and the edge stores that
//
// Up to 32 rows are read without a clock, as LUT RAM is, so a command sees the write before it.
// More rows want a block RAM, whose read shares its edge with that write. So one write is
// forwarded, for a flip-flop and a multiplexer on each bit of a row.
/* verilator lint_off TIMESCALEMOD */
module uwram_quick_rows #(
    parameter int unsigned Width    = 32,   // Bits in a row
    parameter int unsigned LogDepth = 8,    // 2^LogDepth rows: 2 or more
    parameter bit          Zeroed   = 1'b0  // They power on as zero
) (
    input logic clk_i,
    input logic armed_i, // Otherwise no write reaches the RAM

    // Clock 0
    input logic [LogDepth-1:0] row_i,   // Which row
    input logic                write_i, // Store next_i

    // Clock 1
    output logic [Width-1:0] value_o,  // The row, after all earlier commands
    input  logic [Width-1:0] next_i    // What it becomes
);

  localparam int unsigned MostLogLutRows = 5;

  logic [LogDepth-1:0] row_q;
  logic write_q, stores;

  always_ff @(posedge clk_i) {row_q, write_q} <= {row_i, write_i};

  assign stores = write_q && armed_i;

  if (LogDepth > MostLogLutRows) begin : gen_block
    logic [Width-1:0] stored, next_q;
    logic hit_q;

    uwram_ram #(
        .Width   (Width),
        .LogDepth(LogDepth),
        .Zeroed  (Zeroed)
    ) u_ram (
        .clk_i,
        .write_i     (stores),
        .write_addr_i(row_q),
        .write_data_i(next_i),
        .read_i      (1'b1),
        .read_addr_i (row_i),
        .read_data_o (stored)
    );

    always_ff @(posedge clk_i) {hit_q, next_q} <= {stores && row_i == row_q, next_i};

    assign value_o = hit_q ? next_q : stored;
  end else if (Zeroed) begin : gen_luts
    bit [Width-1:0] words[2**LogDepth];  // A `bit` starts at zero

    always_ff @(posedge clk_i) begin
      if (stores) words[row_q] <= next_i;
    end
    assign value_o = words[row_q];
  end else begin : gen_luts
    logic [Width-1:0] words[2**LogDepth];

    always_ff @(posedge clk_i) begin
      if (stores) words[row_q] <= next_i;
    end
    assign value_o = words[row_q];
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  bit follows_q;
  logic [Width-1:0] written_q;

  always_ff @(posedge clk_i) begin
    {follows_q, written_q} <= {stores && row_i == row_q, next_i};
    if (follows_q)
      SeesLastWrite_A :
      assert (value_o === written_q)
      else $error("a command missed the write of the one before it");
  end
  // synthesis translate_on
`endif

endmodule

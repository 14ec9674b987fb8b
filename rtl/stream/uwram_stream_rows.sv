// SPDX-License-Identifier: Apache-2.0
// A RAM whose rows can be read, changed and written back in every clock.
//
//   clock 0   the row goes to the RAM, and is compared with those of the four commands before
//   clock 1   the RAM's output goes straight to a flip-flop; the newest copy of the row is chosen
//   clock 2   that copy goes to value_o
//   clock 3   the user makes next_i of it
//   clock 4   the write
//
// So a read misses the writes of the four commands before it, and each of those is forwarded. The
// candidates that are not chosen are held at zero, so that choosing among the five costs three
// 4-input LUTs a bit, of which next_i passes only one. Nothing here ever stalls.
//
// The flip-flop after the RAM has no enable and no reset, so a block RAM's own output register can
// stand for it. More rows than one block can hold are split into banks, each with that flip-flop.
// There are at most 64 banks, so beyond that they grow.
/* verilator lint_off TIMESCALEMOD */
module uwram_stream_rows #(
    parameter int unsigned Width = 32,  // Bits in a row
    parameter int unsigned LogDepth = 8,  // 2^LogDepth rows
    parameter bit Zeroed = 1'b0,  // They power on as zero
    parameter int unsigned LogBankRows = 14,  // A bank has 2^LogBankRows rows
    localparam int unsigned RowBits = (LogDepth > 0) ? LogDepth : 1  // Bits in a row's number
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

  localparam int unsigned Excess = (LogDepth > LogBankRows) ? LogDepth - LogBankRows : 0;
  localparam int unsigned LogBanks = (Excess < 6) ? Excess : 6;
  localparam int unsigned LogBankDepth = LogDepth - LogBanks;
  localparam int unsigned BankRowBits = (LogBankDepth > 0) ? LogBankDepth : 1;
  localparam int unsigned Banks = 2 ** LogBanks;

  // Bit or element k belongs to the command in clock k. Rows move one by one, as in uwram_delay.
  logic [4:1] write_q;
  /* verilator lint_off SPLITVAR */
  logic [4:1][RowBits-1:0] row_q  /* verilator split_var */;
  /* verilator lint_on SPLITVAR */

  // Bit d: the command d clocks before the one in clock 1 wrote its row.
  logic [4:1] hit_q;
  logic keep_q, from1_q;
  logic [Width-1:0] stored, from2_q, older_q, next_q, next_late_q;

  // Bit or element b belongs to bank b.
  logic [Banks-1:0] fresh_q, stores_q;
  logic [Banks-1:0][Width-1:0] stored_q;

  function automatic logic in_bank(logic [RowBits-1:0] row, logic [RowBits-1:0] bank);
    return Banks == 1 || row >> LogBankDepth == bank;
  endfunction

  for (genvar bank = 0; bank < Banks; bank++) begin : gen_bank
    logic [Width-1:0] ram_data;

    uwram_ram #(
        .Width   (Width),
        .LogDepth(LogBankDepth),
        .Zeroed  (Zeroed)
    ) u_ram (
        .clk_i,
        .write_i     (stores_q[bank] && armed_i),
        .write_addr_i(row_q[4][BankRowBits-1:0]),
        .write_data_i(next_q),
        .read_i      (1'b1),
        .read_addr_i (row_i[BankRowBits-1:0]),
        .read_data_o (ram_data)
    );

    always_ff @(posedge clk_i) begin
      stored_q[bank] <= ram_data;
      stores_q[bank] <= write_q[3] && in_bank(row_q[3], RowBits'(bank));
      fresh_q[bank]  <= keep_q && hit_q == '0 && in_bank(row_q[1], RowBits'(bank));
    end
  end

  logic [4:1] same_row;

  assign same_row = {row_q[4] == row_i, row_q[3] == row_i, row_q[2] == row_i, row_q[1] == row_i};

  logic from3, from4;

  assign from3 = keep_q && hit_q[3:2] == 2'b10;
  assign from4 = keep_q && hit_q[4:2] == 3'b100;

  always_comb begin
    stored = '0;
    for (int unsigned bank = 0; bank < Banks; bank++) begin
      stored |= stored_q[bank] & {Width{fresh_q[bank]}};
    end
  end

  always_ff @(posedge clk_i) begin
    write_q     <= {write_q[3:1], write_i};
    hit_q       <= (LogDepth == 0) ? write_q : write_q & same_row;
    row_q[1]    <= row_i;
    row_q[2]    <= row_q[1];
    row_q[3]    <= row_q[2];
    row_q[4]    <= row_q[3];
    keep_q      <= keep_i;

    from1_q     <= keep_q && hit_q[1];
    from2_q     <= (keep_q && hit_q[2]) ? next_i : '0;
    older_q     <= (next_q & {Width{from3}}) | (next_late_q & {Width{from4}});

    value_o     <= from1_q ? next_i : from2_q | older_q | stored;

    next_q      <= next_i;
    next_late_q <= next_q;
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  bit dropped_q, dropped_late_q, missed_q;

  // For a waveform: the row that value_o is of.
  /* verilator lint_off UNUSEDSIGNAL */
  logic [RowBits-1:0] value_row;
  /* verilator lint_on UNUSEDSIGNAL */

  assign value_row = row_q[3];

  // These are masks, because a simulator would mispredict an `if` in every other clock.
  always_ff @(posedge clk_i) begin
    dropped_q      <= !keep_q;
    dropped_late_q <= dropped_q;
    missed_q       <= hit_q == '0;
    ZeroUnlessKept_A :
    assert ((value_o & {Width{dropped_late_q}}) == '0)
    else $error("a value that is not kept is not zero");
    ForwardsNothing_A :
    assert (((from2_q | older_q) & {Width{missed_q}}) == '0)
    else $error("a row was forwarded that no earlier command wrote");
  end
  // synthesis translate_on
`endif

endmodule

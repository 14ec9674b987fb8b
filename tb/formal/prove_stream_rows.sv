// uwram_stream_rows, with its real RAM, behaves as a plain memory for any one row: see formal_row.
// It is proved at once for each LogDepth from Least to Most, in steps of Step.
module prove_stream_rows #(
    parameter int unsigned Width = 32,
    parameter int unsigned Least = 0,
    parameter int unsigned Most  = 12,
    parameter int unsigned Step  = 4
) (
    input logic             clk_i,
    input logic [ Most-1:0] row_i,
    input logic             keep_i,
    input logic             write_i,
    input logic [Width-1:0] next_i
);

  logic [Most-1:0] followed_q;

  always_ff @(posedge clk_i) followed_q <= followed_q;

  for (genvar depth = Least; depth <= Most; depth += Step) begin : gen_depth
    localparam int unsigned RowBits = (depth > 0) ? depth : 1;
    localparam int unsigned LogBankDepth = (depth > 14) ? 14 : depth;

    logic [RowBits-1:0] row, followed;
    logic [Width-1:0] value, stored, stored_q;
    logic holds, known;
    logic known_q = 1'b0;

    assign row      = (depth > 0) ? RowBits'(row_i) : '0;
    assign followed = (depth > 0) ? RowBits'(followed_q) : '0;

    uwram_stream_rows #(
        .Width   (Width),
        .LogDepth(depth)
    ) dut (
        .clk_i,
        .armed_i(1'b1),
        .row_i  (row),
        .keep_i,
        .write_i,
        .value_o(value),
        .next_i
    );

    formal_row #(
        .Width  (Width),
        .RowBits(RowBits)
    ) u_row (
        .clk_i,
        .followed_i(followed),
        .row_i     (row),
        .keep_i,
        .write_i,
        .value_i   (value),
        .next_i,
        .holds_o   (holds),
        .known_o   (known),
        .stored_o  (stored)
    );

    always_ff @(posedge clk_i) {known_q, stored_q} <= {known, stored};

    always_comb begin
      PlainMemory_A : assert (holds);

      FromRam_C : cover (known && u_row.mine_q[3] && value != '0 && dut.write_q == '0);
    end

    for (genvar bank = 0; bank < 2 ** (depth - LogBankDepth); bank++) begin : gen_bank
      logic [Width-1:0] word;

      if (depth == 0) begin : gen_word
        assign word = dut.gen_bank[bank].u_ram.stored;
      end else begin : gen_array
        assign word = dut.gen_bank[bank].u_ram.gen_array.words[followed[LogBankDepth-1:0]];
      end

      always_comb begin
        if (known_q && followed >> LogBankDepth == bank) InRam_L : assert (word == stored_q);
      end
    end
  end

endmodule

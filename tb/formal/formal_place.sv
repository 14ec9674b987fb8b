// Where the banks keep an address, as decoded by the RTL's own banks.
module formal_place
  import uwram_bank_pkg::*;
#(
    parameter  int unsigned LogCapacity = 20,
    parameter  int unsigned LogRadix    = 1,
    localparam int unsigned Banks       = bank_count(LogCapacity, LogRadix)
) (
    input  logic                   clk_i,
    input  logic [  LogCapacity:0] addr_i,
    output logic [      Banks-1:0] banks_o,       // Those that claim it on the word port
    output logic [      Banks-1:0] lane_banks_o,  // Those that claim it on the lane port
    output logic [LogCapacity-1:0] row_o
);

  logic [LogCapacity:0][1:0] lanes;
  logic [Banks-1:0][LogCapacity-1:0] rows;

  for (genvar i = 0; i <= LogCapacity; i++) begin : gen_bit
    assign lanes[i] = {2{addr_i[i]}};
  end

  for (genvar bank = 0; bank < Banks; bank++) begin : gen_bank
    localparam int unsigned SuffixBits = suffix_bits(LogCapacity, LogRadix, bank);
    localparam bit HasRows = SuffixBits < LogCapacity;  // A one-word RAM ignores its address

    uwram_bank #(
        .W(2),
        .LogCapacity(LogCapacity),
        .SuffixBits(SuffixBits),
        .Suffix(suffix(LogCapacity, LogRadix, bank))
    ) u_bank (
        .clk_i,
        .cancel_i(1'b0),
        .start_i(1'b1),
        .start_mask_i('1),
        .start_addr_i(lanes),
        .lane_write_i(1'b0),
        .lane_addr_i(lanes),
        .busy_o(),
        .served_o(),
        .winner_o(),
        .lane_data_i('0),
        .word_write_i(1'b0),
        .word_everywhere_i(1'b0),
        .word_addr_i(addr_i),
        .word_data_i('0),
        .word_o(),
        .data_o()
    );

    assign banks_o[bank] = u_bank.word_is_here;
    assign lane_banks_o[bank] = u_bank.is_here[0];
    assign rows[bank] = LogCapacity'(u_bank.word_row) & {LogCapacity{HasRows && banks_o[bank]}};
  end

  always_comb begin
    row_o = '0;
    for (int unsigned bank = 0; bank < Banks; bank++) row_o |= rows[bank];
  end

endmodule

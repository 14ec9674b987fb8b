// Fills the program memory: from the boot ROM after reset, then from the host's `load` commands.
//
// Copying the ROM at each reset means that reset always gives a working machine, even in the
// middle of a load, and that nothing depends on the power-on contents of a RAM.
/* verilator lint_off TIMESCALEMOD */
module uwram_loader
  import uwram_core_pkg::*;
#(
    parameter bit HasMultiplier = 1'b0,  // These two choose the boot program
    parameter bit HasScan       = 1'b1
) (
    input logic clk_i,
    input logic rst_ni,

    output logic booted_o,

    input  logic        load_i,
    input  logic        first_i,  // This half begins a new program
    input  logic [23:0] half_i,   // Low half, then high half
    output logic        full_o,   // There is no room for this half

    output logic         write_o,
    output pc_t          length_o,
    output instruction_t word_o
);

  instruction_t rom_word;
  logic rom_last, rom_valid_q, have_low_q;
  logic [23:0] low_q;

  uwram_boot_rom #(
      .HasMultiplier(HasMultiplier),
      .HasScan      (HasScan)
  ) u_rom (
      .clk_i,
      .addr_i(TargetBits'(length_o) + TargetBits'(rom_valid_q)),
      .word_o(rom_word),
      .last_o(rom_last)
  );

  assign full_o  = length_o[TargetBits] && !first_i;
  assign write_o = booted_o ? load_i && have_low_q && !first_i : rom_valid_q;
  assign word_o  = booted_o ? {half_i, low_q} : rom_word;

  always_ff @(posedge clk_i) begin
    if (load_i) low_q <= half_i;

    if (!rst_ni) begin
      booted_o    <= 1'b0;
      rom_valid_q <= 1'b0;
      have_low_q  <= 1'b0;
      length_o    <= '0;
    end else begin
      rom_valid_q <= 1'b1;
      if (rom_valid_q && rom_last) booted_o <= 1'b1;
      if (load_i && !full_o) have_low_q <= first_i || !have_low_q;
      if (load_i && first_i) length_o <= '0;
      else if (write_o) length_o <= length_o + 1'b1;
    end
  end

endmodule

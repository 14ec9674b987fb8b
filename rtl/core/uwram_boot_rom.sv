// The program that the core loads after reset: the `tuned` microcode of its instruction set.
// Latency: one clock.
// Written by `make generate` from sw/microcode/; do not edit.
module uwram_boot_rom #(
    parameter bit HasMultiplier = 1'b0,  // Without HasScan, selects the multiply set's program.
    parameter bit HasScan = 1'b1  // Selects the scan set's program.
) (
    input logic clk_i,
    input logic [9:0] addr_i,  // Words past the image read as zero.
    output logic [47:0] word_o,  // The word at the previous clock's address.
    output logic last_o  // That word is the image's final one.
);

  if (HasScan) begin : gen_scan
    // This set has no built-in program: the core halts until one is loaded.
    always_ff @(posedge clk_i) begin
      last_o <= addr_i == 10'd0;
      case (addr_i)
        10'd0: word_o <= 48'h6c0000000000;  // halt
        default: word_o <= '0;
      endcase
    end
  end else if (HasMultiplier) begin : gen_multiply
    // This set has no built-in program: the core halts until one is loaded.
    always_ff @(posedge clk_i) begin
      last_o <= addr_i == 10'd0;
      case (addr_i)
        10'd0: word_o <= 48'h6c0000000000;  // halt
        default: word_o <= '0;
      endcase
    end
  end else begin : gen_restricted
    // This set has no built-in program: the core halts until one is loaded.
    always_ff @(posedge clk_i) begin
      last_o <= addr_i == 10'd0;
      case (addr_i)
        10'd0: word_o <= 48'h6c0000000000;  // halt
        default: word_o <= '0;
      endcase
    end
  end

endmodule

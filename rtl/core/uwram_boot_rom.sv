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

  // verilog_format: off
  if (HasScan) begin : gen_scan
    always_ff @(posedge clk_i) begin
      last_o <= addr_i == 10'd81;
      case (addr_i)
        10'd0: word_o <= 48'h290000000000;  // fact s4, width
        10'd1: word_o <= 48'h28c000000002;  // fact s3, capacity
        10'd2: word_o <= 48'h118001ffffff;  // or s6, s0, -1
        10'd3: word_o <= 48'h059800000006;  // add s6, s6, s6
        10'd4: word_o <= 48'hba2019000001;  // ladd u8, u8, 1 if s6
        10'd5: word_o <= 48'hba665a000000;  // ladd u9, u9, u9 if s6
        10'd6: word_o <= 48'hc66419000001;  // lor u9, u9, 1 if s6
        10'd7: word_o <= 48'h381800000003;  // bne s6, s0, 3
        10'd8: word_o <= 48'h8a8240000000;  // unot u10, u9
        10'd9: word_o <= 48'h58000000000f;  // on sum, 15
        10'd10: word_o <= 48'h584000000015;  // on update, 21
        10'd11: word_o <= 48'h58800000001e;  // on access, 30
        10'd12: word_o <= 48'h590000000029;  // on clear, 41
        10'd13: word_o <= 48'h59400000003b;  // on build, 59
        10'd14: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd15: word_o <= 48'h3c0c04000039;  // bltu s3, s1, 57
        10'd16: word_o <= 48'hc02800000001;  // land u0, u10, s1
        10'd17: word_o <= 48'hf08005000000;  // lgather u2, [u0] if s1
        10'd18: word_o <= 48'hec8804000000;  // total s2, u2 if s1
        10'd19: word_o <= 48'h600800000000;  // reply s2
        10'd20: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd21: word_o <= 48'h084401000001;  // sub s1, s1, 1
        10'd22: word_o <= 48'h40040c000039;  // bgeu s1, s3, 57
        10'd23: word_o <= 48'hc46400000001;  // lor u1, u9, s1
        10'd24: word_o <= 48'hd98400000003;  // lltu s6, u1, s3
        10'd25: word_o <= 48'hf08419000001;  // lgather u2, [u1 + 1] if s6
        10'd26: word_o <= 48'hb88800000002;  // ladd u2, u2, s2
        10'd27: word_o <= 48'hf40499000001;  // lscatter u2, [u1 + 1] if s6
        10'd28: word_o <= 48'h600000000000;  // reply s0
        10'd29: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd30: word_o <= 48'h094401000001;  // sub s5, s1, 1
        10'd31: word_o <= 48'h40140c000039;  // bgeu s5, s3, 57
        10'd32: word_o <= 48'h199400000001;  // andn s6, s5, s1
        10'd33: word_o <= 48'hf0a818000001;  // lgather u2, [u10 + s1] if s6
        10'd34: word_o <= 48'hed4818000000;  // total s5, u2 if s6
        10'd35: word_o <= 48'h2c8401000000;  // ld s2, [s1]
        10'd36: word_o <= 48'h088800000005;  // sub s2, s2, s5
        10'd37: word_o <= 48'h600800000000;  // reply s2
        10'd38: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd39: word_o <= 48'h600000000000;  // reply s0
        10'd40: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd41: word_o <= 48'h294000000002;  // fact s5, capacity
        10'd42: word_o <= 48'h3c1404000039;  // bltu s5, s1, 57
        10'd43: word_o <= 48'h10c000000005;  // or s3, s0, s5
        10'd44: word_o <= 48'h34040000002e;  // beq s1, s0, 46
        10'd45: word_o <= 48'h10c000000001;  // or s3, s0, s1
        10'd46: word_o <= 48'h9c8001000000;  // uset u2, 0
        10'd47: word_o <= 48'h044c01000001;  // add s1, s3, 1
        10'd48: word_o <= 48'h3c0410000035;  // bltu s1, s4, 53
        10'd49: word_o <= 48'h084400000004;  // sub s1, s1, s4
        10'd50: word_o <= 48'ha80080000001;  // ust u2, [s1]
        10'd51: word_o <= 48'h400410000031;  // bgeu s1, s4, 49
        10'd52: word_o <= 48'h340400000027;  // beq s1, s0, 39
        10'd53: word_o <= 48'h084401000001;  // sub s1, s1, 1
        10'd54: word_o <= 48'h300401000000;  // st s0, [s1]
        10'd55: word_o <= 48'h380400000035;  // bne s1, s0, 53
        10'd56: word_o <= 48'h4c0000000027;  // jmp 39
        10'd57: word_o <= 48'h680000000001;  // refuse out_of_range
        10'd58: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd59: word_o <= 48'h134001000001;  // or s13, s0, 1
        10'd60: word_o <= 48'hb86001000001;  // ladd u1, u8, 1
        10'd61: word_o <= 48'h13c000000004;  // or s15, s0, s4
        10'd62: word_o <= 48'h108000000003;  // or s2, s0, s3
        10'd63: word_o <= 48'h208801000001;  // shr s2, s2, 1
        10'd64: word_o <= 48'h340800000050;  // beq s2, s0, 80
        10'd65: word_o <= 48'hb84442000000;  // ladd u1, u1, u1
        10'd66: word_o <= 48'h07fc0000000f;  // add s15, s15, s15
        10'd67: word_o <= 48'h138001000000;  // or s14, s0, 0
        10'd68: word_o <= 48'h104000000002;  // or s1, s0, s2
        10'd69: word_o <= 48'hd9a000000001;  // lltu s6, u8, s1
        10'd70: word_o <= 48'h09780000000d;  // sub s5, s14, s13
        10'd71: word_o <= 48'hf00418000005;  // lgather u0, [u1 + s5] if s6
        10'd72: word_o <= 48'hf0841800000e;  // lgather u2, [u1 + s14] if s6
        10'd73: word_o <= 48'hb88802000000;  // ladd u2, u2, u0
        10'd74: word_o <= 48'hf4049800000e;  // lscatter u2, [u1 + s14] if s6
        10'd75: word_o <= 48'h07b80000000f;  // add s14, s14, s15
        10'd76: word_o <= 48'h084400000004;  // sub s1, s1, s4
        10'd77: word_o <= 48'h440004000045;  // blt s0, s1, 69
        10'd78: word_o <= 48'h07740000000d;  // add s13, s13, s13
        10'd79: word_o <= 48'h4c000000003f;  // jmp 63
        10'd80: word_o <= 48'h600000000000;  // reply s0
        10'd81: word_o <= 48'h5c8400000000;  // recv s1, s2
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
  // verilog_format: on

endmodule

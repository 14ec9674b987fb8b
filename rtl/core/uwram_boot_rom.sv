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
      last_o <= addr_i == 10'd142;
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
        10'd9: word_o <= 48'h500000000049;  // call 73
        10'd10: word_o <= 48'h50000000005e;  // call 94
        10'd11: word_o <= 48'h580000000012;  // on sum, 18
        10'd12: word_o <= 48'h584000000018;  // on update, 24
        10'd13: word_o <= 48'h588000000021;  // on access, 33
        10'd14: word_o <= 48'h58c00000002d;  // on select, 45
        10'd15: word_o <= 48'h590000000066;  // on clear, 102
        10'd16: word_o <= 48'h594000000078;  // on build, 120
        10'd17: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd18: word_o <= 48'h3c0c04000076;  // bltu s3, s1, 118
        10'd19: word_o <= 48'hc02800000001;  // land u0, u10, s1
        10'd20: word_o <= 48'hf08005000000;  // lgather u2, [u0] if s1
        10'd21: word_o <= 48'hec8804000000;  // total s2, u2 if s1
        10'd22: word_o <= 48'h600800000000;  // reply s2
        10'd23: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd24: word_o <= 48'h084401000001;  // sub s1, s1, 1
        10'd25: word_o <= 48'h40040c000076;  // bgeu s1, s3, 118
        10'd26: word_o <= 48'hc46400000001;  // lor u1, u9, s1
        10'd27: word_o <= 48'hd98400000003;  // lltu s6, u1, s3
        10'd28: word_o <= 48'hf08419000001;  // lgather u2, [u1 + 1] if s6
        10'd29: word_o <= 48'hb88800000002;  // ladd u2, u2, s2
        10'd30: word_o <= 48'hf40499000001;  // lscatter u2, [u1 + 1] if s6
        10'd31: word_o <= 48'h600000000000;  // reply s0
        10'd32: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd33: word_o <= 48'h094401000001;  // sub s5, s1, 1
        10'd34: word_o <= 48'h40140c000076;  // bgeu s5, s3, 118
        10'd35: word_o <= 48'h199400000001;  // andn s6, s5, s1
        10'd36: word_o <= 48'hf0a818000001;  // lgather u2, [u10 + s1] if s6
        10'd37: word_o <= 48'hed4818000000;  // total s5, u2 if s6
        10'd38: word_o <= 48'h2c8401000000;  // ld s2, [s1]
        10'd39: word_o <= 48'h088800000005;  // sub s2, s2, s5
        10'd40: word_o <= 48'h600800000000;  // reply s2
        10'd41: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd42: word_o <= 48'h50000000005e;  // call 94
        10'd43: word_o <= 48'h600000000000;  // reply s0
        10'd44: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd45: word_o <= 48'h104001ffffff;  // or s1, s0, -1
        10'd46: word_o <= 48'h9c8001000000;  // uset u2, 0
        10'd47: word_o <= 48'h13400000000c;  // or s13, s0, s12
        10'd48: word_o <= 48'h2d6c01000000;  // ld s5, [s11]
        10'd49: word_o <= 48'h3c1408000044;  // bltu s5, s2, 68
        10'd50: word_o <= 48'h8c6c0000000d;  // ushl u1, u11, s13
        10'd51: word_o <= 48'hb84400000001;  // ladd u1, u1, s1
        10'd52: word_o <= 48'hd98424000003;  // lltu s6, u1, s3 if s9
        10'd53: word_o <= 48'hf08419000001;  // lgather u2, [u1 + 1] if s6
        10'd54: word_o <= 48'hbcb0a2000000;  // lsub u2, u12, u2 if s8
        10'd55: word_o <= 48'he88800000000;  // scan u2, u2
        10'd56: word_o <= 48'h0d9800000007;  // and s6, s6, s7
        10'd57: word_o <= 48'hd98818000002;  // lltu s6, u2, s2 if s6
        10'd58: word_o <= 48'he55800000000;  // msb s5, s6
        10'd59: word_o <= 48'h988800000005;  // udown u2, u2, s5
        10'd60: word_o <= 48'he04400000005;  // lane s1, u1, s5
        10'd61: word_o <= 48'h0b740000000a;  // sub s13, s13, s10
        10'd62: word_o <= 48'h483400000032;  // bge s13, s0, 50
        10'd63: word_o <= 48'h044401000002;  // add s1, s1, 2
        10'd64: word_o <= 48'h3c0c04000047;  // bltu s3, s1, 71
        10'd65: word_o <= 48'ha08800000000;  // uget s2, u2
        10'd66: word_o <= 48'h640804000000;  // found s2, s1
        10'd67: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd68: word_o <= 48'h086c01000001;  // sub s1, s11, 1
        10'd69: word_o <= 48'h9c8000000005;  // uset u2, s5
        10'd70: word_o <= 48'h382c0c000032;  // bne s11, s3, 50
        10'd71: word_o <= 48'h680000000002;  // refuse not_found
        10'd72: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd73: word_o <= 48'h2a8000000001;  // fact s10, log_width
        10'd74: word_o <= 48'h0aa801000001;  // sub s10, s10, 1
        10'd75: word_o <= 48'h118001000002;  // or s6, s0, 2
        10'd76: word_o <= 48'h104001000001;  // or s1, s0, 1
        10'd77: word_o <= 48'h114001000001;  // or s5, s0, 1
        10'd78: word_o <= 48'h0c8400000005;  // and s2, s1, s5
        10'd79: word_o <= 48'h380800000056;  // bne s2, s0, 86
        10'd80: word_o <= 48'h088400000005;  // sub s2, s1, s5
        10'd81: word_o <= 48'hcec018000002;  // bcast u11, s2 if s6
        10'd82: word_o <= 48'h122000000006;  // or s8, s8, s6
        10'd83: word_o <= 48'h059800000006;  // add s6, s6, s6
        10'd84: word_o <= 48'h055400000005;  // add s5, s5, s5
        10'd85: word_o <= 48'h4c000000004e;  // jmp 78
        10'd86: word_o <= 48'hcec018000001;  // bcast u11, s1 if s6
        10'd87: word_o <= 48'h11dc00000006;  // or s7, s7, s6
        10'd88: word_o <= 48'h059800000006;  // add s6, s6, s6
        10'd89: word_o <= 48'h044401000001;  // add s1, s1, 1
        10'd90: word_o <= 48'h054400000001;  // add s5, s1, s1
        10'd91: word_o <= 48'h3c141000004d;  // bltu s5, s4, 77
        10'd92: word_o <= 48'h125c00000008;  // or s9, s7, s8
        10'd93: word_o <= 48'h540000000000;  // ret
        10'd94: word_o <= 48'he54c00000000;  // msb s5, s3
        10'd95: word_o <= 48'h12c001000001;  // or s11, s0, 1
        10'd96: word_o <= 48'h1eec00000005;  // shl s11, s11, s5
        10'd97: word_o <= 48'h104001000000;  // or s1, s0, 0
        10'd98: word_o <= 48'h130000000001;  // or s12, s0, s1
        10'd99: word_o <= 48'h04440000000a;  // add s1, s1, s10
        10'd100: word_o <= 48'h3c0414000062;  // bltu s1, s5, 98
        10'd101: word_o <= 48'h540000000000;  // ret
        10'd102: word_o <= 48'h294000000002;  // fact s5, capacity
        10'd103: word_o <= 48'h3c1404000076;  // bltu s5, s1, 118
        10'd104: word_o <= 48'h10c000000005;  // or s3, s0, s5
        10'd105: word_o <= 48'h34040000006b;  // beq s1, s0, 107
        10'd106: word_o <= 48'h10c000000001;  // or s3, s0, s1
        10'd107: word_o <= 48'h9c8001000000;  // uset u2, 0
        10'd108: word_o <= 48'h044c01000001;  // add s1, s3, 1
        10'd109: word_o <= 48'h3c0410000072;  // bltu s1, s4, 114
        10'd110: word_o <= 48'h084400000004;  // sub s1, s1, s4
        10'd111: word_o <= 48'ha80080000001;  // ust u2, [s1]
        10'd112: word_o <= 48'h40041000006e;  // bgeu s1, s4, 110
        10'd113: word_o <= 48'h34040000002a;  // beq s1, s0, 42
        10'd114: word_o <= 48'h084401000001;  // sub s1, s1, 1
        10'd115: word_o <= 48'h300401000000;  // st s0, [s1]
        10'd116: word_o <= 48'h380400000072;  // bne s1, s0, 114
        10'd117: word_o <= 48'h4c000000002a;  // jmp 42
        10'd118: word_o <= 48'h680000000001;  // refuse out_of_range
        10'd119: word_o <= 48'h5c8400000000;  // recv s1, s2
        10'd120: word_o <= 48'h134001000001;  // or s13, s0, 1
        10'd121: word_o <= 48'hb86001000001;  // ladd u1, u8, 1
        10'd122: word_o <= 48'h13c000000004;  // or s15, s0, s4
        10'd123: word_o <= 48'h108000000003;  // or s2, s0, s3
        10'd124: word_o <= 48'h208801000001;  // shr s2, s2, 1
        10'd125: word_o <= 48'h34080000008d;  // beq s2, s0, 141
        10'd126: word_o <= 48'hb84442000000;  // ladd u1, u1, u1
        10'd127: word_o <= 48'h07fc0000000f;  // add s15, s15, s15
        10'd128: word_o <= 48'h138001000000;  // or s14, s0, 0
        10'd129: word_o <= 48'h104000000002;  // or s1, s0, s2
        10'd130: word_o <= 48'hd9a000000001;  // lltu s6, u8, s1
        10'd131: word_o <= 48'h09780000000d;  // sub s5, s14, s13
        10'd132: word_o <= 48'hf00418000005;  // lgather u0, [u1 + s5] if s6
        10'd133: word_o <= 48'hf0841800000e;  // lgather u2, [u1 + s14] if s6
        10'd134: word_o <= 48'hb88802000000;  // ladd u2, u2, u0
        10'd135: word_o <= 48'hf4049800000e;  // lscatter u2, [u1 + s14] if s6
        10'd136: word_o <= 48'h07b80000000f;  // add s14, s14, s15
        10'd137: word_o <= 48'h084400000004;  // sub s1, s1, s4
        10'd138: word_o <= 48'h440004000082;  // blt s0, s1, 130
        10'd139: word_o <= 48'h07740000000d;  // add s13, s13, s13
        10'd140: word_o <= 48'h4c000000007c;  // jmp 124
        10'd141: word_o <= 48'h600000000000;  // reply s0
        10'd142: word_o <= 48'h5c8400000000;  // recv s1, s2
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

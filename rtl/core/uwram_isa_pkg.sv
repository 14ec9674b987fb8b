// The core's opcodes and limits.
// Written by `make generate` from sw/src/isa/table.cpp; do not edit.
/* verilator lint_off TIMESCALEMOD */
package uwram_isa_pkg;

  // A design that takes only some of the modules uses only some of these.
  /* verilator lint_off UNUSEDPARAM */
  localparam int unsigned ProgramWords = 1024;
  localparam int unsigned CallDepth = 4;
  localparam int unsigned RegisterCount = 16;
  localparam int unsigned InstructionBits = 48;
  /* verilator lint_on UNUSEDPARAM */

  typedef enum logic [5:0] {
    OpIllegal = 6'd0,
    OpAdd = 6'd1,
    OpSub = 6'd2,
    OpAnd = 6'd3,
    OpOr = 6'd4,
    OpXor = 6'd5,
    OpAndn = 6'd6,
    OpShl = 6'd7,
    OpShr = 6'd8,
    OpMul = 6'd9,
    OpFact = 6'd10,
    OpLd = 6'd11,
    OpSt = 6'd12,
    OpBeq = 6'd13,
    OpBne = 6'd14,
    OpBltu = 6'd15,
    OpBgeu = 6'd16,
    OpBlt = 6'd17,
    OpBge = 6'd18,
    OpJmp = 6'd19,
    OpCall = 6'd20,
    OpRet = 6'd21,
    OpOn = 6'd22,
    OpRecv = 6'd23,
    OpReply = 6'd24,
    OpFound = 6'd25,
    OpRefuse = 6'd26,
    OpHalt = 6'd27,
    OpUadd = 6'd28,
    OpUsub = 6'd29,
    OpUand = 6'd30,
    OpUor = 6'd31,
    OpUxor = 6'd32,
    OpUandn = 6'd33,
    OpUnot = 6'd34,
    OpUshl = 6'd35,
    OpUshr = 6'd36,
    OpUup = 6'd37,
    OpUdown = 6'd38,
    OpUset = 6'd39,
    OpUget = 6'd40,
    OpUld = 6'd41,
    OpUst = 6'd42,
    OpGather = 6'd43,
    OpScatter = 6'd44,
    OpUmul = 6'd45,
    OpLadd = 6'd46,
    OpLsub = 6'd47,
    OpLand = 6'd48,
    OpLor = 6'd49,
    OpLxor = 6'd50,
    OpBcast = 6'd51,
    OpLeq = 6'd52,
    OpLne = 6'd53,
    OpLltu = 6'd54,
    OpLgeu = 6'd55,
    OpLane = 6'd56,
    OpMsb = 6'd57,
    OpScan = 6'd58,
    OpTotal = 6'd59,
    OpLgather = 6'd60,
    OpLscatter = 6'd61
  } opcode_e;

  // Whether a core with these options has the instruction.
  function automatic logic is_legal(logic [5:0] opcode, logic has_multiplier, logic has_scan);
    case (opcode)
      OpAdd: return 1'b1;
      OpSub: return 1'b1;
      OpAnd: return 1'b1;
      OpOr: return 1'b1;
      OpXor: return 1'b1;
      OpAndn: return 1'b1;
      OpShl: return 1'b1;
      OpShr: return 1'b1;
      OpMul: return 1'b1;
      OpFact: return 1'b1;
      OpLd: return 1'b1;
      OpSt: return 1'b1;
      OpBeq: return 1'b1;
      OpBne: return 1'b1;
      OpBltu: return 1'b1;
      OpBgeu: return 1'b1;
      OpBlt: return 1'b1;
      OpBge: return 1'b1;
      OpJmp: return 1'b1;
      OpCall: return 1'b1;
      OpRet: return 1'b1;
      OpOn: return 1'b1;
      OpRecv: return 1'b1;
      OpReply: return 1'b1;
      OpFound: return 1'b1;
      OpRefuse: return 1'b1;
      OpHalt: return 1'b1;
      OpUadd: return 1'b1;
      OpUsub: return 1'b1;
      OpUand: return 1'b1;
      OpUor: return 1'b1;
      OpUxor: return 1'b1;
      OpUandn: return 1'b1;
      OpUnot: return 1'b1;
      OpUshl: return 1'b1;
      OpUshr: return 1'b1;
      OpUup: return 1'b1;
      OpUdown: return 1'b1;
      OpUset: return 1'b1;
      OpUget: return 1'b1;
      OpUld: return 1'b1;
      OpUst: return 1'b1;
      OpGather: return 1'b1;
      OpScatter: return 1'b1;
      OpUmul: return has_multiplier;
      OpLadd: return has_scan;
      OpLsub: return has_scan;
      OpLand: return has_scan;
      OpLor: return has_scan;
      OpLxor: return has_scan;
      OpBcast: return has_scan;
      OpLeq: return has_scan;
      OpLne: return has_scan;
      OpLltu: return has_scan;
      OpLgeu: return has_scan;
      OpLane: return has_scan;
      OpMsb: return has_scan;
      OpScan: return has_scan;
      OpTotal: return has_scan;
      OpLgather: return has_scan;
      OpLscatter: return has_scan;
      default: return 1'b0;
    endcase
  endfunction

endpackage

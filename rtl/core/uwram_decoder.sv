// Turns an instruction word into controls. Combinational. An opcode that is unknown, or whose unit
// is left out, does nothing but raise flow_o.illegal.
/* verilator lint_off TIMESCALEMOD */
module uwram_decoder
  import uwram_core_pkg::*;
  import uwram_datapath_pkg::*;
  import uwram_isa_pkg::*;
#(
    parameter bit HasMultiplier = 1'b0,
    parameter bit HasScan       = 1'b1
) (
    input  logic      [5:0] opcode_i,
    input  logic            y_is_ultra_i,
    input  logic            in_program_i,  // Low past the program's last word
    output operands_t       operands_o,
    output flow_t           flow_o,
    output work_t           work_o
);

  logic legal;
  opcode_e op;

  assign legal = in_program_i && is_legal(opcode_i, HasMultiplier, HasScan);
  assign op    = opcode_e'(opcode_i);

  // Families of instructions. Those of a missing unit are constant zero, so synthesis drops it.
  logic is_arithmetic, is_branch, is_whole, is_shift, is_gather, is_scatter;
  logic is_lanewise, is_compare, is_lane, is_msb, is_tree, is_masked_access, takes_y;

  assign is_arithmetic = op inside {OpAdd, OpSub, OpAnd, OpOr, OpXor, OpAndn, OpShl, OpShr, OpMul};
  assign is_branch = op inside {OpBeq, OpBne, OpBltu, OpBgeu, OpBlt, OpBge};
  assign is_whole = op inside {OpUadd, OpUsub, OpUand, OpUor, OpUxor, OpUandn, OpUnot};
  assign is_shift = op inside {OpUshl, OpUshr, OpUup, OpUdown};
  assign is_gather = op inside {OpUld, OpGather, OpLgather};
  assign is_scatter = op inside {OpUst, OpScatter, OpLscatter};
  assign is_lanewise = HasScan && op inside {OpLadd, OpLsub, OpLand, OpLor, OpLxor, OpBcast};
  assign is_compare = HasScan && op inside {OpLeq, OpLne, OpLltu, OpLgeu};
  assign is_lane = HasScan && op == OpLane;
  assign is_msb = HasScan && op == OpMsb;
  assign is_tree = HasScan && op inside {OpScan, OpTotal};
  assign is_masked_access = HasScan && op inside {OpLgather, OpLscatter};
  assign takes_y = is_compare || (is_lanewise && op != OpBcast);

  always_comb begin
    operands_o.a_is_zero   = op inside {OpFact, OpRefuse, OpUnot, OpUset, OpBcast};
    operands_o.a_is_lanes  = op inside {OpUld, OpUst};
    operands_o.x_is_zero   = op inside {OpGather, OpScatter};
    operands_o.x_is_fact   = op == OpFact;
    operands_o.masked      = is_lanewise || is_compare || is_tree || is_masked_access;
    operands_o.m_is_scalar = is_branch || op inside {OpSt, OpFound};
  end

  always_comb begin
    flow_o.illegal        = 1'b0;
    flow_o.halt           = op == OpHalt;
    flow_o.branch         = is_branch;
    flow_o.branch_on_less = op inside {OpBltu, OpBgeu, OpBlt, OpBge};
    flow_o.branch_signed  = op inside {OpBlt, OpBge};
    flow_o.branch_negated = op inside {OpBne, OpBgeu, OpBge};
    flow_o.jump           = op inside {OpJmp, OpCall};
    flow_o.call           = op == OpCall;
    flow_o.ret            = op == OpRet;
    flow_o.set_handler    = op == OpOn;
    flow_o.recv           = op == OpRecv;
    flow_o.respond        = op inside {OpReply, OpFound, OpRefuse};
    flow_o.respond_index  = op == OpFound;
    flow_o.respond_status = op == OpRefuse;
    if (!legal) flow_o = '{illegal: 1'b1, default: 1'b0};
  end

  scalar_source_e scalar_source;
  scalar_op_e scalar_op;
  ultra_op_t ultra_op;

  always_comb begin
    if (op == OpLd) scalar_source = FromMemory;
    else if (op == OpRecv) scalar_source = FromCommand;
    else if (op == OpUget) scalar_source = FromLane0;
    else if (is_compare) scalar_source = FromCompare;
    else if (is_lane) scalar_source = FromShifter;
    else if (is_tree) scalar_source = FromTree;
    else scalar_source = FromAlu;

    unique case (op)
      OpAnd, OpAndn: scalar_op = ScalarAnd;
      OpOr:          scalar_op = ScalarOr;
      OpXor:         scalar_op = ScalarXor;
      OpShl:         scalar_op = ScalarShl;
      OpShr:         scalar_op = ScalarShr;
      OpMul:         scalar_op = ScalarMul;
      default:       scalar_op = is_msb ? ScalarMsb : ScalarAdd;
    endcase

    unique case (op)
      OpUand, OpUandn, OpLand:               ultra_op.logic_op = LogicAnd;
      OpUor, OpUnot, OpUset, OpLor, OpBcast: ultra_op.logic_op = LogicOr;
      OpUxor, OpLxor:                        ultra_op.logic_op = LogicXor;
      default:                               ultra_op.logic_op = LogicZero;
    endcase
    ultra_op.broadcast = !is_whole && !(y_is_ultra_i && takes_y);
    ultra_op.invert = is_compare || op inside {OpUsub, OpUandn, OpUnot, OpLsub};
    ultra_op.add = op inside {OpUadd, OpUsub, OpLadd, OpLsub};
    ultra_op.chain = op inside {OpUadd, OpUsub};
    ultra_op.lane0_only = op == OpUset;
  end

  always_comb begin
    work_o.two_cycles = is_shift || is_lane || op inside {OpMul, OpLd, OpUadd, OpUsub};
    work_o.write_scalar = legal && (is_arithmetic || is_compare || is_lane || is_msb ||
                                    op inside {OpFact, OpLd, OpUget, OpTotal});
    work_o.scalar_source = scalar_source;
    work_o.scalar_op = scalar_op;
    work_o.scalar_invert = op inside {OpSub, OpAndn};
    work_o.word_access = legal && op inside {OpLd, OpSt};
    work_o.write_ultra = legal && (is_whole || is_shift || is_gather || is_lanewise ||
                                   op inside {OpUset, OpUmul, OpScan});
    work_o.use_alu = is_whole || is_gather || is_scatter || takes_y || op inside {OpUset, OpBcast};
    work_o.ultra_op = ultra_op;
    work_o.compare_order = op inside {OpLltu, OpLgeu};
    work_o.compare_negated = op inside {OpLne, OpLltu};
    work_o.shift = legal && (is_shift || is_lane);
    work_o.shift_left = op inside {OpUshl, OpUup};
    work_o.shift_lanes = op inside {OpUup, OpUdown, OpLane};
    work_o.scan = legal && is_tree;
    work_o.multiply = legal && HasMultiplier && op == OpUmul;
    work_o.lane_access = legal && (is_gather || is_scatter);
    work_o.store = is_scatter || op == OpSt;
  end

endmodule

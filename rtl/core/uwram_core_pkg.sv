// The instruction word, and the controls that the decoder makes of it.
/* verilator lint_off TIMESCALEMOD */
package uwram_core_pkg;
  import uwram_datapath_pkg::*;

  localparam int unsigned TargetBits = $clog2(uwram_isa_pkg::ProgramWords);

  // One bit wider than a target, so that running off the end is seen and does not wrap.
  typedef logic [TargetBits:0] pc_t;

  typedef struct packed {
    logic [5:0]  opcode;
    logic [3:0]  d;
    logic [3:0]  a;
    logic [3:0]  b;
    logic [3:0]  m;
    logic        y_is_ultra;
    logic        x_is_immediate;
    logic [23:0] imm;
  } instruction_t;

  typedef enum logic [2:0] {
    FromAlu,
    FromMemory,
    FromCommand,
    FromLane0,
    FromCompare,
    FromShifter,
    FromTree
  } scalar_source_e;

  // Used while decoding, to pick the operands.
  typedef struct packed {
    logic a_is_zero;    // Scalar and ultraword operand a
    logic a_is_lanes;   // Lane j of operand a is j
    logic x_is_zero;
    logic x_is_fact;
    logic masked;       // Field m, unless 0, names a lane mask
    logic m_is_scalar;  // Field m names an ordinary operand
  } operands_t;

  // Carried to the execute stage, for the sequencer.
  typedef struct packed {
    logic illegal;
    logic halt;
    logic branch;
    logic branch_on_less;  // Otherwise on equal
    logic branch_signed;
    logic branch_negated;
    logic jump;
    logic call;
    logic ret;
    logic set_handler;
    logic recv;
    logic respond;
    logic respond_index;   // The response's index is operand m
    logic respond_status;  // The response's status is the immediate
  } flow_t;

  // Carried to the execute stage, for the datapath.
  typedef struct packed {
    logic           two_cycles;
    logic           write_scalar;
    scalar_source_e scalar_source;
    scalar_op_e     scalar_op;
    logic           scalar_invert;
    logic           word_access;
    logic           write_ultra;
    logic           use_alu;
    ultra_op_t      ultra_op;
    logic           compare_order;    // Otherwise equality
    logic           compare_negated;
    logic           shift;
    logic           shift_left;
    logic           shift_lanes;
    logic           scan;
    logic           multiply;
    logic           lane_access;
    logic           store;            // For a word access or a lane access
  } work_t;

endpackage

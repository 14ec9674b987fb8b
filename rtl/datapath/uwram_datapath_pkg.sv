// What the sequencer can ask of the scalar and ultraword ALUs.
/* verilator lint_off TIMESCALEMOD */
package uwram_datapath_pkg;

  typedef enum logic [2:0] {
    ScalarAdd,
    ScalarAnd,
    ScalarOr,
    ScalarXor,
    ScalarShl,
    ScalarShr,
    ScalarMul,  // Ready a clock after the operands
    ScalarMsb
  } scalar_op_e;

  typedef enum logic [1:0] {
    LogicZero,
    LogicAnd,
    LogicOr,
    LogicXor
  } logic_op_e;

  // All zeros leaves the ultraword ALU idle, with a result of zero.
  typedef struct packed {
    logic      broadcast;   // Operand b is the scalar, in every lane
    logic      lane0_only;  // ... or in lane 0, with zero in the others
    logic      invert;      // Complement b; with add, subtract
    logic      add;         // The result is the sum
    logic      chain;       // Carries cross lanes
    logic_op_e logic_op;    // The result is this function of a and b
  } ultra_op_t;

endpackage

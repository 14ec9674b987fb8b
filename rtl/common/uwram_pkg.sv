// The command protocol that both machines speak. See docs/protocol.md.
/* verilator lint_off TIMESCALEMOD */
package uwram_pkg;

  localparam int unsigned IndexBits = 28;

  // tdata[31:28] of a command. The core hands codes below CmdRead to its microcode.
  typedef enum logic [3:0] {
    CmdSum     = 4'd0,
    CmdUpdate  = 4'd1,
    CmdAccess  = 4'd2,
    CmdSelect  = 4'd3,
    CmdClear   = 4'd4,
    CmdBuild   = 4'd5,
    CmdUser0   = 4'd6,
    CmdUser1   = 4'd7,
    CmdRead    = 4'd8,
    CmdWrite   = 4'd9,
    CmdCounter = 4'd10,
    CmdLoad    = 4'd11,
    CmdStart   = 4'd12
  } command_e;

  // tdata[31:28] of a response.
  typedef enum logic [3:0] {
    StatusOk            = 4'd0,
    StatusOutOfRange    = 4'd1,
    StatusNotFound      = 4'd2,
    StatusUnsupported   = 4'd3,
    StatusIllegal       = 4'd4,
    StatusBadAddress    = 4'd5,
    StatusHalted        = 4'd6,
    StatusOutOfSequence = 4'd7
  } status_e;

endpackage

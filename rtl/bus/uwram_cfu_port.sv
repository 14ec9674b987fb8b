// SPDX-License-Identifier: Apache-2.0
// A custom-instruction port, as VexRiscv's CFU plugin wants it. It makes one access of each
// instruction, and takes turns at the register block with a bus port.
//
//   function   0 sum   1 update   2 access   3 select   4 read    5 write   6 bound   7 add
//   inputs_0   i       i          i          target     address   address   n         i - 1
//   inputs_1           delta                                      data                delta
//
// `add` is an update that does nothing unless i is from 1 to the last `bound`. VexRiscv holds a
// custom instruction back behind a branch, so a driver saves a clock if it checks i afterwards.
//
// A command is taken at once unless the last is unanswered, and its access begins in that clock. So
// each runs once, and is answered within the block's timeout: a write in the next clock, for which
// VexRiscv does not stall. The response is what the access read, or 0 if it failed; `errors` keeps
// the reason.
//
// The port that had the last access keeps the block, so only a change of port costs a clock. It
// costs a register and a multiplexer each for the access and the response, and one more multiplexer.
/* verilator lint_off TIMESCALEMOD */
module uwram_cfu_port
  import uwram_register_pkg::*;
  import uwram_bus_pkg::*;
#(
    parameter int unsigned W = 32  // Bits in a word
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic        cfu_cmd_valid,        // Offers a command
    output logic        cfu_cmd_ready,        // Takes it
    input  logic [ 9:0] cfu_cmd_function_id,  // {funct7, funct3}
    input  logic [31:0] cfu_cmd_inputs_0,     // rs1
    input  logic [31:0] cfu_cmd_inputs_1,     // rs2
    output logic        cfu_rsp_valid,        // Offers its response
    input  logic        cfu_rsp_ready,        // Takes it
    output logic [31:0] cfu_rsp_outputs_0,    // rd

    input  logic    bus_request_i,  // The bus port offers an access
    input  access_t bus_access_i,   // That access
    output logic    bus_done_o,     // It ends

    output logic           request_o,  // Offers an access to the register block
    output access_t        access_o,   // The access
    input  logic           done_i,     // It ends
    input  logic    [31:0] data_i      // What it read
);

  typedef enum logic [9:0] {
    FunctionSum,
    FunctionUpdate,
    FunctionAccess,
    FunctionSelect,
    FunctionRead,
    FunctionWrite,
    FunctionBound,
    FunctionAdd
  } function_e;

  localparam int unsigned IndexShift = $clog2(WordBytes);
  localparam int unsigned LogEntries = $clog2(RegAccess - RegSum) - IndexShift;
  localparam int unsigned LogTargets = $clog2(2 ** AddressBits - RegSelect) - IndexShift - 1;

  logic [31:0] operand, address;
  logic [LogEntries-1:0] index, bound_q;
  logic writes, legal, acts;

  function automatic logic [31:0] entry(logic [31:0] window, logic [LogEntries-1:0] i);
    return window | 32'(i) << IndexShift;
  endfunction

  assign operand = cfu_cmd_inputs_0;
  assign index   = operand[LogEntries-1:0];

  // An operand must not spill into another window. One write cannot carry a delta of two halves.
  always_comb begin
    {writes, legal, acts} = {1'b0, operand == 32'(index), 1'b1};
    address = entry(RegUpdate, index);

    unique case (cfu_cmd_function_id)
      FunctionSum: address = entry(RegSum, index);
      FunctionUpdate: {writes, legal} = {1'b1, legal && W <= 32};
      FunctionAccess: address = entry(RegAccess, index);
      FunctionSelect: begin
        legal   = operand >> LogTargets == '0;
        address = RegSelect | operand << (IndexShift + 1);
      end
      FunctionRead, FunctionWrite: begin
        writes  = cfu_cmd_function_id == FunctionWrite;
        legal   = operand >> AddressBits == '0;
        address = operand;
      end
      FunctionBound: {writes, acts} = {1'b1, 1'b0};
      FunctionAdd: begin
        {writes, legal, acts} = {1'b1, W <= 32, operand < 32'(bound_q)};
        address = entry(RegUpdate, index + 1'b1);
      end
      default: legal = 1'b0;
    endcase
  end

  // A write of no bytes does nothing. One to the window `select` is refused, and kept as an error.
  access_t offered, held_q;

  assign offered = '{
          write: writes || !legal,
          address: (AddressBits - 2)'((address | (legal ? '0 : RegSelect)) >> 2),
          strobe: {4{acts}},
          data: cfu_cmd_inputs_1
      };

  logic owns_q;  // The block is this port's, and not the bus port's
  logic busy_q;  // The access in held_q has not ended
  logic unsent_q;  // It has, and its response is in response_q
  logic [31:0] response_q;
  logic takes, wants, ends, other_waits;

  assign cfu_cmd_ready     = !busy_q && !unsent_q;
  assign takes             = cfu_cmd_valid && cfu_cmd_ready;
  assign wants             = busy_q || takes;
  assign ends              = done_i && owns_q;
  assign cfu_rsp_valid     = ends || unsent_q;
  assign cfu_rsp_outputs_0 = unsent_q ? response_q : data_i;

  assign request_o         = owns_q ? wants : bus_request_i;
  assign other_waits       = owns_q ? bus_request_i : wants;
  assign access_o          = !owns_q ? bus_access_i : busy_q ? held_q : offered;
  assign bus_done_o        = done_i && !owns_q;

  always_ff @(posedge clk_i) begin
    if (other_waits && (done_i || !request_o)) owns_q <= !owns_q;
    if (takes && legal && cfu_cmd_function_id == FunctionBound) bound_q <= index;
    if (!busy_q) held_q <= offered;
    if (!unsent_q) response_q <= data_i;
    busy_q   <= wants && !ends;
    unsent_q <= cfu_rsp_valid && !cfu_rsp_ready;

    if (!rst_ni) {owns_q, busy_q, unsent_q, bound_q} <= '0;
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (.*);

  always_ff @(posedge clk_i) begin
    if (u_checks.on) begin
      EndsOnlyWhatBegan_A :
      assert (busy_q || !ends)
      else $error("an access ended that no command began");
      OneAtATime_A :
      assert (!(busy_q && unsent_q))
      else $error("a command was taken before the last response");
    end
  end
  // synthesis translate_on
`endif

endmodule

// Program memory and control flow: decides what is decoded and what executes in each cycle.
//
// The program RAM's output is the decode stage, and one instruction at a time is in execute. Jumps
// and backward branches are followed from decode at no cost. A branch that goes the other way, and
// `ret`, lose one cycle. `recv` leaves decode only when execute is empty, so it is never on a wrong
// path, and a program that waits there has finished everything before it.
/* verilator lint_off TIMESCALEMOD */
module uwram_sequencer
  import uwram_pkg::*;
  import uwram_core_pkg::*;
  import uwram_isa_pkg::*;
#(
    parameter int unsigned W = 16  // Bits in a word
) (
    input logic clk_i,
    input logic run_i,  // Low holds the sequencer at word 0, with no handlers

    input logic         program_write_i,
    input pc_t          program_length_i,  // Also the address that is written
    input instruction_t program_word_i,

    // Decode stage
    output instruction_t word_o,
    output logic         in_program_o,
    input  flow_t        flow_i,
    output logic         advance_o,     // Decode's operands move to execute

    // Execute stage
    output logic         valid_o,
    output logic         first_o,        // The instruction's first cycle
    input  logic         done_i,         // The datapath's last cycle
    input  logic         bad_address_i,
    input  logic [W-1:0] a_i,
    input  logic [W-1:0] m_i,

    // Commands and responses
    input  logic                    command_valid_i,
    input  logic    [          3:0] command_code_i,
    output logic                    handled_o,         // The program has a handler for that code
    output logic                    waiting_o,         // At a `recv`, with nothing in flight
    output logic                    dispatch_o,
    input  logic                    respond_ready_i,
    output logic                    respond_o,
    output status_e                 respond_status_o,
    input  logic    [IndexBits-1:0] command_index_i,
    output logic    [IndexBits-1:0] respond_index_o,

    output logic    retire_o,
    output logic    stop_o,
    output status_e stop_status_o,
    output pc_t     pc_o            // Of the instruction in execute
);

  localparam int unsigned Handlers = 8;
  localparam int unsigned DepthBits = $clog2(CallDepth);

  typedef logic [TargetBits-1:0] target_t;

  pc_t pc_d, pc_q, next_pc, target, other_way_q, stack_q[CallDepth];
  logic [DepthBits:0] depth_q;
  target_t handler_q[Handlers];
  logic [Handlers-1:0] has_handler_q;
  flow_t flow_q;
  logic [2:0] handler_code_q;
  logic [1:0] status_q;
  logic follow, followed_q, open_q, held, issue, finished, taken, redirect, out_of_sequence;

  // Decode

  uwram_ram #(
      .Width   (InstructionBits),
      .LogDepth(TargetBits)
  ) u_program (
      .clk_i,
      .write_i     (program_write_i),
      .write_addr_i(target_t'(program_length_i)),
      .write_data_i(program_word_i),
      .read_i      (1'b1),
      .read_addr_i (target_t'(pc_d)),
      .read_data_o (word_o)
  );

  assign in_program_o = pc_q < program_length_i;
  assign next_pc = pc_q + 1'b1;
  assign target = pc_t'(target_t'(word_o.imm));
  assign follow = flow_i.jump || (flow_i.branch && target <= pc_q);

  assign handled_o = !command_code_i[3] && has_handler_q[command_code_i[2:0]];
  assign waiting_o = run_i && flow_i.recv && !valid_o && !open_q;
  assign dispatch_o = waiting_o && command_valid_i && handled_o;

  // A `recv` that finds its last command still open goes on to execute, and stops the program.
  assign held = flow_i.recv && (valid_o || !(open_q || dispatch_o));
  assign advance_o = !valid_o || finished;
  assign issue = advance_o && !held;

  always_comb begin
    if (!run_i) pc_d = '0;
    else if (redirect) pc_d = flow_q.ret ? stack_q[DepthBits'(depth_q-1'b1)] : other_way_q;
    else if (!issue) pc_d = pc_q;
    else if (flow_i.recv) pc_d = pc_t'(handler_q[command_code_i[2:0]]);
    else pc_d = follow ? target : next_pc;
  end

  always_ff @(posedge clk_i) begin
    pc_q    <= pc_d;
    valid_o <= run_i && !stop_o && (advance_o ? issue && !redirect : 1'b1);
    first_o <= run_i && !stop_o && issue && !redirect;
    if (advance_o) begin
      pc_o           <= pc_q;
      flow_q         <= flow_i;
      followed_q     <= follow;
      other_way_q    <= follow ? next_pc : target;  // So a call's return address, and `on`'s target
      handler_code_q <= word_o.d[2:0];
      status_q       <= word_o.imm[1:0];
    end
  end

  // Execute

  logic less;
  assign less = {a_i[W-1] ^ flow_q.branch_signed, a_i[W-2:0]} <
                {m_i[W-1] ^ flow_q.branch_signed, m_i[W-2:0]};
  assign taken = (flow_q.branch_on_less ? less : a_i == m_i) != flow_q.branch_negated;
  assign redirect = valid_o && (flow_q.ret || (flow_q.branch && taken != followed_q));

  assign out_of_sequence = (flow_q.recv && open_q) || (flow_q.respond && !open_q) ||
      (flow_q.call && depth_q == (DepthBits + 1)'(CallDepth)) || (flow_q.ret && depth_q == '0);

  assign finished = done_i && (!flow_q.respond || respond_ready_i);
  assign stop_o = valid_o && (flow_q.illegal || flow_q.halt || out_of_sequence || bad_address_i);
  assign retire_o = valid_o && finished && (!stop_o || flow_q.halt);

  always_comb begin
    if (flow_q.illegal) stop_status_o = StatusIllegal;
    else if (flow_q.halt) stop_status_o = StatusHalted;
    else if (out_of_sequence) stop_status_o = StatusOutOfSequence;
    else stop_status_o = StatusBadAddress;
  end

  assign respond_o = valid_o && flow_q.respond && open_q && respond_ready_i;
  assign respond_status_o = flow_q.respond_status ? status_e'({2'b00, status_q}) : StatusOk;
  assign respond_index_o = flow_q.respond_index ? IndexBits'(m_i) : command_index_i;

  always_ff @(posedge clk_i) begin
    if (!run_i) begin
      open_q        <= 1'b0;
      depth_q       <= '0;
      has_handler_q <= '0;
    end else if (valid_o) begin
      if (flow_q.recv) open_q <= 1'b1;
      if (respond_o) open_q <= 1'b0;
      if (flow_q.call) depth_q <= depth_q + 1'b1;
      if (flow_q.ret) depth_q <= depth_q - 1'b1;
      if (flow_q.set_handler) has_handler_q[handler_code_q] <= 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (valid_o && flow_q.call) stack_q[DepthBits'(depth_q)] <= other_way_q;
    if (valid_o && flow_q.set_handler) handler_q[handler_code_q] <= target_t'(other_way_q);
  end

  logic unused_flow;
  assign unused_flow = flow_q.jump;

endmodule

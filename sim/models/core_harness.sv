// uwram_core as the C++ testbench sees it: tdata split into its fields, and probes that tell which
// cycles and instructions belong to which command, and what each instruction did.
module core_harness
  import uwram_bank_pkg::*;
#(
    parameter int unsigned WordBits = 32,
    parameter int unsigned LogCapacity = 12,
    parameter bit HasScan = 1'b1,
    parameter bit HasMultiplier = 1'b1,
    // The core's default, which is checked below
    localparam int unsigned LogRadix = (WordBits > 16) ? $clog2(WordBits) - 3 : 1,
    localparam int unsigned Banks = bank_count(LogCapacity, LogRadix)
) (
    input logic clk,
    input logic reset,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [ 3:0] command_code,
    input  logic [27:0] command_index,
    input  logic [63:0] command_value,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [ 3:0] response_status,
    output logic [27:0] response_index,
    output logic [63:0] response_value,
    output logic        response_last,

    output logic program_begins,  // The newest command passes to the program, or starts it
    output logic program_rests,   // The program waits for a command, or has stopped
    output logic program_runs,    // The core's cycle counter counts this cycle
    output logic retire,
    output logic conflict,

    // A rising edge of `peek` copies these out. It is a clock so that they cost nothing otherwise.
    /* verilator tracing_off */
    input logic peek,
    output logic [15:0] pc,
    output logic [WordBits-1:0] scalar_registers[16],
    output logic [WordBits-1:0] lane_registers[WordBits][16],
    output logic store_valid[Banks],  // What each bank's RAM is about to write
    output logic [31:0] store_address[Banks],
    output logic [WordBits-1:0] store_value[Banks],
    /* verilator tracing_on */

    output logic         executing,
    output logic [ 47:0] instruction,
    /* verilator lint_off UNUSEDSIGNAL */
    input  logic [319:0] instruction_text  // Disassembled by the testbench, for the waveform
    /* verilator lint_on UNUSEDSIGNAL */
);

  // The simulator re-evaluates all that hangs on an input at every call, so reset goes through a
  // register, as it would on a board.
  logic aresetn;
  logic [WordBits-1:0] value;

  always_ff @(posedge clk) aresetn <= !reset;

  uwram_core #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasScan(HasScan),
      .HasMultiplier(HasMultiplier)
  ) core (
      .aclk         (clk),
      .aresetn,
      .s_axis_tdata ({command_value[WordBits-1:0], command_code, command_index}),
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .s_axis_tlast (command_last),
      .m_axis_tdata ({value, response_status, response_index}),
      .m_axis_tvalid(response_valid),
      .m_axis_tready(response_ready),
      .m_axis_tlast (response_last)
  );

  assign response_value = 64'(value);

  assign program_begins = core.dispatch || core.u_monitor.launch;
  assign program_rests  = core.waiting || core.u_monitor.idle;
  assign program_runs   = core.u_counters.cycle_i;
  assign retire         = core.retire;
  assign conflict       = core.conflict;
  assign executing      = core.valid;

  always_ff @(posedge clk) begin
    if (core.advance) instruction <= core.word;
  end

  // For the waveform: the memory's own address input is junk between accesses.
  logic [WordBits-1:0][WordBits-1:0] addresses;
  assign addresses = core.u_execute.u_memory.start_i ? core.u_execute.u_memory.addr_i : '0;

  // Blocking, because the simulator would have to unroll a loop of non-blocking assignments to an array.
  /* verilator lint_off BLKSEQ */
  always @(posedge peek) begin
    pc = 16'(core.pc);
    for (int i = 0; i < 16; i++) scalar_registers[i] = core.u_operands.u_scalars.registers[i];
  end

  for (genvar lane = 0; lane < WordBits; lane++) begin : gen_lane
    always @(posedge peek) begin
      for (int i = 0; i < 16; i++) begin
        lane_registers[lane][i] = core.u_operands.gen_lane[lane].u_registers.registers[i];
      end
    end
  end

  for (genvar bank = 0; bank < Banks; bank++) begin : gen_bank
    localparam int unsigned SuffixBits = suffix_bits(LogCapacity, LogRadix, bank);
    localparam int unsigned Suffix = suffix(LogCapacity, LogRadix, bank);

    always @(posedge peek) begin
      store_valid[bank]   = core.u_execute.u_memory.gen_bank[bank].u_bank.u_ram.write_i;
      store_value[bank]   = core.u_execute.u_memory.gen_bank[bank].u_bank.u_ram.write_data_i;
      store_address[bank] = 32'(core.u_execute.u_memory.gen_bank[bank].u_bank.u_ram.write_addr_i);
      if (SuffixBits >= LogCapacity) store_address[bank] = 0;  // A bank of one word has no row
      store_address[bank] = store_address[bank] << SuffixBits | Suffix;
    end
  end
  /* verilator lint_on BLKSEQ */

  initial begin
    if (core.LogRadix != LogRadix) $fatal(1, "core_harness: LogRadix is not the core's");
  end

  logic unused_signals;
  assign unused_signals = ^{command_value, addresses};

endmodule

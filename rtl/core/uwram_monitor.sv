// Starts and stops the program, and serves the commands that are not the program's.
//
// After reset it zeroes the memory, 2^LogRadix words a clock, then the registers, then runs the
// boot program. It touches the machine only while the program waits at `recv` or has stopped, so
// memory can be read and written whatever program is loaded, and with no help from it.
/* verilator lint_off TIMESCALEMOD */
module uwram_monitor
  import uwram_pkg::*;
#(
    parameter int unsigned W           = 16,  // Bits in a word
    parameter int unsigned LogCapacity = 12,  // See uwram_banked_memory
    parameter int unsigned LogRadix    = 1
) (
    input logic clk_i,
    input logic rst_ni,

    output logic ready_o,  // Reset is over, and the boot program waits for its first command

    input logic                 command_valid_i,
    input logic [          3:0] command_code_i,
    input logic [IndexBits-1:0] command_index_i,
    input logic [        W-1:0] command_value_i,

    input  logic            respond_ready_i,
    output logic            respond_o,
    output status_e         respond_status_o,
    output logic    [W-1:0] respond_value_o,

    // The program
    output logic          run_o,
    input  logic          handled_i,
    input  logic          waiting_i,
    input  logic          stop_i,
    input  status_e       stop_status_i,
    output logic          zero_o,         // Zero register zero_addr_o, and the counters
    output logic    [3:0] zero_addr_o,

    // The loader and the counters
    input  logic         booted_i,
    input  logic         program_full_i,
    output logic         load_o,
    input  logic [W-1:0] counter_i,

    // The memory's word port
    output logic         memory_write_o,
    output logic         memory_everywhere_o,
    output logic [W-1:0] memory_addr_o,
    output logic [W-1:0] memory_data_o,
    input  logic [W-1:0] memory_data_i
);

  localparam int unsigned Capacity = 2 ** LogCapacity;
  localparam int unsigned Stride = (LogRadix < LogCapacity) ? 2 ** LogRadix : Capacity;

  typedef enum logic [1:0] {
    Clearing,
    Launching,
    Running,
    Stopped
  } state_e;

  state_e state_q;
  status_e stop_status_q;
  logic [LogCapacity:0] sweep_q;
  logic waiting_q;  // The program waited last cycle, and still does: it was offered nothing
  logic starting_q;  // The command is a `start` that has launched the program
  logic settled_q;  // The command has been on the memory's address for a clock
  logic idle, serving, in_range, launch;

  assign run_o = state_q == Running;
  assign zero_o = state_q == Launching;
  assign idle = state_q == Stopped || (run_o && waiting_q);
  assign serving = idle && command_valid_i && !(run_o && handled_i);
  assign in_range = command_index_i <= IndexBits'(Capacity);
  assign launch = serving && command_code_i == CmdStart && !starting_q;
  assign respond_o = serving && !launch && settled_q && respond_ready_i;
  assign load_o = respond_o && command_code_i == CmdLoad;

  assign memory_everywhere_o = state_q == Clearing;
  assign memory_write_o = memory_everywhere_o ||
      (respond_o && command_code_i == CmdWrite && in_range);
  assign memory_addr_o = memory_everywhere_o ? W'(sweep_q) : W'(command_index_i);
  assign memory_data_o = memory_everywhere_o ? '0 : command_value_i;

  always_comb begin
    respond_status_o = StatusOk;
    respond_value_o  = '0;
    unique case (command_code_i)
      CmdRead: begin
        if (in_range) respond_value_o = memory_data_i;
        else respond_status_o = StatusOutOfRange;
      end
      CmdWrite: if (!in_range) respond_status_o = StatusOutOfRange;
      CmdCounter: begin
        if (command_index_i[IndexBits-1:5] == '0) respond_value_o = counter_i;
        else respond_status_o = StatusOutOfRange;
      end
      CmdLoad:  if (program_full_i) respond_status_o = StatusOutOfRange;
      CmdStart: if (!run_o) respond_status_o = stop_status_q;
      default:  respond_status_o = (run_o || command_code_i[3]) ? StatusUnsupported : stop_status_q;
    endcase
  end

  always_ff @(posedge clk_i) begin
    waiting_q   <= waiting_i && !(command_valid_i && handled_i);
    settled_q   <= serving && !respond_o && !launch;
    zero_addr_o <= zero_o ? zero_addr_o + 1'b1 : '0;
    if (stop_i) stop_status_q <= stop_status_i;
    if (load_o && !program_full_i) stop_status_q <= StatusHalted;

    if (!rst_ni) begin
      state_q    <= Clearing;
      sweep_q    <= '0;
      starting_q <= 1'b0;
      ready_o    <= 1'b0;
    end else begin
      if (!sweep_q[LogCapacity]) sweep_q <= sweep_q + (LogCapacity + 1)'(Stride);
      if (idle) ready_o <= 1'b1;
      if (launch) starting_q <= 1'b1;
      if (respond_o) starting_q <= 1'b0;

      if (launch || (state_q == Clearing && sweep_q[LogCapacity] && booted_i)) state_q <= Launching;
      else if (zero_o && &zero_addr_o) state_q <= Running;
      else if ((run_o && stop_i) || (load_o && !program_full_i)) state_q <= Stopped;
    end
  end

endmodule

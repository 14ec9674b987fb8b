// Counts the program's cycles, instructions and conflict cycles, and keeps its last pc.
//
// Events are counted a clock late, to keep them off the critical path. A counter is read W bits at
// a time; none moves while the program waits, so the slices of one reading agree.
/* verilator lint_off TIMESCALEMOD */
module uwram_counters
  import uwram_core_pkg::*;
#(
    parameter int unsigned W = 16  // Bits in a slice
) (
    input  logic         clk_i,
    input  logic         clear_i,
    input  logic         cycle_i,
    input  logic         retire_i,
    input  logic         conflict_i,
    input  logic         pc_valid_i,
    input  pc_t          pc_i,
    input  logic [  1:0] counter_i,   // 0 cycles, 1 instructions, 2 conflicts, 3 pc
    input  logic [  2:0] slice_i,
    output logic [W-1:0] value_o
);

  localparam int unsigned CounterBits = 48;

  logic [2:0] events_q;
  logic [3:0][CounterBits-1:0] counts;
  pc_t pc_q;

  always_ff @(posedge clk_i) begin
    events_q <= {conflict_i, retire_i, cycle_i};
    if (pc_valid_i) pc_q <= pc_i;
    if (clear_i) pc_q <= '0;
  end

  for (genvar counter = 0; counter < 3; counter++) begin : gen_counter
    logic [CounterBits-1:0] count_q;

    always_ff @(posedge clk_i) begin
      if (clear_i) count_q <= '0;
      else if (events_q[counter]) count_q <= count_q + 1'b1;
    end
    assign counts[counter] = count_q;
  end

  assign counts[3] = CounterBits'(pc_q);
  assign value_o   = W'(64'(counts[counter_i]) >> (32'(slice_i) * W));

endmodule

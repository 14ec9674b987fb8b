// Words 0 to 2^LogCapacity, behind a port for W lanes at once and a port for one word.
//
// Any pattern of lane addresses is right. Lanes that meet in a bank take turns, a conflict cycle
// each; lanes with the same address share a turn, and the highest of them wins a write. If any
// lane is out of range the access does nothing. Counting the cycles of start_i and done_o, a
// gather takes 4 and a scatter 3, plus at most W - 1 conflict cycles. uwram_bank_pkg has the map.
//
// A crossbar of W^3 multiplexer inputs dominates the cost, so gathers and scatters share one.
/* verilator lint_off TIMESCALEMOD */
module uwram_banked_memory
  import uwram_bank_pkg::*;
#(
    parameter int unsigned W           = 16,  // Lanes, and bits in a word
    parameter int unsigned LogCapacity = 12,  // Below W
    parameter int unsigned LogRadix    = 1    // 2^LogRadix consecutive words a cycle
) (
    input logic clk_i,
    input logic rst_ni,

    // Lane port. write_i and data_i stay from start_i until done_o or error_o.
    input  logic                start_i,
    input  logic                write_i,
    input  logic [W-1:0]        mask_i,
    input  logic [W-1:0][W-1:0] addr_i,
    input  logic [W-1:0][W-1:0] data_i,
    output logic                done_o,
    output logic                error_o,     // A clock after start_i, in place of done_o
    output logic                conflict_o,
    output logic [W-1:0][W-1:0] data_o,      // With done_o; masked lanes are zero

    // Word port, free while the lane port is idle. It reads every cycle.
    input  logic         word_write_i,
    input  logic         word_everywhere_i,  // Write this row of every bank: for clearing
    input  logic [W-1:0] word_addr_i,
    input  logic [W-1:0] word_data_i,
    output logic         word_error_o,       // At once: the address is out of range
    output logic [W-1:0] word_data_o         // A clock after the address
);

  localparam int unsigned Banks = bank_count(LogCapacity, LogRadix);
  localparam int unsigned Ports = (Banks > W) ? Banks : W;

  typedef logic [LogCapacity:0][W-1:0] addrs_t;  // Transposed: [address bit][lane]
  typedef enum logic [1:0] {
    Idle,
    FirstPass,
    Replay,     // Also the cycle that finds nothing left to replay
    Deliver
  } state_e;

  function automatic logic out_of_range(logic [W-1:0] addr);
    return (addr >> LogCapacity >> 1) != '0 || (addr[LogCapacity] && addr[LogCapacity-1:0] != '0);
  endfunction

  state_e state_q;
  addrs_t start_addr, addr_q;
  logic start_error, busy;
  logic [Banks-1:0] bank_busy, bank_word;
  logic [W-1:0] bank_served[Banks], bank_data[Banks], crossed[Ports];
  logic [W-1:0] bank_winner[Banks];

  always_comb begin
    logic [W-1:0] addr;
    addr        = '0;
    start_addr  = 'x;
    start_error = 1'b0;
    if (start_i) begin
      for (int unsigned lane = 0; lane < W; lane++) begin
        addr = addr_i[lane];
        for (int unsigned i = 0; i <= LogCapacity; i++) start_addr[i][lane] = addr[i];
        start_error |= mask_i[lane] && out_of_range(addr);
      end
    end
  end

  assign word_error_o = out_of_range(word_addr_i);

  for (genvar bank = 0; bank < Banks; bank++) begin : gen_bank
    uwram_bank #(
        .W          (W),
        .LogCapacity(LogCapacity),
        .SuffixBits (suffix_bits(LogCapacity, LogRadix, bank)),
        .Suffix     (suffix(LogCapacity, LogRadix, bank))
    ) u_bank (
        .clk_i,
        .cancel_i    (error_o || !rst_ni),
        .start_i,
        .start_mask_i(mask_i),
        .start_addr_i(start_addr),
        .lane_write_i(write_i),
        .lane_addr_i (addr_q),
        .busy_o      (bank_busy[bank]),
        .served_o    (bank_served[bank]),
        .winner_o    (bank_winner[bank]),
        .lane_data_i (crossed[bank]),
        .word_write_i(word_write_i && !word_error_o),
        .word_everywhere_i,
        .word_addr_i (word_addr_i[LogCapacity:0]),
        .word_data_i,
        .word_o      (bank_word[bank]),
        .data_o      (bank_data[bank])
    );
  end

  assign busy       = bank_busy != '0;
  assign conflict_o = state_q == Replay && busy;
  assign done_o     = state_q == Deliver || (state_q == Replay && write_i && !busy);

  always_ff @(posedge clk_i) begin
    if (start_i) addr_q <= start_addr;
    error_o <= rst_ni && start_error;

    if (!rst_ni || error_o || done_o) state_q <= Idle;
    else if (start_i) state_q <= FirstPass;
    else if (state_q == FirstPass) state_q <= Replay;
    else if (state_q == Replay && !busy) state_q <= Deliver;
  end

  // The crossbar carries words from lanes to banks in a scatter, and from banks to lanes in a
  // gather, a clock after the banks have chosen. Each output marks its source one-hot, which takes
  // fewer 4-input LUTs than a tree of multiplexers.
  logic [W-1:0] served_d, served_q;
  logic [Ports-1:0][Ports-1:0] source_d, source_q;

  always_comb begin
    served_d = '0;
    source_d = 'x;
    if (busy) begin
      source_d = '0;
      for (int unsigned bank = 0; bank < Banks; bank++) begin
        if (write_i) begin
          source_d[bank] = Ports'(bank_winner[bank]);
        end else begin
          served_d |= bank_served[bank];
          for (int unsigned lane = 0; lane < W; lane++) begin
            if (bank_served[bank][lane]) source_d[lane][bank] = 1'b1;
          end
        end
      end
    end
  end

  always_comb begin
    logic [W-1:0] sources[Ports];
    logic [Ports-1:0] source;
    source  = 'x;
    sources = '{default: 'x};
    crossed = '{default: 'x};
    if (state_q == Replay) begin
      for (int unsigned bank = 0; bank < Banks; bank++) sources[bank] = bank_data[bank];
      if (write_i) for (int unsigned lane = 0; lane < W; lane++) sources[lane] = data_i[lane];
      for (int unsigned port = 0; port < Ports; port++) begin
        source = source_q[port];
        if (source != '0) begin
          crossed[port] = '0;
          for (int unsigned i = 0; i < Ports; i++) crossed[port] |= sources[i] & {W{source[i]}};
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    source_q <= source_d;
    served_q <= served_d;
  end

  for (genvar lane = 0; lane < W; lane++) begin : gen_lane
    always_ff @(posedge clk_i) begin
      if (state_q != Replay) data_o[lane] <= '0;
      else if (served_q[lane]) data_o[lane] <= crossed[lane];
    end
  end

  always_comb begin
    word_data_o = '0;
    for (int unsigned bank = 0; bank < Banks; bank++) begin
      word_data_o |= bank_data[bank] & {W{bank_word[bank]}};
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      StartOnlyWhenIdle_A : assert (!start_i || state_q == Idle);
      WordWriteOnlyWhenIdle_A : assert (!word_write_i || state_q == Idle);
    end
  end
`endif

endmodule

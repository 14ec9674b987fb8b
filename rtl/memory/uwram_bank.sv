// One bank of uwram_banked_memory: a RAM for the addresses that end in Suffix, and its queue.
//
// Each cycle it takes the highest waiting lane, and with it every waiting lane that names the same
// row. With no lane waiting it serves the word port.
module uwram_bank #(
    parameter int unsigned W           = 16,  // Lanes, and bits in a word
    parameter int unsigned LogCapacity = 12,  // Addresses run from 0 to 2^LogCapacity
    parameter int unsigned SuffixBits  = 1,   // Length of the suffix
    parameter int unsigned Suffix      = 1    // The low bits of every address kept here
) (
    input logic clk_i,
    input logic cancel_i,  // Drop the waiting lanes, writing nothing

    input  logic                                start_i,       // Queue the lanes of start_addr_i
    input  logic [        W-1:0]                start_mask_i,
    input  logic [        W-1:0][LogCapacity:0] start_addr_i,
    input  logic                                lane_write_i,  // These three stay while lanes wait
    input  logic [        W-1:0][LogCapacity:0] lane_addr_i,
    input  logic [        W-1:0][        W-1:0] lane_data_i,
    output logic                                busy_o,        // A lane is waiting
    output logic [        W-1:0]                lanes_o,       // The lanes that data_o is for

    input  logic                 word_write_i,
    input  logic                 word_everywhere_i,  // Write whatever the suffix
    input  logic [LogCapacity:0] word_addr_i,
    input  logic [        W-1:0] word_data_i,
    output logic                 word_o,             // data_o is for last cycle's word address

    output logic [W-1:0] data_o
);

  localparam int unsigned LogDepth = (SuffixBits < LogCapacity) ? LogCapacity - SuffixBits : 0;
  localparam int unsigned RowBits = (LogDepth > 0) ? LogDepth : 1;

  typedef logic [LogCapacity:0] addr_t;
  typedef logic [RowBits-1:0] row_t;

  function automatic logic is_here(addr_t addr);
    return (addr & addr_t'(2 ** SuffixBits - 1)) == addr_t'(Suffix);
  endfunction

  function automatic row_t row_of(addr_t addr);
    return (LogDepth > 0) ? RowBits'(addr >> SuffixBits) : '0;
  endfunction

  function automatic logic [W-1:0] lanes_here();
    logic [W-1:0] lanes = '0;
    for (int unsigned lane = 0; lane < W; lane++) begin
      if (start_mask_i[lane]) lanes[lane] = is_here(start_addr_i[lane]);
    end
    return lanes;
  endfunction

  logic [W-1:0] waiting_q, served, data;
  logic write;
  row_t row;

  assign busy_o = waiting_q != '0;

  always_comb begin
    row    = row_of(word_addr_i);
    data   = word_data_i;
    write  = word_write_i && (word_everywhere_i || is_here(word_addr_i));
    served = '0;
    if (busy_o) begin
      row   = '0;
      data  = '0;
      write = lane_write_i && !cancel_i;
      // An or of one-hot terms, not a chain of multiplexers: the depth stays logarithmic.
      for (int unsigned lane = 0; lane < W; lane++) begin
        if (waiting_q >> lane == W'(1)) begin
          row |= row_of(lane_addr_i[lane]);
          data |= lane_data_i[lane];
        end
      end
      for (int unsigned lane = 0; lane < W; lane++) begin
        if (waiting_q[lane]) served[lane] = row_of(lane_addr_i[lane]) == row;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (cancel_i) waiting_q <= '0;
    else if (start_i) waiting_q <= lanes_here();
    else waiting_q <= waiting_q & ~served;
    lanes_o <= (lane_write_i || cancel_i) ? '0 : served;
    word_o  <= is_here(word_addr_i);
  end

  uwram_ram #(
      .Width   (W),
      .LogDepth(LogDepth)
  ) u_ram (
      .clk_i,
      .write_i     (write),
      .write_addr_i(row),
      .write_data_i(data),
      .read_i      (1'b1),
      .read_addr_i (row),
      .read_data_o (data_o)
  );

endmodule

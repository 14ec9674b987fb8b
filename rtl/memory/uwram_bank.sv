// One bank of uwram_banked_memory: a RAM for the addresses that end in Suffix, and its queue.
//
// Each cycle it takes the highest waiting lane, and with it every waiting lane that names the same
// row; their data moves in the next cycle. With no lane waiting it serves the word port. Lane
// addresses arrive transposed, a word for each address bit, so one operation treats every lane.
/* verilator lint_off TIMESCALEMOD */
module uwram_bank #(
    parameter int unsigned W           = 16,  // Lanes, and bits in a word
    parameter int unsigned LogCapacity = 12,  // Addresses run from 0 to 2^LogCapacity
    parameter int unsigned SuffixBits  = 1,   // Length of the suffix
    parameter int unsigned Suffix      = 1    // The low bits of every address kept here
) (
    input logic clk_i,
    input logic cancel_i, // Drop the waiting lanes, writing nothing

    input  logic                        start_i,       // Queue the lanes of start_addr_i
    input  logic [        W-1:0]        start_mask_i,
    input  logic [LogCapacity:0][W-1:0] start_addr_i,
    input  logic                        lane_write_i,  // These two stay while lanes wait
    input  logic [LogCapacity:0][W-1:0] lane_addr_i,
    output logic                        busy_o,        // A lane is waiting
    output logic [        W-1:0]        served_o,      // The lanes taken in this cycle
    output logic [        W-1:0]        winner_o,      // The highest of them, one-hot
    input  logic [        W-1:0]        lane_data_i,   // Last cycle's winner's word

    input  logic                 word_write_i,
    input  logic                 word_everywhere_i,  // Write whatever the suffix
    input  logic [LogCapacity:0] word_addr_i,
    input  logic [        W-1:0] word_data_i,
    output logic                 word_o,             // data_o is for last cycle's word address

    output logic [W-1:0] data_o
);

  localparam int unsigned LogDepth = (SuffixBits < LogCapacity) ? LogCapacity - SuffixBits : 0;
  localparam int unsigned RowBits = (LogDepth > 0) ? LogDepth : 1;
  localparam int unsigned RowLow = (LogDepth > 0) ? SuffixBits : 0;

  typedef logic [LogCapacity:0] addr_t;
  localparam addr_t SuffixMask = addr_t'(2 ** SuffixBits - 1);
  localparam addr_t SuffixValue = addr_t'(Suffix);

  logic [W-1:0] is_here, below_highest, same_row, waiting_d, waiting_q;
  logic [RowBits-1:0] word_row, lane_row, read_row, write_row_q;
  logic word_is_here, write_q;

  assign word_is_here = (word_addr_i & SuffixMask) == SuffixValue;
  assign word_row     = word_addr_i[RowLow+:RowBits];

  always_comb begin
    is_here = 'x;
    if (start_i) begin
      is_here = '1;
      for (int unsigned i = 0; i < SuffixBits; i++) begin
        is_here &= start_addr_i[i] ^ {W{!SuffixValue[i]}};
      end
    end
  end

  always_comb begin
    below_highest = 'x;
    same_row      = 'x;
    lane_row      = 'x;
    if (busy_o) begin
      below_highest = waiting_q >> 1;
      for (int unsigned i = 1; i < W; i *= 2) below_highest |= below_highest >> i;
      same_row = '1;
      for (int i = 0; i < int'(LogDepth); i++) begin
        lane_row[i] = (waiting_q & ~below_highest & lane_addr_i[RowLow+i]) != '0;
        same_row &= lane_addr_i[RowLow+i] ^ {W{!lane_row[i]}};
      end
    end
  end

  assign winner_o  = waiting_q & ~below_highest;
  assign served_o  = waiting_q & same_row;
  assign waiting_d = (start_mask_i & {W{start_i}} & is_here) | (waiting_q & ~same_row);
  assign read_row  = busy_o ? lane_row : word_row;

  always_ff @(posedge clk_i) begin
    waiting_q   <= cancel_i ? '0 : waiting_d;
    busy_o      <= !cancel_i && waiting_d != '0;
    write_q     <= busy_o && lane_write_i && !cancel_i;
    write_row_q <= lane_row;
    word_o      <= word_is_here;
  end

  uwram_ram #(
      .Width   (W),
      .LogDepth(LogDepth)
  ) u_ram (
      .clk_i,
      .write_i     (write_q || (word_write_i && (word_everywhere_i || word_is_here))),
      .write_addr_i(write_q ? write_row_q : word_row),
      .write_data_i(write_q ? lane_data_i : word_data_i),
      .read_i      (1'b1),
      .read_addr_i (read_row),
      .read_data_o (data_o)
  );

endmodule

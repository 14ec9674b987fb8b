// Stream engines side by side, each size with and without select. Only the one that the first three
// inputs name gets a clock, so the others cost next to nothing. Every second size has its long
// delays in RAM, which must make no difference at the ports. The last engine of the table is
// given no parameters, so it passes only if the defaults are the data sheet's.
module stream_bank #(
    parameter int unsigned First = 0,  // The part of the table below to build
    parameter int unsigned Sizes = 1
) (
    input  logic [7:0] word_bits,
    input  logic [7:0] log_capacity,
    input  logic       has_select,
    output logic       exists,

    input logic clk,
    input logic rst_n,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [31:0] command_header,
    input  logic [63:0] command_value,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [31:0] response_header,
    output logic [63:0] response_value,
    output logic        response_last
);

  localparam int unsigned Widths[12] = '{8, 16, 64, 24, 40, 48, 56, 64, 32, 16, 8, 32};
  localparam int unsigned Logs[12] = '{2, 4, 1, 3, 5, 8, 9, 12, 16, 17, 20, 12};

  logic [2*Sizes-1:0] chosen;
  logic ready[2*Sizes], valid[2*Sizes], last[2*Sizes];
  logic [31:0] header[2*Sizes];
  logic [63:0] result[2*Sizes];

  for (genvar i = 0; i < 2 * Sizes; i++) begin : gen_engine
    localparam int unsigned W = Widths[First+i/2];
    localparam int unsigned L = Logs[First+i/2];

    logic aclk, aresetn;
    logic [W+31:0] s_axis_tdata, m_axis_tdata;
    logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;

    assign chosen[i] = word_bits == 8'(W) && log_capacity == 8'(L) && has_select == 1'(i % 2);
    assign aclk = clk && chosen[i];
    assign aresetn = rst_n;
    assign s_axis_tdata = {command_value[W-1:0], command_header};
    assign s_axis_tvalid = command_valid;
    assign s_axis_tlast = command_last;
    assign m_axis_tready = response_ready;
    assign ready[i] = s_axis_tready;
    assign valid[i] = m_axis_tvalid;
    assign last[i] = m_axis_tlast;
    assign header[i] = m_axis_tdata[31:0];
    assign result[i] = 64'(m_axis_tdata[W+31:32]);

    if (2 * First + i == 2 * $size(Widths) - 1) begin : gen_defaults
      fenwick_stream u_stream (.*);
    end else begin : gen_sized
      fenwick_stream #(
          .WordBits   (W),
          .LogCapacity(L),
          .HasSelect  (i % 2),
          .RamDelays  ((First + i / 2) % 2)
      ) u_stream (
          .*
      );
    end
  end

  logic [$clog2(2*Sizes)-1:0] which;

  always_comb begin
    which = '0;
    for (int i = 0; i < 2 * Sizes; i++) begin
      if (chosen[i]) which = $bits(which)'(i);
    end
  end

  assign exists          = chosen != '0;
  assign command_ready   = ready[which];
  assign response_valid  = valid[which];
  assign response_header = header[which];
  assign response_value  = result[which];
  assign response_last   = last[which];

endmodule

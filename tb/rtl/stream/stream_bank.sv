// Stream engines side by side, each size with and without select. Only the one that the first four
// inputs name gets a clock, so the others cost next to nothing. Every second size has its long
// delays in RAM, which must make no difference at the ports. The last engine of the table is
// given no parameters, so it passes only if the defaults are the data sheet's.
module stream_bank #(
    parameter int unsigned First = 0,  // The part of the table below to build
    parameter int unsigned Sizes = 1,
    parameter int unsigned AlsoZeroed = 0  // 1 builds each engine again, with ZeroedRams
) (
    input  logic [7:0] word_bits,
    input  logic [7:0] log_capacity,
    input  logic       has_select,
    input  logic       zeroed_rams,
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

  localparam int unsigned Engines = 2 * Sizes * (1 + AlsoZeroed);

  logic [Engines-1:0] chosen;
  logic ready[Engines], valid[Engines], last[Engines];
  logic [31:0] header[Engines];
  logic [63:0] result[Engines];

  for (genvar i = 0; i < Engines; i++) begin : gen_engine
    localparam int unsigned Size = First + i / 2 % Sizes;
    localparam bit Zeroed = i >= 2 * Sizes;
    localparam int unsigned W = Widths[Size];
    localparam int unsigned L = Logs[Size];

    logic aclk, aresetn;
    logic [W+31:0] s_axis_tdata, m_axis_tdata;
    logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;

    assign chosen[i] = word_bits == 8'(W) && log_capacity == 8'(L) && has_select == 1'(i % 2) &&
        zeroed_rams == Zeroed;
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

    if (Size == $size(Widths) - 1 && i % 2 == 1 && !Zeroed) begin : gen_defaults
      fenwick_stream u_stream (.*);
    end else begin : gen_sized
      fenwick_stream #(
          .WordBits   (W),
          .LogCapacity(L),
          .HasSelect  (i % 2),
          .RamDelays  (Size % 2),
          .ZeroedRams (Zeroed)
      ) u_stream (
          .*
      );
    end
  end

  logic [$clog2(Engines)-1:0] which;

  always_comb begin
    which = '0;
    for (int i = 0; i < Engines; i++) begin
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

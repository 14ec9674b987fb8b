// Stream engines side by side, each size with and without select. Only the one that the first three
// inputs name gets a clock, so the others cost next to nothing. Every second size has its long
// delays in RAM, which must make no difference at the ports.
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

  localparam int unsigned Widths[11] = '{8, 16, 64, 24, 40, 48, 56, 64, 32, 16, 8};
  localparam int unsigned Logs[11] = '{2, 4, 1, 3, 5, 8, 9, 12, 16, 17, 20};

  logic [2*Sizes-1:0] chosen;
  logic ready[2*Sizes], valid[2*Sizes], last[2*Sizes];
  logic [31:0] header[2*Sizes];
  logic [63:0] result[2*Sizes];

  for (genvar i = 0; i < 2 * Sizes; i++) begin : gen_engine
    localparam int unsigned W = Widths[First+i/2];
    localparam int unsigned L = Logs[First+i/2];

    logic gated;
    logic [W-1:0] value;

    assign chosen[i] = word_bits == 8'(W) && log_capacity == 8'(L) && has_select == 1'(i % 2);
    assign gated     = clk && chosen[i];
    assign result[i] = 64'(value);

    fenwick_stream #(
        .WordBits   (W),
        .LogCapacity(L),
        .HasSelect  (i % 2),
        .RamDelays  ((First + i / 2) % 2)
    ) u_stream (
        .aclk         (gated),
        .aresetn      (rst_n),
        .s_axis_tdata ({command_value[W-1:0], command_header}),
        .s_axis_tvalid(command_valid),
        .s_axis_tready(ready[i]),
        .s_axis_tlast (command_last),
        .m_axis_tdata ({value, header[i]}),
        .m_axis_tvalid(valid[i]),
        .m_axis_tready(response_ready),
        .m_axis_tlast (last[i])
    );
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

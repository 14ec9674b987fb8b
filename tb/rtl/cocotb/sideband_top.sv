// Either machine with uwram_sideband beside it, wired as docs/integration.md shows.
module sideband_top #(
    parameter int unsigned IsCore = 0,
    parameter int unsigned LogDepth = 7,
    localparam int unsigned WordBits = 8,
    localparam int unsigned LogCapacity = 1,
    localparam int unsigned HasSelect = 1,
    localparam int unsigned Extended = 0
) (
    input logic aclk,
    input logic aresetn,

    input  logic [WordBits+31:0] s_axis_tdata,
    input  logic                 s_axis_tvalid,
    output logic                 s_axis_tready,
    input  logic                 s_axis_tlast,
    input  logic [          7:0] s_axis_tuser,
    input  logic [          3:0] s_axis_tid,
    input  logic [          1:0] s_axis_tdest,

    output logic [WordBits+31:0] m_axis_tdata,
    output logic                 m_axis_tvalid,
    input  logic                 m_axis_tready,
    output logic                 m_axis_tlast,
    output logic [          7:0] m_axis_tuser,
    output logic [          3:0] m_axis_tid,
    output logic [          1:0] m_axis_tdest
);

  logic command_valid, command_ready;

  uwram_sideband #(
      .UserBits(8),
      .IdBits  (4),
      .DestBits(2),
      .LogDepth(LogDepth)
  ) u_sideband (
      .command_valid_o(command_valid),
      .command_ready_i(command_ready),
      .*
  );

  // The engine has the least latency of any.
  uwram_machine #(
      .IsCore     (IsCore),
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (HasSelect),
      .HasOverflow(Extended),
      .LowLatency (1)
  ) u_machine (
      .s_axis_tvalid(command_valid),
      .s_axis_tready(command_ready),
      .*
  );

endmodule

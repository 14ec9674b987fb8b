// SPDX-License-Identifier: Apache-2.0
// Carries each command's tuser, tid and tdest round either machine, and gives them back with its
// response. Responses keep their order, so a queue is enough.
//
//   s_axis_tvalid, tready <--> +----------+ <--> command_valid_o, command_ready_i <--> machine
//   s_axis_tuser, tid, tdest ->|  queue   |                                               |
//   m_axis_tuser, tid, tdest <-+----------+ <--  m_axis_tvalid, m_axis_tready <-----------+
//
// tdata and tlast go straight to the machine, and its whole response port straight to the receiver.
// It adds no latency, and needs the machine's to be at least 2. It holds commands off while
// 2^LogDepth + 1 are unanswered, which by default no machine reaches sooner.
//
// Costs a RAM of 2^LogDepth sidebands, two counters, and a gate on each side of the handshake.
/* verilator lint_off TIMESCALEMOD */
module uwram_sideband #(
    parameter int UserBits = 1,  // Bits in tuser: 1 or more
    parameter int IdBits   = 1,  // Bits in tid: 1 or more
    parameter int DestBits = 1,  // Bits in tdest: 1 or more
    parameter int LogDepth = 7   // The queue's RAM has 2^LogDepth places: 1 to 16
) (
    input logic aclk,
    input logic aresetn, // Synchronous, active low: the machine's own

    input  logic                s_axis_tvalid,
    output logic                s_axis_tready,
    input  logic [UserBits-1:0] s_axis_tuser,
    input  logic [  IdBits-1:0] s_axis_tid,
    input  logic [DestBits-1:0] s_axis_tdest,

    output logic command_valid_o,  // To the machine's s_axis_tvalid
    input  logic command_ready_i,  // From its s_axis_tready

    input  logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic [UserBits-1:0] m_axis_tuser,
    output logic [  IdBits-1:0] m_axis_tid,
    output logic [DestBits-1:0] m_axis_tdest
);

`ifndef __ICARUS__
  if (UserBits < 1 || IdBits < 1 || DestBits < 1) begin : gen_bad_width
    $fatal(1, "uwram_sideband: UserBits, IdBits and DestBits must be 1 or more");
  end
  if (LogDepth < 1 || LogDepth > 16) begin : gen_bad_depth
    $fatal(1, "uwram_sideband: LogDepth must be 1 to 16");
  end
`endif

  // No place is read in the clock that writes it.
  (* no_rw_check, ramstyle = "no_rw_check", rw_addr_collision = "no" *)
  logic [UserBits+IdBits+DestBits-1:0] places[2**LogDepth];
  logic [LogDepth-1:0] write_q, read_q;
  logic [LogDepth:0] stored_q;  // Sidebands in the RAM
  logic shown_q;  // One more is at the outputs
  logic full, pushes, pops, fetches;

  assign full            = stored_q[LogDepth];
  assign command_valid_o = s_axis_tvalid && !full;
  assign s_axis_tready   = command_ready_i && !full;
  assign pushes          = s_axis_tvalid && s_axis_tready;
  assign pops            = m_axis_tvalid && m_axis_tready;
  assign fetches         = stored_q != '0 && (pops || !shown_q);

  always_ff @(posedge aclk) begin
    if (pushes) places[write_q] <= {s_axis_tuser, s_axis_tid, s_axis_tdest};
    if (fetches) {m_axis_tuser, m_axis_tid, m_axis_tdest} <= places[read_q];

    if (pushes) write_q <= write_q + 1'b1;
    if (fetches) read_q <= read_q + 1'b1;
    if (pushes != fetches) stored_q <= pushes ? stored_q + 1'b1 : stored_q - 1'b1;
    shown_q <= fetches || (shown_q && !pops);

    if (!aresetn) {write_q, read_q, stored_q, shown_q} <= '0;
  end

`ifndef SYNTHESIS
  // synthesis translate_off
  uwram_checks u_checks (
      .clk_i (aclk),
      .rst_ni(aresetn)
  );

  always_ff @(posedge aclk) begin
    if (u_checks.on) begin
      ResponseHasSideband_A :
      assert (shown_q || !m_axis_tvalid)
      else $error("a response has no sideband: its command did not pass here, or came too soon");
    end
  end
  // synthesis translate_on
`endif

endmodule

// SPDX-License-Identifier: Apache-2.0
// fenwick_stream behind a Verilog-2001 top, for IP packagers and block designs that take
// no SystemVerilog one. It adds no logic. Compile it with the files of fenwick_stream.f.
//
// Written by `make generate` from rtl/tops.toml. Do not edit.
/* verilator lint_off TIMESCALEMOD */
module fenwick_stream_ip #(
    // Bits in an entry and in a sum
    parameter integer WordBits = 32,  // 8 to 64, in steps of 8
    // The machine holds 2^LogCapacity entries
    parameter integer LogCapacity = 12,  // 1 to 20
    // 0 leaves select out, and answers it with the status "unsupported"
    parameter integer HasSelect = 1,  // 0 or 1
    // With select, 1 keeps two long delay lines in RAM, which saves flip-flops. The ports behave the same
    parameter integer RamDelays = 0,  // 0 or 1
    // 1 gives the RAMs an initial value of zero, so that the first reset need not sweep them. For FPGAs and simulation
    parameter integer ZeroedRams = 0,  // 0 or 1
    // A node of the tree has 2^LogRadix children. More children make fewer levels, and so a shorter latency, for more logic
    parameter integer LogRadix = 1,  // 1 to 4
    // 1 adds the command set, and widens tdata
    parameter integer HasSet = 0,  // 0 or 1
    // 1 adds the command bump, and widens tdata
    parameter integer HasBump = 0,  // 0 or 1
    // With select, 1 adds the command take, and widens tdata
    parameter integer HasTake = 0,  // 0 or 1
    // With select, 1 adds the command draw, and widens tdata
    parameter integer HasDraw = 0,  // 0 or 1
    // 1 adds the overflow flag to every response, and widens tdata
    parameter integer HasOverflow = 0,  // 0 or 1
    // A RAM of more than 2^LogBankRows rows is split into banks of that many, or into 64 larger ones. 14 suits an ECP5; 20 keeps each RAM whole, which simulates faster. The ports behave the same
    parameter integer LogBankRows = 14,  // 1 to 20
    // 1 takes one clock for each level of the tree, and not four or five, at about half the clock rate. It ignores LogBankRows
    parameter integer LowLatency = 0  // 0 or 1
) (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 aclk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn" *)
    input wire aclk,
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 aresetn RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_LOW" *)
    input wire aresetn,

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
    input wire [(HasSet+HasBump+HasTake+HasDraw+HasOverflow > 0 ? 2*WordBits+39 : WordBits+31):0] s_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
    input wire s_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
    output wire s_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
    input wire s_axis_tlast,

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
    output wire [(HasSet+HasBump+HasTake+HasDraw+HasOverflow > 0 ? 2*WordBits+39 : WordBits+31):0] m_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
    output wire m_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
    input wire m_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
    output wire m_axis_tlast
);

  fenwick_stream #(
      .WordBits   (WordBits),
      .LogCapacity(LogCapacity),
      .HasSelect  (HasSelect),
      .RamDelays  (RamDelays),
      .ZeroedRams (ZeroedRams),
      .LogRadix   (LogRadix),
      .HasSet     (HasSet),
      .HasBump    (HasBump),
      .HasTake    (HasTake),
      .HasDraw    (HasDraw),
      .HasOverflow(HasOverflow),
      .LogBankRows(LogBankRows),
      .LowLatency (LowLatency)
  ) u_machine (
      .aclk         (aclk),
      .aresetn      (aresetn),
      .s_axis_tdata (s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .s_axis_tlast (s_axis_tlast),
      .m_axis_tdata (m_axis_tdata),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tlast (m_axis_tlast)
  );

endmodule

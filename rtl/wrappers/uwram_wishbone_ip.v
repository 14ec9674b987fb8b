// SPDX-License-Identifier: Apache-2.0
// uwram_wishbone behind a Verilog-2001 top, for IP packagers and block designs that take
// no SystemVerilog one. It adds no logic. Compile it with the files of uwram_wishbone.f.
//
// Written by `make generate` from rtl/tops.toml. Do not edit.
/* verilator lint_off TIMESCALEMOD */
module uwram_wishbone_ip #(
    // 1 for uwram_core, 0 for fenwick_stream
    parameter integer IsCore = 0,  // 0 or 1
    // An access that has waited 2^LogTimeout clocks ends in an error
    parameter integer LogTimeout = 16,  // 4 to 24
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
    // 1 gives the core the scan instruction set
    parameter integer HasScan = 1,  // 0 or 1
    // 1 gives the core the multiply instruction set
    parameter integer HasMultiplier = 0,  // 0 or 1
    // With the multiply set, 1 makes umul take about log W clocks and not W + 1, for W (W + 1) / 2 word multipliers and not W
    parameter integer FastMultiplier = 0,  // 0 or 1
    // With the scan set, 1 gives the core the vector instruction set
    parameter integer HasVector = 0,  // 0 or 1
    // 1 leaves out the crossbar and the wide shifter, and ignores LogRadix. Every answer is the same; some instructions take more cycles
    parameter integer Compact = 0,  // 0 or 1
    // 1 takes one clock for each level of the tree, and not four or five, at about half the clock rate. It ignores LogBankRows
    parameter integer LowLatency = 0  // 0 or 1
) (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 wb_clk_i CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET wb_rst_i" *)
    input wire wb_clk_i,
    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 wb_rst_i RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
    input wire wb_rst_i,

    input wire wb_cyc_i,
    input wire wb_stb_i,
    input wire wb_we_i,
    input wire [26:2] wb_adr_i,
    input wire [3:0] wb_sel_i,
    input wire [31:0] wb_dat_i,
    output wire [31:0] wb_dat_o,
    output wire wb_ack_o,
    output wire wb_err_o,
    output wire wb_stall_o,

    (* X_INTERFACE_INFO = "xilinx.com:signal:interrupt:1.0 irq_o INTERRUPT" *)
    (* X_INTERFACE_PARAMETER = "SENSITIVITY LEVEL_HIGH" *)
    output wire irq_o,

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
    input wire [(IsCore == 0 && HasSet+HasBump+HasTake+HasDraw+HasOverflow > 0 ? 2*WordBits+39 : WordBits+31):0] s_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
    input wire s_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
    output wire s_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
    input wire s_axis_tlast,

    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
    output wire [(IsCore == 0 && HasSet+HasBump+HasTake+HasDraw+HasOverflow > 0 ? 2*WordBits+39 : WordBits+31):0] m_axis_tdata,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
    output wire m_axis_tvalid,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
    input wire m_axis_tready,
    (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
    output wire m_axis_tlast
);

  uwram_wishbone #(
      .IsCore        (IsCore),
      .LogTimeout    (LogTimeout),
      .WordBits      (WordBits),
      .LogCapacity   (LogCapacity),
      .HasSelect     (HasSelect),
      .RamDelays     (RamDelays),
      .ZeroedRams    (ZeroedRams),
      .LogRadix      (LogRadix),
      .HasSet        (HasSet),
      .HasBump       (HasBump),
      .HasTake       (HasTake),
      .HasDraw       (HasDraw),
      .HasOverflow   (HasOverflow),
      .HasScan       (HasScan),
      .HasMultiplier (HasMultiplier),
      .FastMultiplier(FastMultiplier),
      .HasVector     (HasVector),
      .Compact       (Compact),
      .LowLatency    (LowLatency)
  ) u_machine (
      .wb_clk_i     (wb_clk_i),
      .wb_rst_i     (wb_rst_i),
      .wb_cyc_i     (wb_cyc_i),
      .wb_stb_i     (wb_stb_i),
      .wb_we_i      (wb_we_i),
      .wb_adr_i     (wb_adr_i),
      .wb_sel_i     (wb_sel_i),
      .wb_dat_i     (wb_dat_i),
      .wb_dat_o     (wb_dat_o),
      .wb_ack_o     (wb_ack_o),
      .wb_err_o     (wb_err_o),
      .wb_stall_o   (wb_stall_o),
      .irq_o        (irq_o),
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

// Puts a bus top's netlist beside its RTL, on the same inputs, and stops at the first clock in which
// they differ. A macro names the top. Data compared only while it is on offer.
module bus_twin #(
    parameter int unsigned Bits = 1
) (
    input logic            clk_i,
    input logic            rst_ni,
    input logic [Bits-1:0] rtl_i,
    input logic [Bits-1:0] netlist_i
);

  bit was_reset_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) was_reset_q <= 1'b1;
    if (was_reset_q && netlist_i != rtl_i) begin
      $fatal(1, "the netlist shows %h and the RTL %h", netlist_i, rtl_i);
    end
  end

endmodule

`ifdef RTL_uwram_axil
module axil_twin (
    input logic aclk,
    aresetn,
    irq,
    input logic [26:0] s_axi_awaddr,
    s_axi_araddr,
    input logic [31:0] s_axi_wdata,
    s_axi_rdata,
    input logic [3:0] s_axi_wstrb,
    input logic [2:0] s_axi_awprot,
    s_axi_arprot,
    input logic [1:0] s_axi_bresp,
    s_axi_rresp,
    input logic s_axi_awvalid,
    s_axi_wvalid,
    s_axi_bvalid,
    s_axi_arvalid,
    s_axi_rvalid,
    input logic s_axi_awready,
    s_axi_wready,
    s_axi_bready,
    s_axi_arready,
    s_axi_rready,
    input logic [39:0] s_axis_tdata,
    m_axis_tdata,
    input logic s_axis_tvalid,
    s_axis_tready,
    s_axis_tlast,
    input logic m_axis_tvalid,
    m_axis_tready,
    m_axis_tlast
);

  logic [ 7:0] flags;
  logic [ 1:0] written;
  logic [33:0] read;
  logic [40:0] response;

  netlist u_netlist (
      .s_axi_awready(flags[7]),
      .s_axi_wready (flags[6]),
      .s_axi_arready(flags[5]),
      .irq          (flags[4]),
      .s_axis_tready(flags[3]),
      .s_axi_bvalid (flags[2]),
      .s_axi_rvalid (flags[1]),
      .m_axis_tvalid(flags[0]),
      .s_axi_bresp  (written),
      .s_axi_rresp  (read[33:32]),
      .s_axi_rdata  (read[31:0]),
      .m_axis_tlast (response[40]),
      .m_axis_tdata (response[39:0]),
      .*
  );

  logic [7:0] rtl_flags;
  logic [84:0] compared, shown;

  assign rtl_flags[7:3] = {s_axi_awready, s_axi_wready, s_axi_arready, irq, s_axis_tready};
  assign rtl_flags[2:0] = {s_axi_bvalid, s_axi_rvalid, m_axis_tvalid};
  assign shown = {rtl_flags, s_axi_bresp, s_axi_rresp, s_axi_rdata, m_axis_tlast, m_axis_tdata};
  assign compared = {8'hff, {2{s_axi_bvalid}}, {34{s_axi_rvalid}}, {41{m_axis_tvalid}}};

  bus_twin #(
      .Bits($bits(compared))
  ) u_twin (
      .clk_i    (aclk),
      .rst_ni   (aresetn),
      .rtl_i    (compared & shown),
      .netlist_i(compared & {flags, written, read, response})
  );

endmodule

bind uwram_axil axil_twin u_twin (.*);
`else
// Of uwram_wishbone, or of uwram_cfu, which has more ports.
module wishbone_twin (
`ifdef RTL_uwram_cfu
    input logic cfu_cmd_valid,
    cfu_cmd_ready,
    cfu_rsp_valid,
    cfu_rsp_ready,
    input logic [9:0] cfu_cmd_function_id,
    input logic [31:0] cfu_cmd_inputs_0,
    cfu_cmd_inputs_1,
    cfu_rsp_outputs_0,
`endif
    input logic wb_clk_i,
    wb_rst_i,
    irq_o,
    input logic wb_cyc_i,
    wb_stb_i,
    wb_we_i,
    wb_ack_o,
    wb_err_o,
    wb_stall_o,
    input logic [26:2] wb_adr_i,
    input logic [3:0] wb_sel_i,
    input logic [31:0] wb_dat_i,
    wb_dat_o,
    input logic [39:0] s_axis_tdata,
    m_axis_tdata,
    input logic s_axis_tvalid,
    s_axis_tready,
    s_axis_tlast,
    input logic m_axis_tvalid,
    m_axis_tready,
    m_axis_tlast
);

  logic [ 5:0] flags;
  logic [31:0] read;
  logic [40:0] response;

`ifdef RTL_uwram_cfu
  logic [33:0] cfu, compared_cfu;

  assign compared_cfu = {2'b11, {32{cfu_rsp_valid}}};

  bus_twin #(
      .Bits($bits(cfu))
  ) u_cfu_twin (
      .clk_i    (wb_clk_i),
      .rst_ni   (!wb_rst_i),
      .rtl_i    (compared_cfu & {cfu_cmd_ready, cfu_rsp_valid, cfu_rsp_outputs_0}),
      .netlist_i(compared_cfu & cfu)
  );
`endif

  netlist u_netlist (
`ifdef RTL_uwram_cfu
      .cfu_cmd_ready    (cfu[33]),
      .cfu_rsp_valid    (cfu[32]),
      .cfu_rsp_outputs_0(cfu[31:0]),
`endif
      .wb_ack_o         (flags[5]),
      .wb_err_o         (flags[4]),
      .wb_stall_o       (flags[3]),
      .irq_o            (flags[2]),
      .s_axis_tready    (flags[1]),
      .m_axis_tvalid    (flags[0]),
      .wb_dat_o         (read),
      .m_axis_tlast     (response[40]),
      .m_axis_tdata     (response[39:0]),
      .*
  );

  logic [ 5:0] rtl_flags;
  logic [78:0] compared;

  assign rtl_flags = {wb_ack_o, wb_err_o, wb_stall_o, irq_o, s_axis_tready, m_axis_tvalid};
  assign compared  = {6'h3f, {32{wb_ack_o || wb_err_o}}, {41{m_axis_tvalid}}};

  bus_twin #(
      .Bits($bits(compared))
  ) u_twin (
      .clk_i    (wb_clk_i),
      .rst_ni   (!wb_rst_i),
      .rtl_i    (compared & {rtl_flags, wb_dat_o, m_axis_tlast, m_axis_tdata}),
      .netlist_i(compared & {flags, read, response})
  );

endmodule

`ifdef RTL_uwram_cfu
bind uwram_cfu wishbone_twin u_twin (.*);
`else
bind uwram_wishbone wishbone_twin u_twin (.*);
`endif
`endif

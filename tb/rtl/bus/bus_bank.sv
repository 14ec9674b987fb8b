// Small bus tops side by side. Only the one that `design_number` names gets a clock, so the others
// cost little. The outputs of a port that it lacks are 0.
module bus_bank #(
    parameter int unsigned First = 0,  // The part of the table of designs to build
    parameter int unsigned Count = 7
) (
    input logic [3:0] design_number,

    input logic clk,
    input logic rst_n,

    // Of both ports. Wishbone has one address, and takes write_address for it.
    input  logic [26:0] write_address,
    input  logic [31:0] write_data,
    input  logic [ 3:0] strobe,
    output logic [31:0] read_data,
    output logic        irq,

    input  logic [26:0] read_address,
    input  logic        awvalid,
    output logic        awready,
    input  logic        wvalid,
    output logic        wready,
    output logic [ 1:0] bresp,
    output logic        bvalid,
    input  logic        bready,
    input  logic        arvalid,
    output logic        arready,
    output logic [ 1:0] rresp,
    output logic        rvalid,
    input  logic        rready,

    input  logic cyc,
    input  logic stb,
    input  logic we,
    output logic ack,
    output logic err,
    output logic stall,

    input  logic        cfu_cmd_valid,
    output logic        cfu_cmd_ready,
    input  logic [ 9:0] cfu_cmd_function_id,
    input  logic [31:0] cfu_cmd_inputs_0,
    input  logic [31:0] cfu_cmd_inputs_1,
    output logic        cfu_rsp_valid,
    input  logic        cfu_rsp_ready,
    output logic [31:0] cfu_rsp_outputs_0,

    input  logic        command_valid,
    output logic        command_ready,
    input  logic [31:0] command_header,
    input  logic [63:0] command_value,
    input  logic [63:0] command_extra,
    input  logic [ 7:0] command_top,
    input  logic        command_last,

    output logic        response_valid,
    input  logic        response_ready,
    output logic [31:0] response_header,
    output logic [63:0] response_value,
    output logic [63:0] response_extra,
    output logic [ 7:0] response_top,
    output logic        response_last
);

  localparam logic [15:0] Set = 1, Bump = 2, Take = 4, Draw = 8, Overflow = 16;
  localparam logic [15:0] Select = 32, Core = 64, Axi = 128, Cfu = 256, Quick = 512;
  localparam logic [15:0] Extensions = Set | Bump | Take | Draw | Overflow;

  // WordBits, LogCapacity, LogRadix, LogTimeout and the switches. rig.hpp has the same list.
  localparam logic [47:0] Designs[10] = '{
      {8'd32, 8'd5, 8'd1, 8'd8, Select},
      {8'd16, 8'd4, 8'd1, 8'd7, Axi},
      {8'd32, 8'd4, 8'd2, 8'd8, Axi | Select | Extensions},
      {8'd64, 8'd4, 8'd2, 8'd8, Select | Extensions},
      {8'd8, 8'd5, 8'd1, 8'd11, Axi | Core | Select},
      {8'd40, 8'd3, 8'd3, 8'd6, Cfu | Select | Bump | Draw},
      {8'd32, 8'd5, 8'd2, 8'd6, Cfu | Quick | Select | Take},
      {8'd8, 8'd5, 8'd1, 8'd8, Axi | Select},
      {8'd8, 8'd5, 8'd1, 8'd8, Select},
      {8'd8, 8'd5, 8'd1, 8'd8, Cfu | Select}
  };

  typedef struct packed {
    logic        irq;
    logic [31:0] read_data;
    logic [8:0]  axi;
    logic [2:0]  wishbone;
    logic [33:0] cfu;
    logic        ready;
    logic        valid;
    logic        last;
    logic [7:0]  top;
    logic [63:0] extra;
    logic [63:0] value;
    logic [31:0] header;
  } outputs_t;

  outputs_t outputs[10];

  for (genvar i = First; i < First + Count; i++) begin : gen_design
    localparam logic [47:0] Design = Designs[i];
    localparam int unsigned W = 32'(Design[47:40]);
    localparam logic [15:0] On = Design[15:0];
    localparam int unsigned DataBits = |(On & Extensions) ? 2 * W + 40 : W + 32;

    logic chosen, aclk, interrupt_line;
    logic [31:0] data;
    logic [8:0] axi;
    logic [2:0] wishbone;
    logic [33:0] cfu;
    logic [2*W+39:0] response;
    logic [DataBits-1:0] s_axis_tdata, m_axis_tdata;
    logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;

    assign chosen = design_number == i;
    assign aclk = clk && chosen;
    assign s_axis_tdata = DataBits'({
      command_top, command_extra[W-1:0], command_value[W-1:0], command_header
    });
    assign s_axis_tvalid = command_valid;
    assign s_axis_tlast = command_last;
    assign m_axis_tready = response_ready;
    assign response = (2 * W + 40)'(m_axis_tdata);
    assign outputs[i] = '{
            irq: interrupt_line,
            read_data: data,
            axi: axi,
            wishbone: wishbone,
            cfu: cfu,
            ready: s_axis_tready,
            valid: m_axis_tvalid,
            last: m_axis_tlast,
            top: response[2*W+32+:8],
            extra: 64'(response[W+32+:W]),
            value: 64'(response[32+:W]),
            header: response[31:0]
        };

    if (|(On & Axi)) begin : gen_axi
      assign {wishbone, cfu} = '0;

      uwram_axil #(
          .IsCore     (|(On & Core)),
          .WordBits   (W),
          .LogCapacity(32'(Design[39:32])),
          .LogRadix   (32'(Design[31:24])),
          .LogTimeout (32'(Design[23:16])),
          .HasSelect  (|(On & Select)),
          .HasSet     (|(On & Set)),
          .HasBump    (|(On & Bump)),
          .HasTake    (|(On & Take)),
          .HasDraw    (|(On & Draw)),
          .HasOverflow(|(On & Overflow))
      ) u_top (
          .aresetn      (rst_n),
          .s_axi_awaddr (write_address),
          .s_axi_awprot (3'b0),
          .s_axi_awvalid(awvalid),
          .s_axi_awready(axi[8]),
          .s_axi_wdata  (write_data),
          .s_axi_wstrb  (strobe),
          .s_axi_wvalid (wvalid),
          .s_axi_wready (axi[7]),
          .s_axi_bresp  (axi[6:5]),
          .s_axi_bvalid (axi[4]),
          .s_axi_bready (bready),
          .s_axi_araddr (read_address),
          .s_axi_arprot (3'b0),
          .s_axi_arvalid(arvalid),
          .s_axi_arready(axi[3]),
          .s_axi_rdata  (data),
          .s_axi_rresp  (axi[2:1]),
          .s_axi_rvalid (axi[0]),
          .s_axi_rready (rready),
          .irq          (interrupt_line),
          .*
      );
    end else if (|(On & Cfu)) begin : gen_cfu
      assign axi = '0;

      uwram_cfu #(
          .WordBits   (W),
          .LogCapacity(32'(Design[39:32])),
          .LogRadix   (32'(Design[31:24])),
          .LogTimeout (32'(Design[23:16])),
          .HasSelect  (|(On & Select)),
          .HasBump    (|(On & Bump)),
          .HasTake    (|(On & Take)),
          .HasDraw    (|(On & Draw)),
          .LowLatency (|(On & Quick))
      ) u_top (
          .wb_clk_i         (aclk),
          .wb_rst_i         (!rst_n),
          .wb_cyc_i         (cyc),
          .wb_stb_i         (stb),
          .wb_we_i          (we),
          .wb_adr_i         (write_address[26:2]),
          .wb_sel_i         (strobe),
          .wb_dat_i         (write_data),
          .wb_dat_o         (data),
          .wb_ack_o         (wishbone[2]),
          .wb_err_o         (wishbone[1]),
          .wb_stall_o       (wishbone[0]),
          .cfu_cmd_ready    (cfu[33]),
          .cfu_rsp_valid    (cfu[32]),
          .cfu_rsp_outputs_0(cfu[31:0]),
          .irq_o            (interrupt_line),
          .*
      );
    end else begin : gen_wishbone
      assign {axi, cfu} = '0;

      uwram_wishbone #(
          .IsCore     (|(On & Core)),
          .WordBits   (W),
          .LogCapacity(32'(Design[39:32])),
          .LogRadix   (32'(Design[31:24])),
          .LogTimeout (32'(Design[23:16])),
          .HasSelect  (|(On & Select)),
          .HasSet     (|(On & Set)),
          .HasBump    (|(On & Bump)),
          .HasTake    (|(On & Take)),
          .HasDraw    (|(On & Draw)),
          .HasOverflow(|(On & Overflow))
      ) u_top (
          .wb_clk_i  (aclk),
          .wb_rst_i  (!rst_n),
          .wb_cyc_i  (cyc),
          .wb_stb_i  (stb),
          .wb_we_i   (we),
          .wb_adr_i  (write_address[26:2]),
          .wb_sel_i  (strobe),
          .wb_dat_i  (write_data),
          .wb_dat_o  (data),
          .wb_ack_o  (wishbone[2]),
          .wb_err_o  (wishbone[1]),
          .wb_stall_o(wishbone[0]),
          .irq_o     (interrupt_line),
          .*
      );
    end
  end

  outputs_t seen;

  assign seen = outputs[design_number];
  assign {irq, read_data} = {seen.irq, seen.read_data};
  assign {awready, wready, bresp, bvalid, arready, rresp, rvalid} = seen.axi;
  assign {ack, err, stall} = seen.wishbone;
  assign {cfu_cmd_ready, cfu_rsp_valid, cfu_rsp_outputs_0} = seen.cfu;
  assign {command_ready, response_valid, response_last} = {seen.ready, seen.valid, seen.last};
  assign {response_top, response_extra} = {seen.top, seen.extra};
  assign {response_value, response_header} = {seen.value, seen.header};

endmodule

// Stream engines side by side. Only the one that the first four inputs name gets a clock, so the
// others cost next to nothing.
//
// Each size of binary engine is built with and without select. Every second size has its long
// delays in RAM, which must make no difference at the ports. The last size with select is given no
// parameters, so it passes only if the defaults are the data sheet's.
module stream_bank #(
    parameter int unsigned First = 0,  // The part of the table of sizes to build
    parameter int unsigned Sizes = 0,
    parameter int unsigned AlsoZeroed = 0,  // 1 builds each of those again, with ZeroedRams
    parameter int unsigned Wides = 0  // How many engines to build from the table of wide ones
) (
    input  logic [7:0] word_bits,
    input  logic [7:0] log_capacity,
    input  logic [7:0] log_radix,
    input  logic [7:0] switches,      // All but RamDelays, as below
    output logic       exists,

    input logic clk,
    input logic rst_n,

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

  localparam logic [8:0] Set = 1, Bump = 2, Take = 4, Draw = 8, Overflow = 16;
  localparam logic [8:0] Select = 32, Zeroed = 64, Quick = 128, InRam = 256;
  localparam logic [8:0] Extensions = Set | Bump | Take | Draw | Overflow;

  typedef struct packed {
    logic [7:0] width;
    logic [7:0] log_capacity;
    logic [7:0] log_radix;
    logic [8:0] on;
  } engine_t;

  localparam int unsigned Widths[12] = '{8, 16, 64, 24, 40, 48, 56, 64, 32, 16, 8, 32};
  localparam int unsigned Logs[12] = '{2, 4, 1, 3, 5, 8, 9, 12, 16, 17, 20, 12};

  // wide_test.cpp has the same list.
  localparam logic [$bits(
engine_t
)-1:0] WideEngines[18] = '{
      {8'd16, 8'd5, 8'd2, Select | Extensions | InRam},
      {8'd8, 8'd2, 8'd1, Select | Extensions | Zeroed},
      {8'd8, 8'd2, 8'd3, Select | InRam},
      {8'd8, 8'd4, 8'd2, Select | Take | Zeroed},
      {8'd16, 8'd7, 8'd1, Quick | Select | Extensions | InRam},
      {8'd8, 8'd2, 8'd1, Quick | Select | Extensions | Zeroed},
      {8'd8, 8'd3, 8'd2, Set},
      {8'd24, 8'd5, 8'd3, Bump},
      {8'd40, 8'd3, 8'd1, Select | Draw},
      {8'd8, 8'd1, 8'd1, Select | Overflow},
      {8'd16, 8'd4, 8'd4, Select | Bump | Take},
      {8'd32, 8'd9, 8'd4, Select | Zeroed},
      {8'd64, 8'd4, 8'd3, Select | Extensions | InRam | Zeroed},
      {8'd16, 8'd8, 8'd4, Quick | Select | Bump | Take},
      {8'd24, 8'd2, 8'd2, Quick | InRam},
      {8'd40, 8'd9, 8'd3, Quick | Select | Draw | Zeroed},
      {8'd8, 8'd10, 8'd1, Quick | Select | Set},
      {8'd8, 8'd9, 8'd1, Quick | Select | Set | Draw | InRam}
  };

  localparam int unsigned Binaries = 2 * Sizes * (1 + AlsoZeroed);
  localparam int unsigned Engines = Binaries + Wides;

  function automatic engine_t engine(int i);
    int size;
    bit again;
    logic [8:0] on;
    if (i >= int'(Binaries)) return WideEngines[i-Binaries];
    again = i >= int'(2 * Sizes);
    size = First + i / 2 - (again ? Sizes : 0);
    on = (i % 2 == 1 ? Select : '0) | (again ? Zeroed : '0) | (size % 2 == 1 ? InRam : '0);
    return {8'(Widths[size]), 8'(Logs[size]), 8'd1, on};
  endfunction

  logic [Engines-1:0] chosen;
  logic ready[Engines], valid[Engines], last[Engines];
  logic [7:0] top[Engines];
  logic [31:0] header[Engines];
  logic [63:0] result[Engines], extra[Engines];

  for (genvar i = 0; i < Engines; i++) begin : gen_engine
    localparam engine_t Engine = engine(i);
    localparam int unsigned W = 32'(Engine.width);
    localparam logic [8:0] On = Engine.on;
    localparam int unsigned DataBits = |(On & Extensions) ? 2 * W + 40 : W + 32;
    // The default would give the largest engine more banks than are quick to build, and the wide
    // ones, which are small, none.
    localparam int unsigned L = 32'(Engine.log_capacity);
    localparam int unsigned LogBankRows = (i >= Binaries) ? 2 : (L == 20) ? 17 : 14;

    logic aclk, aresetn;
    logic [2*W+39:0] response;
    logic [DataBits-1:0] s_axis_tdata, m_axis_tdata;
    logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast;

    assign chosen[i] = {word_bits, log_capacity, log_radix, switches} == {Engine[32:9], On[7:0]};
    assign aclk = clk && chosen[i];
    assign aresetn = rst_n;
    assign s_axis_tdata = DataBits'({
      command_top, command_extra[W-1:0], command_value[W-1:0], command_header
    });
    assign s_axis_tvalid = command_valid;
    assign s_axis_tlast = command_last;
    assign m_axis_tready = response_ready;
    assign ready[i] = s_axis_tready;
    assign valid[i] = m_axis_tvalid;
    assign last[i] = m_axis_tlast;
    assign response = (2 * W + 40)'(m_axis_tdata);
    assign header[i] = response[31:0];
    assign result[i] = 64'(response[32+:W]);
    assign extra[i] = 64'(response[W+32+:W]);
    assign top[i] = response[2*W+32+:8];

    if (Engine == {8'd32, 8'd12, 8'd1, Select | InRam}) begin : gen_defaults
      fenwick_stream u_stream (.*);
    end else begin : gen_sized
      fenwick_stream #(
          .WordBits   (W),
          .LogCapacity(L),
          .LogRadix   (32'(Engine.log_radix)),
          .HasSelect  (|(On & Select)),
          .RamDelays  (|(On & InRam)),
          .ZeroedRams (|(On & Zeroed)),
          .HasSet     (|(On & Set)),
          .HasBump    (|(On & Bump)),
          .HasTake    (|(On & Take)),
          .HasDraw    (|(On & Draw)),
          .HasOverflow(|(On & Overflow)),
          .LogBankRows(LogBankRows),
          .LowLatency (|(On & Quick))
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
  assign response_extra  = extra[which];
  assign response_top    = top[which];
  assign response_last   = last[which];

endmodule

// SPDX-License-Identifier: Apache-2.0
// Either machine, chosen by a parameter, for the tops that put a link or a bus in front of one.
//
// It adds no logic and no latency. Each machine ignores the other's parameters.
/* verilator lint_off TIMESCALEMOD */
module uwram_machine #(
    // The switches have no type, so that both 1 and 1'b1 set them without a width warning.
    // verilog_lint: waive-start explicit-parameter-storage-type
    parameter IsCore = 0,  // 1 for uwram_core, 0 for fenwick_stream
    // tops: machine-parameters
    parameter int unsigned WordBits = 32,  // Bits in an entry and in a sum
    parameter int unsigned LogCapacity = 12,  // The machine holds 2^LogCapacity entries
    parameter HasSelect = 1,  // Of the stream engine
    parameter RamDelays = 0,  // Of the stream engine
    parameter ZeroedRams = 0,  // Of the stream engine and the core
    parameter int unsigned LogRadix = 1,  // Of the stream engine
    parameter HasSet = 0,  // Of the stream engine
    parameter HasBump = 0,  // Of the stream engine
    parameter HasTake = 0,  // Of the stream engine
    parameter HasDraw = 0,  // Of the stream engine
    parameter HasOverflow = 0,  // Of the stream engine
    parameter HasScan = 1,  // Of the core
    parameter HasMultiplier = 0,  // Of the core
    parameter FastMultiplier = 0,  // Of the core
    parameter HasVector = 0,  // Of the core
    parameter Compact = 0,  // Of the core
    parameter LowLatency = 0,  // Of the stream engine
    // /tops
    // verilog_lint: waive-stop explicit-parameter-storage-type
    // tops: machine-extended
    // Any of these switches gives the stream engine's tdata its extended layout.
    localparam bit Widens = |HasSet || |HasBump || |HasTake || |HasDraw || |HasOverflow,
    localparam bit Extended = IsCore == '0 && Widens,  // The machine has that layout
    // /tops
    localparam int unsigned DataBits = Extended ? 2 * WordBits + 40 : WordBits + 32  // Its width
) (
    input logic aclk,
    input logic aresetn, // Synchronous, active low

    input  logic [DataBits-1:0] s_axis_tdata,   // A command, as in docs/protocol.md
    input  logic                s_axis_tvalid,
    output logic                s_axis_tready,
    input  logic                s_axis_tlast,

    output logic [DataBits-1:0] m_axis_tdata,   // Its response
    output logic                m_axis_tvalid,
    input  logic                m_axis_tready,
    output logic                m_axis_tlast
);

  if (|IsCore) begin : gen_core
    uwram_core #(
        // tops: core-connections
        .WordBits      (WordBits),
        .LogCapacity   (LogCapacity),
        .HasScan       (HasScan),
        .HasMultiplier (HasMultiplier),
        .FastMultiplier(FastMultiplier),
        .ZeroedRams    (ZeroedRams),
        .HasVector     (HasVector),
        .Compact       (Compact)
        // /tops
    ) u_machine (
        .*
    );
  end else begin : gen_stream
    fenwick_stream #(
        // tops: stream-connections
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
        .LowLatency (LowLatency)
        // /tops
    ) u_machine (
        .*
    );
  end

endmodule

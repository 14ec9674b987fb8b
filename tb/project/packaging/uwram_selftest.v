// SPDX-License-Identifier: Apache-2.0
// Checks either machine against a plain array, under gaps and back-pressure. It prints a line that
// starts with PASS, or stops with $fatal.
//
// Each reset lasts one clock, the second in mid-traffic, and idle inputs are X. In a four-state
// simulator an X on a handshake, or in a valid response, is a failure.
//
// With UWRAM_FIXED defined as a module's name, it tests that module of `make verilog` in place of
// the wrappers; the parameters must then be those that the file was made with.
/* verilator lint_off TIMESCALEMOD */
module uwram_selftest;

  parameter integer IsCore = 0;
  parameter integer WordBits = 8;
  parameter integer LogCapacity = 4;
  // tops: options
  parameter integer HasSelect = 1;
  parameter integer RamDelays = 0;
  parameter integer ZeroedRams = 0;
  parameter integer LogRadix = 1;
  parameter integer HasSet = 0;
  parameter integer HasBump = 0;
  parameter integer HasTake = 0;
  parameter integer HasDraw = 0;
  parameter integer HasOverflow = 0;
  parameter integer HasScan = 1;
  parameter integer HasMultiplier = 0;
  parameter integer FastMultiplier = 0;
  parameter integer HasVector = 0;
  parameter integer Compact = 0;
  parameter integer LowLatency = 0;
  // /tops
  parameter integer Commands = 400;

  localparam integer W = WordBits;
  localparam Extended = IsCore == 0 && HasSet + HasBump + HasTake + HasDraw + HasOverflow > 0;
  localparam integer D = Extended ? 2 * W + 40 : W + 32;  // Bits in tdata
  localparam integer Capacity = 1 << LogCapacity;
  localparam integer Patience = 20000 + 16 * Capacity;  // Clocks without a response
  localparam [7:0] Sum = 0, Update = 1, Access = 2, Select = 3, Clear = 4, Unassigned = 15;
  localparam [7:0] Set = 8'h11, Bump = 8'h12, Take = 8'h13, Draw = 8'h23, NoVariant = 8'h21;
  localparam [3:0] Ok = 0, OutOfRange = 1, NotFound = 2, Unsupported = 3;

  reg aclk = 1'b0, aresetn = 1'b0;
  reg s_valid = 1'b0, m_ready = 1'b0;
  wire s_ready, m_valid;
  reg  [D:0] s_beat;  // {tlast, tdata}
  wire [D:0] m_beat;

  `define UWRAM_SELFTEST_PORTS \
      .aclk(aclk), .aresetn(aresetn), \
      .s_axis_tdata(s_beat[D-1:0]), .s_axis_tlast(s_beat[D]), \
      .s_axis_tvalid(s_valid), .s_axis_tready(s_ready), \
      .m_axis_tdata(m_beat[D-1:0]), .m_axis_tlast(m_beat[D]), \
      .m_axis_tvalid(m_valid), .m_axis_tready(m_ready)

`ifdef UWRAM_FIXED
  `UWRAM_FIXED u_machine (`UWRAM_SELFTEST_PORTS);
`else
  generate
    if (IsCore != 0) begin : gen_core
      uwram_core_ip #(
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
      ) u_machine (`UWRAM_SELFTEST_PORTS);
    end else begin : gen_stream
      fenwick_stream_ip #(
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
      ) u_machine (`UWRAM_SELFTEST_PORTS);
    end
  endgenerate
`endif
  `undef UWRAM_SELFTEST_PORTS

  // Xorshift, because $random differs between simulators.
  reg [63:0] noise = 64'h9e37_79b9_7f4a_7c15;
  task stir;
    begin
      noise = noise ^ (noise << 13);
      noise = noise ^ (noise >> 7);
      noise = noise ^ (noise << 17);
    end
  endtask

  reg [W-1:0] entries[1:Capacity];
  reg [D:0] expected[0:Commands-1];
  reg [W:0] total;  // Its top bit stays set after an overflow, when select is undefined
  reg [W-1:0] wrapped_total;
  reg overflow;  // The machine's flag, for which a delta is signed
  integer size, offered = 0, answered = 0;

  task clear(input integer new_size);
    integer i;
    begin
      size  = new_size;
      total = 0;
      wrapped_total = 0;
      overflow = 1'b0;
      for (i = 1; i <= Capacity; i = i + 1) entries[i] = 0;
    end
  endtask

  // Adds `delta` to an entry. With `negative`, it stands for delta - 2^W.
  task add(input integer index, input [W-1:0] delta, input negative);
    reg carry;
    begin
      if (!total[W]) begin
        total = total - {1'b0, entries[index]} + {1'b0, entries[index] + delta};
      end
      entries[index] = entries[index] + delta;
      {carry, wrapped_total} = {1'b0, wrapped_total} + {1'b0, delta};
      if (carry != negative) overflow = HasOverflow != 0;
    end
  endtask

  function is_served(input [7:0] code);
    case (code)
      Select: is_served = IsCore != 0 || HasSelect != 0;
      Set: is_served = HasSet != 0;
      Bump: is_served = HasBump != 0;
      Take: is_served = HasTake != 0;
      Draw: is_served = HasDraw != 0;
      default: is_served = code <= Clear;
    endcase
  endfunction

  // Draws a command, and works out its response.
  task offer;
    reg [7:0] code;
    reg [3:0] status;
    reg [W-1:0] value, extra, target, result, extra_result;
    reg [2*W-1:0] product;
    reg [2*W+39:0] data;
    reg last;
    integer index, answer, i;
    begin
      stir;
      last  = noise[63];
      index = noise[31:0] % (size + 2);
      case (noise[34:32])
        0, 1: code = Sum;
        2, 3, 4: code = Update;
        5: code = (noise[37:35] == 0) ? Unassigned : Access;
        default: code = total[W] ? Access : Select;
      endcase
      if (Extended && noise[38]) begin
        case (code)
          Update: code = noise[39] ? Set : Bump;
          Select: code = noise[39] ? Take : Draw;
          Unassigned: code = NoVariant;
          default: ;
        endcase
      end
      if (offered % 64 == 63) begin
        code  = Clear;
        index = noise[35] ? 0 : noise[31:0] % (Capacity + 2);
      end

      // Two rounds in three keep their updates small, so that select stays defined.
      stir;
      value = noise[W-1:0];
      extra = noise[63-:W];
      if (offered / 64 % 3 != 2) begin
        if (code == Update || code == Set || code == Bump) value = value >> 5;
        extra = extra >> 5;
      end
      if (code == Select || code == Take) value = value % (total[W-1:0] | 7);
      product = {{W{1'b0}}, value} * {{W{1'b0}}, total[W-1:0]};
      target  = (code == Draw) ? product[2*W-1:W] + 1 : value;

      status = Ok;
      result = 0;
      extra_result = 0;
      answer = index;
      case (is_served(code) ? code : Unassigned)
        Sum: begin
          if (index > size) status = OutOfRange;
          else for (i = 1; i <= index; i = i + 1) result = result + entries[i];
        end
        Update, Access, Set, Bump: begin
          if (index < 1 || index > size) status = OutOfRange;
          else if (code == Access) result = entries[index];
          else if (code == Set) add(index, value - entries[index], value < entries[index]);
          else begin
            if (code == Bump) begin
              for (i = 1; i < index; i = i + 1) result = result + entries[i];
              extra_result = entries[index];
            end
            add(index, value, value[W-1]);
          end
        end
        Select, Take, Draw: begin
          if (target > total[W-1:0]) status = NotFound;
          else begin
            for (answer = 1; result + entries[answer] < target; answer = answer + 1) begin
              result = result + entries[answer];
            end
            if (code != Select) extra_result = entries[answer];
            if (code == Draw) result = total[W-1:0];
            if (code == Take) add(answer, extra, extra[W-1]);
          end
        end
        Clear: begin
          if (index > Capacity) status = OutOfRange;
          else clear(index == 0 ? Capacity : index);
        end
        default: status = Unsupported;
      endcase

      data = {4'b0, code[7:4], extra, value, code[3:0], index[27:0]};
      s_beat = {last, data[D-1:0]};
      s_valid = 1'b1;
      data = {7'b0, overflow, extra_result, result, status, answer[27:0]};
      expected[offered] = {last, data[D-1:0]};
      offered = offered + 1;
    end
  endtask

  // Inputs change while the clock is low, and outputs are read just before it rises.
  integer clocks = 0, quiet = 0, stalls = 0;
  reg taken = 1'b0, held = 1'b0;
  task cycle;
    begin
      if (taken || !aresetn) s_valid = 1'b0;
      if (!s_valid) s_beat = {(D + 1) {1'bx}};
      stir;
      m_ready = (clocks % 400 < 300) && noise[1:0] != 0;  // The long stall fills every queue
      if (aresetn && !s_valid && offered < Commands && noise[3:2] != 0) offer;
      #1;
      if (aresetn) begin
        if (^{s_ready, m_valid} !== (s_ready === 1'b1) ^ (m_valid === 1'b1)) begin
          $fatal(1, "clock %0d: tready is %b and tvalid is %b", clocks, s_ready, m_valid);
        end
        if (held && !m_valid) $fatal(1, "response %0d was withdrawn", answered);
        if (m_valid && answered == offered) $fatal(1, "a response came to no command");
        if (m_valid && m_beat !== expected[answered]) begin
          $fatal(1, "response %0d is %h, not %h", answered, m_beat, expected[answered]);
        end
        if (m_valid && m_ready) answered = answered + 1;
        quiet = m_valid ? 0 : quiet + 1;
        if (quiet > Patience) $fatal(1, "response %0d never came", answered);
      end
      taken = s_valid && s_ready;
      held  = aresetn && m_valid && !m_ready;
      if (held) stalls = stalls + 1;
      clocks = clocks + 1;
      aclk   = 1'b1;
      #1 aclk = 1'b0;
    end
  endtask

  task reset;
    begin
      aresetn = 1'b0;
      cycle;
      aresetn = 1'b1;
      offered = answered;
      clear(Capacity);
    end
  endtask

  initial begin
    reset;
    while (answered < Commands * 3 / 4) cycle;
    reset;
    while (answered < Commands) cycle;
    repeat (100) cycle;
    $display("PASS: %0d responses in %0d clocks, %0d of them stalled", answered, clocks, stalls);
    $finish;
  end

endmodule

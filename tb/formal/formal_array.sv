// docs/protocol.md on a plain array: the response to a command, and its effect a clock later.
module formal_array
  import uwram_pkg::*;
#(
    parameter int unsigned W = 8,
    parameter int unsigned LogCapacity = 2,
    parameter bit HasSelect = 1'b1,
    parameter bit Extended = 1'b0,  // It has `set`, `bump`, `take` and `draw`
    localparam int unsigned Capacity = 2 ** LogCapacity
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                 valid_i,
    input logic [          7:0] code_i,
    input logic [IndexBits-1:0] index_i,
    input logic [        W-1:0] value_i,
    input logic [        W-1:0] extra_i,

    output logic                    defined_o,  // Low for a search while the total overflows
    output status_e                 status_o,
    output logic    [IndexBits-1:0] index_o,
    output logic    [        W-1:0] value_o,
    output logic    [        W-1:0] extra_o,
    output logic                    overflow_o,

    output logic [LogCapacity:0]        n_o,
    output logic [   Capacity:1][W-1:0] entries_o,
    output logic [   Capacity:1][W-1:0] nodes_o     // The Fenwick tree of the entries, for `read`
);

  logic [Capacity:0][W+LogCapacity-1:0] sums;

  always_comb begin
    sums[0] = '0;
    for (int i = 1; i <= Capacity; i++) begin
      sums[i] = sums[i-1] + entries_o[i];
      nodes_o[i] = '0;
      for (int j = (i & (i - 1)) + 1; j <= i; j++) nodes_o[i] += entries_o[j];
    end
  end

  logic set, bump, take, draw, clears, changes, spoilt_q, overflow_q;
  logic [2*W-1:0] product;
  logic [W:0] target;
  logic [W-1:0] entry, delta;
  logic signed [W+1:0] total;

  assign {set, bump} = Extended ? {code_i == CmdSet, code_i == CmdBump} : '0;
  assign {take, draw} = Extended ? {code_i == CmdTake, code_i == CmdDraw} : '0;
  assign product = value_i * (2 * W)'(W'(sums[Capacity]));
  assign target = draw ? product[2*W-1:W] + (W + 1)'(1) : {1'b0, value_i};

  always_comb begin
    defined_o = !spoilt_q;
    status_o  = StatusOk;
    index_o   = index_i;
    value_o   = '0;
    entry     = '0;
    if (code_i inside {CmdSum, CmdUpdate, CmdAccess, CmdRead} || set || bump) begin
      if (index_i > n_o || (index_i == '0 && code_i != CmdSum)) status_o = StatusOutOfRange;
      for (int i = 1; i <= Capacity; i++) begin
        if (index_i == i && i <= n_o) begin
          entry = entries_o[i];
          if (code_i == CmdSum) value_o = W'(sums[i]);
          if (code_i == CmdAccess) value_o = entries_o[i];
          if (code_i == CmdRead) value_o = nodes_o[i];
          if (bump) value_o = W'(sums[i-1]);
        end
      end
    end else if ((code_i == CmdSelect && HasSelect) || take || draw) begin
      defined_o &= sums[Capacity] < 2 ** W;
      status_o = StatusNotFound;
      for (int i = Capacity; i >= 1; i--) begin
        if (i <= n_o && sums[i] >= target) begin
          status_o = StatusOk;
          index_o  = IndexBits'(i);
          value_o  = W'(draw ? sums[Capacity] : sums[i-1]);
          entry    = entries_o[i];
        end
      end
    end else if (code_i == CmdClear) begin
      if (index_i > Capacity) status_o = StatusOutOfRange;
    end else begin
      status_o = StatusUnsupported;
    end
  end

  assign clears = valid_i && code_i == CmdClear && status_o == StatusOk;
  assign changes = valid_i && (code_i == CmdUpdate || set || bump || take) && status_o == StatusOk;
  assign delta = take ? extra_i : set ? value_i - entry : value_i;
  assign total = {2'b00, W'(sums[Capacity])} +
      (set ? {2'b00, value_i} - {2'b00, entry} : {{2{delta[W-1]}}, delta});
  assign extra_o = (bump || take || draw) ? entry : '0;
  assign overflow_o = !clears && (overflow_q || (changes && total[W+1:W] != '0));

  always_ff @(posedge clk_i) begin
    overflow_q <= rst_ni && overflow_o;
    if (!rst_ni || clears) begin
      n_o       <= (LogCapacity + 1)'((!rst_ni || index_i == '0) ? Capacity : index_i);
      entries_o <= '0;
    end else if (changes) begin
      for (int i = 1; i <= Capacity; i++) if (index_o == i) entries_o[i] <= entries_o[i] + delta;
    end
  end

  // A `take` that is not defined leaves the entries undefined until a clear.
  if (Extended) begin : gen_spoilt
    always_ff @(posedge clk_i) begin
      spoilt_q <= rst_ni && !clears && (spoilt_q || (valid_i && take && !defined_o));
    end
  end else begin : gen_never_spoilt
    assign spoilt_q = 1'b0;
  end

endmodule

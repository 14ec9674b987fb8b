// docs/protocol.md on a plain array: the response to a command, and its effect a clock later.
module formal_array
  import uwram_pkg::*;
#(
    parameter  int unsigned W           = 8,
    parameter  int unsigned LogCapacity = 2,
    parameter  bit          HasSelect   = 1'b1,
    localparam int unsigned Capacity    = 2 ** LogCapacity
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                 valid_i,
    input logic [          3:0] code_i,
    input logic [IndexBits-1:0] index_i,
    input logic [        W-1:0] value_i,

    output logic                    defined_o,  // Low for a select while the total overflows
    output status_e                 status_o,
    output logic    [IndexBits-1:0] index_o,
    output logic    [        W-1:0] value_o,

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

  always_comb begin
    defined_o = 1'b1;
    status_o  = StatusOk;
    index_o   = index_i;
    value_o   = '0;
    if (code_i inside {CmdSum, CmdUpdate, CmdAccess, CmdRead}) begin
      if (index_i > n_o || (index_i == '0 && code_i != CmdSum)) status_o = StatusOutOfRange;
      for (int i = 1; i <= Capacity; i++) begin
        if (index_i == i && i <= n_o) begin
          if (code_i == CmdSum) value_o = W'(sums[i]);
          if (code_i == CmdAccess) value_o = entries_o[i];
          if (code_i == CmdRead) value_o = nodes_o[i];
        end
      end
    end else if (code_i == CmdSelect && HasSelect) begin
      defined_o = sums[Capacity] < 2 ** W;
      status_o  = StatusNotFound;
      for (int i = Capacity; i >= 1; i--) begin
        if (i <= n_o && sums[i] >= value_i) begin
          status_o = StatusOk;
          index_o  = IndexBits'(i);
          value_o  = W'(sums[i-1]);
        end
      end
    end else if (code_i == CmdClear) begin
      if (index_i > Capacity) status_o = StatusOutOfRange;
    end else begin
      status_o = StatusUnsupported;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || (valid_i && code_i == CmdClear && status_o == StatusOk)) begin
      n_o       <= (LogCapacity + 1)'((!rst_ni || index_i == '0) ? Capacity : index_i);
      entries_o <= '0;
    end else if (valid_i && code_i == CmdUpdate && status_o == StatusOk) begin
      for (int i = 1; i <= Capacity; i++) if (index_i == i) entries_o[i] <= entries_o[i] + value_i;
    end
  end

endmodule

// Every address has one bank and a row of its own, and no two nodes of a Fenwick path share a bank.
// The paths are walked as in the textbook, from a free index; a_q and b_q are any two addresses.
module prove_bank_map #(
    parameter int unsigned LogCapacity = 20,
    parameter int unsigned LogRadix    = 1
) (
    input logic                 clk_i,
    input logic [LogCapacity:0] index_i,
    input logic [LogCapacity:0] a_i,
    input logic [LogCapacity:0] b_i
);

  localparam int unsigned Banks = uwram_bank_pkg::bank_count(LogCapacity, LogRadix);

  typedef logic [LogCapacity:0] addr_t;
  localparam addr_t Capacity = addr_t'(2 ** LogCapacity);

  function automatic addr_t lowest_bit(addr_t node);
    return node & -node;
  endfunction

  // Whether a walk down from `node`, which stops short of `floor`, meets `wanted`.
  function automatic logic on_way_down(addr_t node, addr_t floor, addr_t wanted);
    logic met = 1'b0;
    for (int unsigned step = 0; step <= LogCapacity; step++) begin
      met |= node == wanted;
      node &= node - 1'b1;
    end
    return met && wanted > floor;
  endfunction

  // Past the capacity the walk wraps to zero, and stays there.
  function automatic logic on_update_path(addr_t node, addr_t wanted);
    logic met = 1'b0;
    for (int unsigned step = 0; step <= LogCapacity; step++) begin
      met |= node == wanted;
      node = (node | (node - 1'b1)) + 1'b1;
    end
    return met && wanted != '0;
  endfunction

  function automatic logic on_access_path(addr_t node, addr_t wanted);
    return node != '0 &&
        (wanted == node || on_way_down(node - 1'b1, node - lowest_bit(node), wanted));
  endfunction

  logic [Banks-1:0] a_banks, a_lane_banks, b_banks;
  logic [LogCapacity-1:0] a_row, b_row;
  logic in_range, share_bank, on_sum, on_update, on_access;
  logic [1:0] clocked_q = '0;
  addr_t a_q, b_q;

  always_ff @(posedge clk_i) {clocked_q, a_q, b_q} <= {clocked_q[0], 1'b1, a_i, b_i};

  formal_place #(
      .LogCapacity(LogCapacity),
      .LogRadix(LogRadix)
  ) u_a (
      .clk_i,
      .addr_i(a_i),
      .banks_o(a_banks),
      .lane_banks_o(a_lane_banks),
      .row_o(a_row)
  );

  formal_place #(
      .LogCapacity(LogCapacity),
      .LogRadix(LogRadix)
  ) u_b (
      .clk_i,
      .addr_i(b_i),
      .banks_o(b_banks),
      .lane_banks_o(),
      .row_o(b_row)
  );

  assign in_range = index_i <= Capacity && a_q <= Capacity && b_q <= Capacity;
  assign share_bank = (a_banks & b_banks) != '0;
  assign on_sum = on_way_down(index_i, '0, a_q) && on_way_down(index_i, '0, b_q);
  assign on_update = on_update_path(index_i, a_q) && on_update_path(index_i, b_q);
  assign on_access = on_access_path(index_i, a_q) && on_access_path(index_i, b_q);

  always_comb begin
    if (clocked_q[1] && in_range && a_q != b_q) begin
      OneBank_A : assert (a_banks != '0 && (a_banks & (a_banks - 1'b1)) == '0);
      PortsAgree_A : assert (a_banks == a_lane_banks);
      OneToOne_A : assert (!(share_bank && a_row == b_row));
      SumPath_A : assert (!(on_sum && share_bank));
      UpdatePath_A : assert (!(on_update && share_bank));
      AccessPath_A : assert (!(on_access && share_bank));

      SharedBank_C : cover (share_bank);
      LongestSum_C : cover (on_sum && a_q == Capacity - 1'b1 && b_q == Capacity / 2);
      LongestUpdate_C : cover (on_update && a_q == 1 && b_q == Capacity);
      LongestAccess_C : cover (on_access && a_q == Capacity && b_q == Capacity / 2);
    end
  end

endmodule

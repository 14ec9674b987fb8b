// The arithmetic that joins the levels, for any one lane of any row.
//
// S(p) is the sum of the first p entries. A row's subtree begins where S is `low`, and its lane holds
// `middle` - `low`, where `middle` is S at the lane's child. `high` is any later S.
module prove_sums #(
    parameter int unsigned W = 32
) (
    input logic [W-1:0] low_i,
    input logic [W-1:0] middle_i,
    input logic [W-1:0] high_i,
    input logic [W-1:0] target_i,      // Zero unless the command searches
    input logic [W-1:0] delta_i,
    input logic         before_row_i,  // The entry that changes is before the subtree
    input logic         before_lane_i  // It is before the lane's child
);

  logic [W-1:0] lane, carried, sum, next_low, next_middle, next_lane;
  logic reached;

  assign lane = middle_i - low_i;
  assign carried = low_i - target_i;
  assign {reached, sum} = {1'b0, carried} + {1'b0, lane};

  assign next_low = before_row_i ? low_i + delta_i : low_i;
  assign next_middle = (before_row_i || before_lane_i) ? middle_i + delta_i : middle_i;
  assign next_lane = (before_lane_i && !before_row_i) ? lane + delta_i : lane;

  always_comb begin
    LaneStaysTrue_A : assert (next_lane == next_middle - next_low);
    ChildsEdge_A : assert (sum == middle_i - target_i);
    if (low_i < target_i && low_i <= middle_i) begin
      CarryCompares_A : assert (reached == (target_i <= middle_i));

      Reached_C : cover (reached);
      Passed_C : cover (!reached);
    end

    // At the bottom, the target drops out.
    TargetAddsBack_A : assert (carried + target_i == low_i);
    Entry_A : assert ((high_i - target_i) - carried == high_i - low_i);

    // The binary engine's access subtracts a node by adding it to a complement.
    Complement_A : assert (~(high_i - low_i) + lane == ~(high_i - middle_i));
  end

endmodule

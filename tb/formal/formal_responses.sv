// The rules of a response port. It keeps to AXI4-Stream, and it delivers exactly the responses that
// the machine makes, in order. One response, of the solver's choosing, is followed to the port.
module formal_responses #(
    parameter int unsigned Width     = 41,  // {tlast, tdata}
    parameter int unsigned CountBits = 6
) (
    input logic clk_i,
    input logic rst_ni,
    input logic started_i,

    input logic             made_i,
    input logic [Width-1:0] made_beat_i,
    input logic             follow_i,     // Free

    input logic             valid_i,
    input logic             ready_i,
    input logic [Width-1:0] beat_i,

    // For the lemmas that say where the machine keeps them
    output logic [CountBits-1:0] owed_o,       // Made, and not yet delivered
    output logic                 following_o,
    output logic [CountBits-1:0] ahead_o,      // Responses in front of the followed one
    output logic [    Width-1:0] followed_o
);

  logic delivered, stalled_q, reset_q;
  logic [Width-1:0] beat_q;

  assign delivered = valid_i && ready_i;

  always_ff @(posedge clk_i) begin
    reset_q   <= !rst_ni;
    stalled_q <= rst_ni && valid_i && !ready_i;
    beat_q    <= beat_i;
    owed_o    <= rst_ni ? owed_o + CountBits'(made_i) - CountBits'(delivered) : '0;

    if (!following_o) begin
      following_o <= made_i && follow_i;
      followed_o  <= made_beat_i;
      ahead_o     <= owed_o - CountBits'(delivered);
    end else if (delivered) begin
      following_o <= ahead_o != '0;
      ahead_o     <= ahead_o - 1'b1;
    end
    if (!rst_ni) following_o <= 1'b0;
  end

  always_comb begin
    if (started_i) begin
      QuietAfterReset_A : assert (!(reset_q && valid_i));
      HeldUntilTaken_A : assert (!stalled_q || (valid_i && beat_i == beat_q));
      NoneRepeated_A : assert (!valid_i || owed_o != '0);
      StillOwed_A : assert (!following_o || ahead_o < owed_o);
      InOrderAndIntact_A :
      assert (!(following_o && ahead_o == '0 && valid_i) || beat_i == followed_o);

      DeliveredAfterStall_C : cover (following_o && ahead_o == '0 && stalled_q && delivered);
      ResetWhileOwing_C : cover (!rst_ni && owed_o != '0);
    end
  end

endmodule

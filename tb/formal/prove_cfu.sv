// The custom-instruction port, with the real register block, runs each command once as the access
// that docs/bus.md gives, and answers it in bounded time, whatever the bus port beside it does.
module prove_cfu
  import uwram_register_pkg::*;
  import uwram_bus_pkg::*;
#(
    parameter int unsigned W = 8,
    parameter int unsigned L = 3,
    parameter int unsigned Extended = 0,
    parameter int unsigned LogTimeout = 4,
    localparam int unsigned DataBits = (Extended != 0) ? 2 * W + 40 : W + 32
) (
    input logic clk_i,
    input logic reset_i,

    input logic           cfu_cmd_valid,
    input logic    [ 9:0] cfu_cmd_function_id,
    input logic    [31:0] cfu_cmd_inputs_0,
    input logic    [31:0] cfu_cmd_inputs_1,
    input logic           cfu_rsp_ready,
    input logic           bus_request_i,
    input access_t        bus_access_i,

    // For formal_registers
    input logic [  DataBits:0] batch_command_i,
    input logic                batch_command_valid_i,
    input logic                batch_response_ready_i,
    input logic                command_ready_i,
    input logic [DataBits-1:0] response_i,
    input logic                response_valid_i,
    input logic                follow_i
);

  localparam int unsigned Timeout = 2 ** LogTimeout;

  logic rst_ni, started_i, request, done, cfu_cmd_ready, cfu_rsp_valid, bus_done_o;
  access_t access;
  logic [31:0] data, cfu_rsp_outputs_0;
  logic [LogTimeout:0] age;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_ni),
      .started_o(started_i)
  );

  formal_registers #(
      .W(W),
      .L(L),
      .Extended(Extended),
      .LogTimeout(LogTimeout)
  ) u_registers (
      .request_i(request),
      .access_i(access),
      .done_o(done),
      .error_o(),
      .data_o(data),
      .age_o(age),
      .*
  );

  uwram_cfu_port #(
      .W(W)
  ) dut (
      .request_o(request),
      .access_o(access),
      .done_i(done),
      .data_i(data),
      .*
  );

  // The access that the command on the wires stands for.
  logic [31:0] bound_q;
  logic [63:0] operand, address, limit;
  access_t meant, meant_q;
  logic bad;

  assign operand = 64'(cfu_cmd_inputs_0);

  always_comb begin
    case (cfu_cmd_function_id)
      0: {address, limit} = {RegSum + 8 * operand, 64'(RegAccess)};
      2: {address, limit} = {RegAccess + 8 * operand, 64'(RegUpdate)};
      3: {address, limit} = {RegSelect + 16 * operand, 64'(2 ** AddressBits)};
      4, 5: {address, limit} = {operand, 64'(2 ** AddressBits)};
      7: {address, limit} = {RegUpdate + 8 * ((operand + 1) % 2 ** 21), 64'(RegSelect)};
      default: {address, limit} = {RegUpdate + 8 * operand, 64'(RegSelect)};
    endcase
    bad = address >= limit || cfu_cmd_function_id > 7;
    bad |= (cfu_cmd_function_id inside {1, 7} && W > 32);

    meant.write = cfu_cmd_function_id inside {1, 5, 6, 7};
    meant.address = (AddressBits - 2)'(address / 4);
    meant.data = cfu_cmd_inputs_1;
    meant.strobe = '1;
    if (cfu_cmd_function_id == 6 || (cfu_cmd_function_id == 7 && operand >= bound_q)) begin
      meant.strobe = '0;
    end

    // Any write to the window `select` is a bad access.
    if (bad) meant = dut.offered;
    if (bad) Refused_A : assert (meant.write && 4 * 32'(meant.address) >= RegSelect);
  end

  logic takes, owed_q, owned_q, running, ends;
  logic response_stalled, response_kept, bus_waiting, bus_kept;
  logic [LogTimeout+1:0] waited_q, bus_waited_q;

  formal_offer #(
      .Width(32)
  ) u_response (
      .clk_i,
      .rst_ni,
      .valid_i(cfu_rsp_valid),
      .ready_i(cfu_rsp_ready),
      .payload_i(cfu_rsp_outputs_0),
      .stalled_o(response_stalled),
      .kept_o(response_kept)
  );

  formal_offer #(
      .Width($bits(access_t))
  ) u_bus (
      .clk_i,
      .rst_ni,
      .valid_i(bus_request_i),
      .ready_i(bus_done_o),
      .payload_i(bus_access_i),
      .stalled_o(bus_waiting),
      .kept_o(bus_kept)
  );

  assign takes   = cfu_cmd_valid && cfu_cmd_ready;
  assign running = owed_q && !response_stalled;
  assign ends    = cfu_rsp_valid && !response_stalled;

  always_ff @(posedge clk_i) begin
    if (takes) meant_q <= meant;
    if (takes && cfu_cmd_function_id == 6 && !bad) bound_q <= cfu_cmd_inputs_0;
    owned_q      <= dut.owns_q;
    owed_q       <= takes || (owed_q && !(cfu_rsp_valid && cfu_rsp_ready));
    waited_q     <= (takes || (running && !ends)) ? waited_q + 1'b1 : '0;
    bus_waited_q <= (bus_request_i && !bus_done_o) ? bus_waited_q + 1'b1 : '0;

    if (!rst_ni) {bound_q, owed_q, waited_q, bus_waited_q} <= '0;
  end

  always_comb begin
    if (started_i) begin
      BusHoldsOrGivesUp_M : assume (!rst_ni || !bus_request_i || bus_kept);

      ReadyUnlessOwing_A : assert (cfu_cmd_ready == !owed_q);
      OneResponse_A : assert (response_kept && (owed_q || !cfu_rsp_valid));
      RespondsInTime_A : assert (waited_q <= 2 * Timeout + 1);
      BusEndsInTime_A : assert (bus_waited_q <= 2 * Timeout + 1);

      // Every access is one port's, from its first clock to its last, and that port gets its end.
      if (dut.owns_q) begin
        OnlyForACommand_A : assert (request == (takes || running));
        ItsAccess_A : assert (!request || access == (takes ? meant : meant_q));
      end else begin
        BusAccess_A : assert (request == bus_request_i && access == bus_access_i);
      end
      KeepsOwner_A : assert (age == '0 || owned_q == dut.owns_q);
      EndsWithAccess_A : assert (ends == (done && dut.owns_q) && bus_done_o == (done && !ends));
      ItsResult_A : assert (!ends || cfu_rsp_outputs_0 == data);

      State_L : assert (dut.busy_q == running && dut.unsent_q == response_stalled);
      Held_L : assert (bound_q == 32'(dut.bound_q) && (!running || dut.held_q == meant_q));
      Running_L : assert (running == (waited_q != '0) && bus_waiting == (bus_waited_q != '0));
      if (dut.owns_q) begin
        Waited_L : assert (age <= waited_q && waited_q <= age + Timeout + 1 && bus_waited_q <= age);
      end else begin
        BusWaited_L :
        assert (age <= bus_waited_q && bus_waited_q <= age + Timeout + 1 && waited_q <= age);
      end

      Answered_C : cover (rst_ni && response_stalled && cfu_rsp_ready && cfu_rsp_outputs_0 != '0);
      AfterTheBus_C : cover (rst_ni && ends && waited_q > age + 1);
      BusAfterCommand_C : cover (rst_ni && bus_done_o && bus_waited_q > age + 1);
      Adds_C : cover (takes && cfu_cmd_function_id == 7 && (W > 32 || meant.strobe == '1));
    end
  end

endmodule

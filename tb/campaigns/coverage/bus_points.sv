// How an access ends: 0 plainly, 1 posted, 2 answered, 3 as a bad access, 4 by the timeout.
bind uwram_registers points #(
    .Wanted(64'h1F)
) endings (
    .clk_i,
    .valid_i(succeeds || bad_access || timeout),
    .value_i(timeout ? 6'd4 : bad_access ? 6'd3 : !plan.sends ? 6'd0 : plan.waits ? 6'd2 : 6'd1)
);

// Each word that can be read: all of word_e but WordNone, WordLow and WordReset.
bind uwram_registers points #(
    .Wanted((64'd2 << WordDelta) - 64'd2 - (64'd1 << WordLow) - (64'd1 << WordReset))
) words (
    .clk_i,
    .valid_i(done_o && !error_o),
    .value_i(6'(word_q))
);

// Who waits: 0 an access for a batch, 1 a batch for an access's response, 2 a response for the sink.
bind uwram_bus_dispatch points #(
    .Wanted(64'h7)
) waits (
    .clk_i,
    .valid_i(batch_q ? wants_i || (response_valid_i && !response_ready_o) :
                       batch_command_valid_i && !none_owed),
    .value_i(!batch_q ? 6'd1 : wants_i ? 6'd0 : 6'd2)
);

// A refusal: 0 the first, 1 a later one, 2 in the clock of a read.
bind uwram_bus_errors points #(
    .Wanted(64'h7)
) refusals_kept (
    .clk_i,
    .valid_i(refused),
    .value_i(read_i ? 6'd2 : 6'(errors_o[15:0] != '0))
);

// A read and a write at once: 0 the write goes first, 1 the read.
bind uwram_axil_port points #(
    .Wanted(64'h3)
) turns (
    .clk_i,
    .valid_i(!request_o && may_write && may_read),
    .value_i(6'(write_q))
);

// An access that is given up: 0 while it waits, 1 in the clock of its reply.
bind uwram_wishbone points #(
    .Wanted(64'h3)
) abandons (
    .clk_i  (wb_clk_i),
    .valid_i(!request && u_bus.u_registers.waited_q != '0),
    .value_i(6'(done))
);

// Each function of the custom instructions, and one that does not exist.
bind uwram_cfu_port points #(
    .Wanted(W <= 32 ? 64'h1FF : 64'hFF)
) functions (
    .clk_i,
    .valid_i(takes),
    .value_i(cfu_cmd_function_id > FunctionAdd ? 6'd8 : 6'(cfu_cmd_function_id))
);

// Who waits there: 0 an instruction for the bus, 1 the bus for one, 2 a response for the CPU.
bind uwram_cfu_port points #(
    .Wanted(W <= 32 ? 64'h7 : 64'h3)
) turns (
    .clk_i,
    .valid_i(other_waits || unsent_q),
    .value_i(unsent_q ? 6'd2 : 6'(owns_q))
);

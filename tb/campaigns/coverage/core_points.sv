// Every instruction retired, every conflict depth, every forwarding path and every status.
module core_points
  import uwram_pkg::*;
  import uwram_isa_pkg::*;
#(
    parameter int unsigned W = 8
) (
    input logic clk_i,
    input logic advance_i,
    input logic retire_i,
    input logic conflict_i,
    input logic lanes_done_i,
    input logic store_i,
    input uwram_core_pkg::instruction_t word_i,
    input uwram_core_pkg::operands_t select_i,
    input logic scalar_write_i,
    input logic ultra_write_i,
    input logic [3:0] written_i,
    input logic responds_i,
    input logic [3:0] status_i
);

  function automatic logic [63:0] opcodes();
    logic [63:0] legal;
    for (int op = 0; op < 64; op++) legal[op] = is_legal(6'(op), 1'b1, 1'b1);
    return legal;
  endfunction

  logic [5:0] opcode_q, conflicts_q;
  logic [4:0] forwards, forwarded_q;

  // The register files forward over one distance, the next instruction, on five read ports: scalar
  // a, x and m, then ultraword a and b.
  assign forwards = {
    ultra_write_i && word_i.b == written_i,
    ultra_write_i && word_i.a == written_i && !select_i.a_is_zero && !select_i.a_is_lanes,
    {3{scalar_write_i && written_i != '0}} & {
      word_i.m == written_i && (select_i.m_is_scalar || select_i.masked),
      word_i.imm[3:0] == written_i && !word_i.x_is_immediate && !select_i.x_is_zero,
      word_i.a == written_i && !select_i.a_is_zero
    }
  };

  always_ff @(posedge clk_i) begin
    if (advance_i) {opcode_q, forwarded_q} <= {word_i.opcode, forwards};
    conflicts_q <= advance_i ? '0 : conflicts_q + 6'(conflict_i);
  end

  points #(
      .Wanted(opcodes())
  ) instructions (
      .clk_i,
      .valid_i(retire_i),
      .value_i(opcode_q)
  );

  points #(
      .Wanted(64'(2 ** W - 1))
  ) gather_conflicts (
      .clk_i,
      .valid_i(lanes_done_i && !store_i),
      .value_i(conflicts_q)
  );

  points #(
      .Wanted(64'(2 ** W - 1))
  ) scatter_conflicts (
      .clk_i,
      .valid_i(lanes_done_i && store_i),
      .value_i(conflicts_q)
  );

  for (genvar port = 0; port < 5; port++) begin : gen_port
    points #(
        .Wanted(64'h2)
    ) forwarding (
        .clk_i,
        .valid_i(retire_i && forwarded_q[port]),
        .value_i(6'd1)
    );
  end

  points #(
      .Wanted((64'd2 << StatusOutOfSequence) - 1)
  ) statuses (
      .clk_i,
      .valid_i(responds_i),
      .value_i(6'(status_i))
  );

endmodule

bind uwram_core core_points #(
    .W(W)
) u_points (
    .clk_i         (aclk),
    .advance_i     (advance),
    .retire_i      (retire),
    .conflict_i    (conflict),
    .lanes_done_i  (u_execute.lanes_done),
    .store_i       (u_execute.u_memory.write_i),
    .word_i        (word),
    .select_i      (operand_select),
    .scalar_write_i(scalar_write),
    .ultra_write_i (ultra_write),
    .written_i     (u_operands.d_q),
    .responds_i    (m_axis_tvalid && m_axis_tready),
    .status_i      (m_axis_tdata[31:28])
);

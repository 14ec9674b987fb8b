// Every response that fenwick_stream makes is a plain array's, for any commands, pauses and resets.
// prove_stream_port takes the responses from there to the port.
//
// Adders are hard for a solver, so only the top ValueBits of each value need be free; the rest are
// zero. Being the top bits, they still overflow.
module prove_stream_array
  import uwram_pkg::*;
#(
    parameter int unsigned LogCapacity = 1,
    parameter int unsigned HasSelect   = 1,
    parameter int unsigned ValueBits   = 8
) (
    input logic                 clk_i,
    input logic                 reset_i,
    input logic                 valid_i,
    input logic [          3:0] code_i,
    input logic [IndexBits-1:0] index_i,
    input logic [ValueBits-1:0] value_i
);

  localparam int unsigned W = 8;
  localparam int unsigned L = LogCapacity;
  localparam int unsigned Capacity = 2 ** L;
  localparam int unsigned Latency = uwram_stream_pkg::engine_latency(L, HasSelect != 0);

  typedef struct packed {
    logic                 valid;
    logic [3:0]           code;
    logic [IndexBits-1:0] index;
    logic [ValueBits-1:0] value;
  } command_t;

  typedef struct packed {
    logic                 valid;
    logic                 defined;
    logic [3:0]           code;
    status_e              status;
    logic [IndexBits-1:0] index;
    logic [ValueBits-1:0] value;
  } answer_t;

  function automatic logic [W-1:0] word(logic [ValueBits-1:0] value);
    return W'(value) << (W - ValueBits);
  endfunction

  logic rst_n, started, ready;
  command_t command;
  answer_t answer, due;
  logic [L:0] n;
  logic [Capacity:1][ValueBits-1:0] entries, nodes;

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  fenwick_stream #(
      .WordBits(W),
      .LogCapacity(L),
      .HasSelect(HasSelect)
  ) dut (
      .aclk(clk_i),
      .aresetn(rst_n),
      .s_axis_tdata({word(value_i), code_i, index_i}),
      .s_axis_tvalid(valid_i),
      .s_axis_tready(ready),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(),
      .m_axis_tvalid(),
      .m_axis_tready(1'b1),
      .m_axis_tlast()
  );

  // The array takes each command in the clock in which the engine does.
  formal_past #(
      .Width ($bits(command_t)),
      .Clocks(2)
  ) u_command (
      .clk_i,
      .rst_ni(rst_n),
      .now_i ({valid_i && ready, code_i, index_i, value_i}),
      .past_o(command)
  );

  formal_array #(
      .W(ValueBits),
      .LogCapacity(L),
      .HasSelect(HasSelect != 0)
  ) u_array (
      .clk_i,
      .rst_ni(rst_n),
      .valid_i(command.valid),
      .code_i({4'b0000, command.code}),
      .index_i(command.index),
      .value_i(command.value),
      .extra_i('0),
      .defined_o(answer.defined),
      .status_o(answer.status),
      .index_o(answer.index),
      .value_o(answer.value),
      .extra_o(),
      .overflow_o(),
      .n_o(n),
      .entries_o(entries),
      .nodes_o(nodes)
  );

  assign {answer.valid, answer.code} = {command.valid, command.code};

  formal_past #(
      .Width ($bits(answer_t)),
      .Clocks(Latency)
  ) u_answer (
      .clk_i,
      .rst_ni(rst_n),
      .now_i (answer),
      .past_o(due)
  );

  always_comb begin
    if (started) begin
      OnePerCommand_A : assert (dut.valid == due.valid);
      if (due.valid && due.defined) begin
        Status_A : assert (4'(dut.response.status) == due.status);
        Index_A : assert (dut.response.index == due.index);
        Value_A : assert (dut.response.value == word(due.value));

        Sum_C : cover (due.code == CmdSum && due.value != '0);
        Access_C : cover (due.code == CmdAccess && due.value != '0);
        Read_C : cover (due.code == CmdRead && due.value != '0);
        Select_C : cover (due.code == CmdSelect && (HasSelect == 0 || due.value != '0));
        Shrunk_C : cover (due.status == StatusOutOfRange && due.index == Capacity);
      end
    end
  end

  // Lemmas, which make the above inductive. A node is clean from when the sweep zeroes it until the
  // next clear or reset, and a clean node holds what the array says it should.

  logic reset_q, sweeping;

  always_ff @(posedge clk_i) reset_q <= !rst_n;

  assign sweeping = dut.u_front.sweeping_q;

  always_comb begin
    if (started) begin
      Size_L : assert (n == dut.u_front.n_q && n != '0 && n <= Capacity);
      if (sweeping || dut.action.zero) begin
        Sweep_L : assert (entries == '0 && !ready && !command.valid && !dut.u_front.valid_q);
      end
    end
  end

  for (genvar i = 1; i <= Capacity; i++) begin : gen_node
    localparam int unsigned Level = $clog2(i & -i);
    localparam int unsigned Row = i >> (Level + 1);
    localparam int unsigned FirstKey = Row << (Level + 1);
    // Clocks by which the node's RAM is behind the array.
    localparam int unsigned Lag = (Level == L) ? 1 : (HasSelect != 0) ? 5 + 4 * (L - 1 - Level) : 5;

    logic clean_q, zeroing, to_come, was_clean;
    logic [W-1:0] stored;
    logic [ValueBits-1:0] expected;

    if (Level == L && HasSelect != 0) begin : gen_descent_root
      assign stored = dut.gen_descent.u_engine.u_root.total_q;
    end else if (Level == L) begin : gen_parallel_root
      assign stored = dut.gen_parallel.u_engine.u_root.total_q;
    end else if (Level == L - 1 && HasSelect != 0) begin : gen_descent_word
      assign stored = dut.gen_descent.u_engine.gen_level[Level].u_level
          .u_rows.gen_bank[0].u_ram.stored;
    end else if (Level == L - 1) begin : gen_parallel_word
      assign stored = dut.gen_parallel.u_engine.gen_level[Level].u_level
          .u_rows.gen_bank[0].u_ram.stored;
    end else if (HasSelect != 0) begin : gen_descent_row
      assign stored = dut.gen_descent.u_engine.gen_level[Level].u_level
          .u_rows.gen_bank[0].u_ram.gen_array.words[Row];
    end else begin : gen_parallel_row
      assign stored = dut.gen_parallel.u_engine.gen_level[Level].u_level
          .u_rows.gen_bank[0].u_ram.gen_array.words[Row];
    end

    assign zeroing = dut.action.zero && !reset_q && dut.key[L-1:0] >> (Level + 1) == Row;
    assign to_come = sweeping && dut.u_front.sweep_q >= FirstKey;

    always_ff @(posedge clk_i) clean_q <= rst_n && !dut.u_front.begin_clear && (clean_q || zeroing);

    formal_past #(
        .Width (ValueBits + 1),
        .Clocks(Lag)
    ) u_expected (
        .clk_i,
        .rst_ni(rst_n),
        .now_i ({clean_q, nodes[i]}),
        .past_o({was_clean, expected})
    );

    always_comb begin
      if (started) begin
        Beyond_L : assert (i <= n || entries[i] == '0);
        Swept_L : assert (FirstKey >= n || clean_q || zeroing || to_come);
        Node_L : assert (!was_clean || stored == word(expected));
      end
    end
  end

endmodule

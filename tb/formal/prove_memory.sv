// uwram_banked_memory behaves as a flat memory, for any lane addresses and masks, and is done in
// 3 clocks for a scatter or 4 for a gather, plus at most W - 1 conflict cycles.
//
// The flat memory is one word, at an address that the solver chooses. It starts with whatever the
// RAM holds after a reset. The clearing input, word_everywhere_i, stays low.
module prove_memory
  import uwram_bank_pkg::*;
#(
    parameter int unsigned W           = 4,
    parameter int unsigned LogCapacity = 3,
    parameter int unsigned LogRadix    = 1
) (
    input logic                clk_i,
    input logic                reset_i,
    input logic                start_i,
    input logic                write_i,
    input logic [W-1:0]        mask_i,
    input logic [W-1:0][W-1:0] addr_i,
    input logic [W-1:0][W-1:0] data_i,
    input logic                word_write_i,
    input logic [W-1:0]        word_addr_i,
    input logic [W-1:0]        word_data_i
);

  localparam int unsigned Banks = bank_count(LogCapacity, LogRadix);
  localparam int unsigned MostRows = 2 ** (LogCapacity - LogRadix);
  localparam int unsigned MostTurns = (MostRows < W) ? MostRows : W;
  localparam logic [W-1:0] Capacity = W'(2 ** LogCapacity);

  // A user who keeps to the ports' rules, and is otherwise free.

  logic
      rst_n,
      started,
      active_q,
      start,
      write,
      write_q,
      word_write,
      done,
      error,
      conflict,
      word_error;
  logic [W-1:0] mask_q, word_read;
  logic [W-1:0][W-1:0] addr_q, data, data_q, gathered;

  assign start = start_i && !active_q;
  assign word_write = word_write_i && !start_i && !active_q;
  assign {write, data} = active_q ? {write_q, data_q} : {write_i, data_i};

  formal_reset u_reset (
      .clk_i,
      .again_i(reset_i),
      .rst_no(rst_n),
      .started_o(started)
  );

  uwram_banked_memory #(
      .W(W),
      .LogCapacity(LogCapacity),
      .LogRadix(LogRadix)
  ) dut (
      .clk_i,
      .rst_ni(rst_n),
      .start_i(start),
      .write_i(write),
      .mask_i,
      .addr_i,
      .data_i(data),
      .done_o(done),
      .error_o(error),
      .conflict_o(conflict),
      .data_o(gathered),
      .word_write_i(word_write),
      .word_everywhere_i(1'b0),
      .word_addr_i,
      .word_data_i,
      .word_error_o(word_error),
      .word_data_o(word_read)
  );

  // The flat memory.

  logic [W-1:0] choice_q, address, stored, word, word_q, scattered, hits, strays;
  logic [$clog2(W+4)-1:0] age_q, conflicts_q;
  logic reset_q, reading_q, refused;

  assign address = (choice_q > Capacity) ? Capacity : choice_q;
  assign word = reset_q ? stored : word_q;
  assign refused = strays != '0;

  always_comb begin
    scattered = word;
    for (int unsigned lane = 0; lane < W; lane++) begin
      hits[lane]   = mask_q[lane] && addr_q[lane] == address;
      strays[lane] = mask_q[lane] && addr_q[lane] > Capacity;
      if (hits[lane]) scattered = data_q[lane];
    end
  end

  always_ff @(posedge clk_i) begin
    choice_q <= choice_q;
    reset_q <= !rst_n;
    active_q <= rst_n && (start || (active_q && !done && !error));
    reading_q <= rst_n && !active_q && !word_write && word_addr_i == address;
    age_q <= active_q ? age_q + 1'b1 : 1;
    conflicts_q <= active_q ? conflicts_q + conflict : '0;
    if (start) {write_q, mask_q, addr_q, data_q} <= {write_i, mask_i, addr_i, data_i};

    if (word_write && word_addr_i == address) word_q <= word_data_i;
    else word_q <= (done && write_q) ? scattered : word;
  end

  always_comb begin
    if (started) begin
      Error_A : assert (error == (active_q && refused) && (!error || age_q == 1));
      Done_A : assert (!done || (active_q && !refused && age_q == (write_q ? 2 : 3) + conflicts_q));
      InTime_A :
      assert (!active_q || (conflicts_q < W && age_q <= (write_q ? 2 : 3) + conflicts_q));
      WordRead_A : assert (!reading_q || word_read == word);
      WordError_A : assert (word_error == (word_addr_i > Capacity));

      SlowestGather_C : cover (done && !write_q && conflicts_q == MostTurns - 1 && hits != '0);
      RacingScatter_C : cover (done && write_q && hits[1:0] == '1 && data_q[0] != scattered);
      Refused_C : cover (error && write_q && hits != '0);
      WordRead_C : cover (reading_q && word != '0);
    end
  end

  for (genvar lane = 0; lane < W; lane++) begin : gen_lane
    always_comb begin
      if (started && done && !write_q) begin
        Gathered_A : assert (!hits[lane] || gathered[lane] == word);
        MaskedIsZero_A : assert (mask_q[lane] || gathered[lane] == '0);
      end
    end
  end

  // Lemmas, which make the above inductive.

  logic [Banks-1:0][W-1:0] bank_words, bank_waits;
  logic [W-1:0] waiting, waited_q;
  logic pending, first_pass, replay, deliver;

  assign first_pass = dut.state_q == 2'd1;
  assign replay = dut.state_q == 2'd2;
  assign deliver = dut.state_q == 2'd3;

  for (genvar bank = 0; bank < Banks; bank++) begin : gen_bank
    localparam int unsigned Bits = suffix_bits(LogCapacity, LogRadix, bank);
    localparam logic [Bits-1:0] Suffix = Bits'(suffix(LogCapacity, LogRadix, bank));

    logic [W-1:0] queue, belongs, content;

    if (Bits < LogCapacity) begin : gen_array
      assign content = dut.gen_bank[bank].u_bank.u_ram.gen_array.words[address[LogCapacity-1:Bits]];
    end else begin : gen_word
      assign content = dut.gen_bank[bank].u_bank.u_ram.stored;
    end

    for (genvar lane = 0; lane < W; lane++) begin : gen_belongs
      assign belongs[lane] = mask_q[lane] && addr_q[lane][Bits-1:0] == Suffix;
    end

    assign queue = dut.gen_bank[bank].u_bank.waiting_q;
    assign bank_words[bank] = (address[Bits-1:0] == Suffix) ? content : '0;
    assign bank_waits[bank] = queue & hits;

    always_comb begin
      if (started) begin
        Busy_L : assert (dut.bank_busy[bank] == (queue != '0));
        Queue_L : assert ((queue & ~((first_pass || replay) ? belongs : '0)) == '0);
        Progress_L : assert (!replay || (queue >> (W - 1 - conflicts_q)) == '0);
        Writing_L : assert (!dut.gen_bank[bank].u_bank.write_q || (replay && write_q));
      end
    end
  end

  for (genvar lane = 0; lane < W; lane++) begin : gen_lane_lemmas
    logic [LogCapacity:0] kept;

    always_comb begin
      for (int unsigned i = 0; i <= LogCapacity; i++) kept[i] = dut.addr_q[i][lane];
      if (started && active_q) Address_L : assert (kept == addr_q[lane][LogCapacity:0]);
      if (started && replay && !write_q) begin
        Arrived_L : assert (!hits[lane] || pending || gathered[lane] == word);
        Masked_L : assert (mask_q[lane] || gathered[lane] == '0);
      end
    end
  end

  always_comb begin
    {stored, waiting} = '0;
    for (int unsigned bank = 0; bank < Banks; bank++) begin
      stored |= bank_words[bank];
      waiting |= bank_waits[bank];
    end
  end

  always_ff @(posedge clk_i) waited_q <= waiting;

  // The lanes that name the address wait, or their data is on its way.
  assign pending = (waiting | waited_q) != '0;

  always_comb begin
    if (started) begin
      Active_L : assert (active_q == (first_pass || replay || deliver) && !(active_q && reset_q));
      FirstPass_L : assert (!first_pass || (age_q == 1 && conflicts_q == '0 && waiting == hits));
      Replay_L : assert (!replay || age_q == 2 + conflicts_q);
      Deliver_L : assert (!deliver || !write_q);
      Together_L : assert (waiting == '0 || waiting == hits);
      Stored_L : assert ((replay && write_q) ? pending || stored == scattered : stored == word);
    end
  end

endmodule

// Every status that an engine can give; only one with select says "not found".
bind fenwick_stream points #(
    .Wanted(Select ? 64'hF : 64'hB)
) statuses (
    .clk_i  (aclk),
    .valid_i(m_axis_tvalid && m_axis_tready),
    .value_i(6'(m_axis_tdata[31:28]))
);

// On every level, a wanted node whose newest write is 1, 2, 3 and 4 commands earlier.
bind uwram_stream_rows points #(
    .Wanted(64'h1E)
) forwarding (
    .clk_i,
    .valid_i(keep_q && hit_q != '0),
    .value_i(hit_q[1] ? 6'd1 : hit_q[2] ? 6'd2 : hit_q[3] ? 6'd3 : 6'd4)
);

// With LowLatency, a row that the command before wrote, and one that it did not.
bind uwram_quick_rows points #(
    .Wanted(64'h3)
) following (
    .clk_i,
    .valid_i(stores),
    .value_i(6'(row_i == row_q))
);

// Each child of each wide level, as found by a search.
bind uwram_wide_level points #(
    .Wanted((64'd1 << (Lanes + 1)) - 1)
) children (
    .clk_i,
    .valid_i(path.walk.search),
    .value_i(6'(digit))
);

// The total's first overflow: 0 upwards, 1 downwards.
bind uwram_wide_total points #(
    .Wanted(64'h3)
) overflows (
    .clk_i,
    .valid_i(add_i && reached && !clear_i && !overflow_o && carry != negative_i),
    .value_i(6'(negative_i))
);

// A command that has waited for a take: 0 a clear, 1 a set.
bind uwram_stream_front points #(
    .Wanted(HasSet && HasTake ? 64'h3 : 64'h0)
) waits (
    .clk_i,
    .valid_i(resumes),
    .value_i(6'(is_set))
);

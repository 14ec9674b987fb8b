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

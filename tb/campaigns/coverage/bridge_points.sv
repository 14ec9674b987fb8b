// Every kind of reply, from either model: only a core is slow enough for "busy".
bind uwram_bridge points #(
    .Wanted(64'h3F)
) replies (
    .clk_i,
    .valid_i(reply_q),
    .value_i(6'(reply_kind_q))
);

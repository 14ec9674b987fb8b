// The meaning of uwram_stream_front's outputs. One proof shows that the front sends the right
// operation for each command, and others that an engine carries that operation out.
package formal_stream_pkg;
  import uwram_stream_pkg::*;

  typedef enum logic [3:0] {
    OpNothing,  // An idle clock, or a command that fails
    OpSum,
    OpUpdate,
    OpAccess,
    OpSelect,
    OpRead,
    OpSet,
    OpBump,
    OpTake,
    OpDraw,
    OpClear,
    OpZero,     // One step of a sweep
    OpJunk      // Anything else, as at power-on
  } op_e;

  // `capacity` is 2^L, the one key that only a sum may have.
  function automatic op_e op_of(action_t action, variant_t variant, logic select, int unsigned key,
                                int unsigned capacity, logic has_value);
    action_t searching = '{select: has_value || variant.draw, default: 1'b0};

    if (select) begin
      if (key != 0 || action != searching) return OpJunk;
      if (variant == variant_t'{take: 1'b1, default: 1'b0}) return OpTake;
      if (variant == variant_t'{draw: 1'b1, default: 1'b0}) return OpDraw;
      return variant == '0 ? OpSelect : OpJunk;
    end
    if (variant.take || variant.draw) return OpJunk;
    if (action == '0) return variant.clear ? OpClear : OpNothing;
    if (variant.clear || (action & (action - 1'b1)) != '0 || action.select) return OpJunk;
    if (key > capacity || (key == capacity && !action.sum)) return OpJunk;
    if (action.update && variant.replace) return variant.bump ? OpJunk : OpSet;
    if (action.update) return variant.bump ? OpBump : OpUpdate;
    if (variant != '0 || has_value) return OpJunk;
    return action.sum ? OpSum : action.access ? OpAccess : action.read ? OpRead : OpZero;
  endfunction

  function automatic logic selects(op_e op);
    return op inside {OpSelect, OpTake, OpDraw};
  endfunction

  // A key is live from the step of a sweep that zeroes it (`mine`) until junk, a clear or another
  // sweep. The result says whether it is live after `op`.
  function automatic logic live_after(op_e op, logic mine, op_e last_op, logic was_live);
    if (op == OpZero) return mine || (was_live && last_op == OpZero);
    return was_live && !(op inside {OpJunk, OpClear});
  endfunction

endpackage

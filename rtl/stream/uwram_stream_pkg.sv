// What the stream engine's parts agree on.
//
// The tree is a binary trie over keys of L = LogCapacity bits. Level j holds the nodes F[i] whose i
// has j trailing zeros, at row key >> (j + 1); level L is the root alone. A sum's key is its index.
// Every other command's key is its index less one. With that, all use the same row on each level.
/* verilator lint_off TIMESCALEMOD */
package uwram_stream_pkg;

  // What the levels do with a command: at most one of these.
  typedef struct packed {
    logic sum;
    logic update;
    logic access;
    logic select;
    logic read;
    logic zero;  // One step of a clear: write zero to the key's row on every level
  } action_t;

  // What that means for one level.
  typedef struct packed {
    logic keep;   // The node's value is wanted; otherwise it reads as zero
    logic write;  // The node becomes its value plus the delta
    logic own;    // An access's own node F[i]; the others that it keeps are that node's children
  } role_t;

  // `key_bit` is the level's bit of the key, and `ones_below` says that all lower bits are set.
  function automatic role_t role_of(action_t action, logic key_bit, logic ones_below);
    role_t role;
    role.own = action.access && ones_below && !key_bit;
    role.write = action.zero || (action.update && !key_bit);
    role.keep = action.select || (action.sum && key_bit) || (action.update && !key_bit) ||
        (action.access && ones_below) || (action.read && ones_below && !key_bit);
    return role;
  endfunction

  // Clocks from uwram_stream_front's outputs to the result, in each of the two engines.
  function automatic int unsigned engine_latency(int unsigned log_capacity, logic has_select);
    return has_select ? 4 * log_capacity + 3 : 5 + $clog2(log_capacity);
  endfunction

endpackage

// SPDX-License-Identifier: Apache-2.0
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

  // What a command of uwram_wide_engine does besides its action: at most one of these.
  typedef struct packed {
    logic replace;  // A `set`: an update that replaces the entry
    logic bump;  // An update that also answers
    logic take;  // A select that also adds
    logic draw;  // A select that makes its own target
    logic clear;  // The command is a clear, and its sweep follows
  } variant_t;

  // What a command does on each uwram_wide_level.
  typedef struct packed {
    logic search;  // It finds its own path
    logic add;     // It adds its delta to the entry at the end of the path
    logic zero;    // One step of a clear: zero the row
  } walk_t;

  // What an action means for one level of the binary engines.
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

  // Clocks in the tree that adds up the levels of uwram_stream_parallel. One level needs none.
  function automatic int unsigned adder_tree_stages(int unsigned levels);
    return (levels > 1) ? uwram_prefix_tree_pkg::latency(levels, 1) : 0;
  endfunction

  // Clocks from uwram_stream_front's outputs to the result, in each of the two binary engines.
  function automatic int unsigned engine_latency(int unsigned log_capacity, logic has_select);
    return has_select ? 4 * log_capacity + 3 : 5 + adder_tree_stages(log_capacity);
  endfunction

  function automatic int unsigned wide_levels(int unsigned log_capacity, int unsigned log_radix);
    return (log_capacity + log_radix - 1) / log_radix;
  endfunction

  // The same in uwram_wide_engine.
  function automatic int unsigned wide_latency(int unsigned log_capacity, int unsigned log_radix,
                                               logic has_set, logic has_draw);
    return 5 * wide_levels(log_capacity, log_radix) - 1 + (has_set ? 5 : 0) + (has_draw ? 4 : 0);
  endfunction

  // And in that engine with LowLatency.
  function automatic int unsigned quick_latency(int unsigned log_capacity, int unsigned log_radix,
                                                logic has_set, logic has_draw);
    return wide_levels(log_capacity, log_radix) + (has_set ? 2 : 0) + (has_draw ? 2 : 0);
  endfunction

endpackage

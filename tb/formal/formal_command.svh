// A command in formal_path's model, for that module and those that compare an engine with it.
// They define W, L, LogRadix, Levels, First and Pitch.

typedef logic [W-1:0] word_t;
typedef logic [L:0] place_t;

typedef struct packed {
  op_e    op;
  logic   live;      // After this command, the engine must agree with the array about the key
  logic   search;    // It finds its entry by its target; a target of 0 has key 0 instead
  logic   defined;   // It is live, and is not a search among sums that fall
  logic   adds;      // It adds its delta to the entry, if there is one
  logic   found;     // There is one
  logic   overflow;  // The flag, after it
  place_t key;
  word_t  target;    // Zero unless it selects
  word_t  delta;
  // Sums before the command:
  word_t  total;     // S(2^L)
  word_t  low;       // S where the followed key's subtree begins
  word_t  high;      // S where it ends
  word_t  start;     // S where the key's Fenwick node begins, or as near as the levels have come
} command_t;

// The subtree in stage s has 2^height keys.
function automatic int unsigned height_at(int unsigned s);
  int unsigned passed = (s <= First) ? 0 : (s - First + Pitch - 1) / Pitch;
  return (passed == 0) ? L : (passed >= Levels) ? 0 : (Levels - passed) * LogRadix;
endfunction

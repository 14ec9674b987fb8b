// The one description of the protocol's fields, commands, statuses and counters.
//
// After a change, `make generate` rewrites uwram/protocol_codes.hpp, uwram_pkg.sv, the cocotb
// tests' protocol_codes.py and the tables of docs/protocol.md. A name is written in lower case:
// "out_of_range" becomes Status::OutOfRange, StatusOutOfRange and OUT_OF_RANGE.
#include "uwram/protocol_table.hpp"

namespace uwram {

// clang-format off
const std::vector<FieldSpec>& field_table() {
  static const std::vector<FieldSpec> table = {
    {"index", 28, "Which entry, for most commands", "The i that `select` found; otherwise the command's index"},
    {"code",   4, "Which command",                  "The status"},
  };
  return table;
}

// The core offers the codes below that of "read" to its program, and serves the rest in hardware.
const std::vector<CommandSpec>& command_table() {
  using By = ServedBy;
  static const std::vector<CommandSpec> table = {
    { 0, "sum",     By::Both,        "Adds up the entries from 1 to `index`. Index 0 is allowed, and gives 0.", "A[1] + … + A[index]"},
    { 1, "update",  By::Both,        "Adds `value` to A[index].", ""},
    { 2, "access",  By::Both,        "Reads one entry.", "A[index]"},
    { 3, "select",  By::Both,        "Finds the smallest i with sum(i) ≥ `value`, compared as unsigned numbers.", "sum(i − 1)"},
    { 4, "clear",   By::Both,        "Sets n to `index`, or to the capacity for index 0, and zeroes the entries.", ""},
    { 5, "build",   By::Core,        "Turns a plain array in memory words 1 to n into the tree, in place.", ""},
    { 6, "user0",   By::UserProgram, "Is free for your own programs.", ""},
    { 7, "user1",   By::UserProgram, "Is free for your own programs.", ""},
    { 8, "read",    By::Both,        "Reads one word of the tree itself.", "F[index]"},
    { 9, "write",   By::Core,        "Stores `value` in memory word `index`.", ""},
    {10, "counter", By::Core,        "Reads W bits of a counter.", "Those bits"},
    {11, "load",    By::Core,        "Stops the program, and appends half an instruction to the program memory.", ""},
    {12, "start",   By::Core,        "Zeroes the registers and counters, keeps the memory, and runs the program from word 0.", ""},
  };
  return table;
}

// The high digit of a number is the variant, and the low one the code.
const std::vector<CommandSpec>& compound_command_table() {
  constexpr ServedBy kBy = ServedBy::ExtendedStream;
  static const std::vector<CommandSpec> table = {
    {0x11, "set",  kBy, "Makes A[index] equal `value`.", ""},
    {0x12, "bump", kBy, "Reads A[index] and the sum before it, and then adds `value` to A[index].", "`value` is sum(index − 1), and `extra` is A[index] before the addition"},
    {0x13, "take", kBy, "Finds i as `select` does, and then bumps A[i] by `extra`.", "`index` is i, `value` is sum(i − 1), and `extra` is A[i] before the addition"},
    {0x23, "draw", kBy, "Finds i as a `select` of floor(`value` · total / 2^W) + 1 does.", "`index` is i, `value` is the total, and `extra` is A[i]"},
  };
  return table;
}

const std::vector<StatusSpec>& status_table() {
  using Kind = StatusKind;
  static const std::vector<StatusSpec> table = {
    {0, "ok",                  Kind::Success, "ok",                  "The command was carried out."},
    {1, "out_of_range",        Kind::Refusal, "index out of range",  "The command does not allow this index."},
    {2, "not_found",           Kind::Refusal, "not found",           "The value given to `select` or `take` is more than the total of the entries, or `draw` met a total of 0."},
    {3, "unsupported",         Kind::Refusal, "unsupported command", "This machine, or its program, has no command with this code."},
    {4, "illegal_instruction", Kind::Stop,    "illegal instruction", "The program reached an illegal instruction, or ran past its last word.", "illegal"},
    {5, "bad_address",         Kind::Stop,    "bad address",         "The program used a memory address above the capacity."},
    {6, "halted",              Kind::Stop,    "halted",              "The program reached `halt`, or a `load` command stopped it."},
    {7, "out_of_sequence",     Kind::Stop,    "out of sequence",     "The program ran a `recv` while it owed a reply, a reply with no command, a fifth nested `call`, or a `ret` with no `call`."},
  };
  return table;
}

const std::vector<CounterSpec>& counter_table() {
  static const std::vector<CounterSpec> table = {
    {0, "cycles",        "The clock cycles for which the program has run."},
    {1, "instructions",  "The instructions that it has finished."},
    {2, "conflicts",     "The cycles that it lost because several lanes needed one memory bank."},
    {3, "pc",            "The last value of its program counter."},
    {4, "operand_waits", "The cycles that it lost waiting for a result, or in an instruction that takes several."},
    {5, "memory_waits",  "The cycles that it lost waiting for earlier memory accesses."},
    {6, "branch_waits",  "The cycles that it lost to returns, and to branches that went the unexpected way."},
  };
  return table;
}

const std::vector<ConstantSpec>& protocol_constant_table() {
  static const std::vector<ConstantSpec> table = {
    {"counter_bits",       48, "The bits in a counter."},
    {"slices_per_counter",  8, "The indices that the `counter` command gives to each counter."},
    {"variant_bits",        4, "The bits in the variant field, which stands above the code in a command's number."},
  };
  return table;
}
// clang-format on

}  // namespace uwram

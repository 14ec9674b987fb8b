// Which commands an array and an operation become. Driver and PartialSums both come through here.
#pragma once

#include <cstdint>
#include <vector>

#include "uwram/scoreboard.hpp"
#include "workload/operations.hpp"

namespace uwram::detail {

constexpr bool is_stop(Status status) { return status >= Status::IllegalInstruction; }

/// Far more than any pipeline holds. It bounds memory on a back end that queues without limit.
constexpr std::size_t kMostOutstanding = 1U << 14;

/// Calls `send(op, index, value, closes)` for each command; `closes` marks the last. A take's delta
/// is the caller's to add.
template <class Send>
void send_operation(const Origin& operation, const Send& send) {
  const Op op = workload::command_of(operation);
  if (operation.kind == ItemKind::Range) {
    send(op, operation.index - 1, 0, false);
    send(op, operation.last, 0, true);
  } else if (is_search(operation.kind)) {
    send(op, 0, select_target(operation.value), true);
  } else {
    send(op, operation.index, operation.value, true);
  }
}

/// Gives the entries their values after a clear, by calls of `send(op, index, value)`, and calls
/// `done(index)` after each entry. A core takes the plain array and then builds the tree in place,
/// which is quicker than an update for each entry.
template <class Send, class Done>
void send_entries(const std::vector<Exact>& values, const MachineInfo& info, bool writes_zeros,
                  const Send& send, const Done& done) {
  std::uint32_t index = 0;
  for (const Exact value : values) {
    ++index;
    if (value != 0 || writes_zeros) send(info.programmable ? Op::Write : Op::Update, index, value);
    done(index);
  }
  if (info.programmable && !values.empty()) send(Op::Build, 0, 0);
}

}  // namespace uwram::detail

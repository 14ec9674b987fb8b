// SPDX-License-Identifier: Apache-2.0
// Internal: programs should not include this header.
// Shares out a machine's cycles among the commands that it was sent back to back.
#pragma once

#include <cstdint>
#include <optional>

#include "uwram/statistics.hpp"

namespace uwram {

/// A command costs the cycles from the response before it to its own. The first after a pause
/// costs those from its acceptance.
class Meter {
 public:
  template <class Counts>
  void record(Counts& statistics, Op op, const Completion& completion) {
    statistics.record(op, completion,
                      completion.responded_at - last_response_at_.value_or(completion.accepted_at));
    last_response_at_ = completion.responded_at;
  }

  /// The host has waited for every response, and so left the machine idle.
  void pause() { last_response_at_.reset(); }

 private:
  std::optional<std::uint64_t> last_response_at_;
};

}  // namespace uwram

// Opens a session's machine, and runs items on a new one in silence, to learn how they end.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "cli/session/session.hpp"

namespace uwram::cli {

/// The machine with its program. Throws as `make_machine`. If it is a board, `board` gets it too.
std::unique_ptr<Machine> open_machine(const SessionOptions& options, Board** board = nullptr);

struct Trial {
  std::string report;  ///< Of the machine's failure. Empty if it had none, as after bad input.
  /// The report without what tells one case of a failure from another, such as its numbers.
  std::string kind;
  std::optional<WrongWord> wrong_word;
  ProgramStatistics statistics;

  [[nodiscard]] bool failed() const { return !report.empty(); }
};

/// Gives a workload's next item, or nothing at its end.
using Items = std::function<std::optional<Item>()>;

/// Takes the very cycles that a session would, and writes no waveform.
Trial try_items(SessionOptions options, const Items& items, const Observer& observer = {});

/// Fills in `report`, `kind` and `wrong_word` from a RunFailure.
Trial failed_trial(const std::exception_ptr& failure, const ProgramStatistics& statistics);

}  // namespace uwram::cli

// `--profile FILE`: gathers what the statistics count, writes the file and makes the table.
#pragma once

#include <memory>
#include <string>

#include "output/output_file.hpp"
#include "profile/ledger.hpp"
#include "uwram/statistics.hpp"

namespace uwram::cli {

/// Profiles a workload's operations. Statistics count a command only once its answer has passed,
/// so each one's cost is held back until they do.
class OperationProfiler {
 public:
  /// Returns the machine to send the workload to. This object must outlive it.
  std::unique_ptr<Machine> watch(std::unique_ptr<Machine> machine);

  /// Takes in the commands that the statistics have counted. Call it often, to bound the memory.
  void catch_up(const ProgramStatistics& statistics);

  /// Has the same totals as the statistics.
  Profile counted(const ProgramStatistics& statistics);

  /// The work from a failure on. It is complete once the machine is gone.
  [[nodiscard]] Profile uncounted() const { return ledger_.held(); }

 private:
  class Watched;

  profiling::Ledger ledger_;  ///< Holds only the commands of operations.
  Profile counted_;
  std::uint64_t commands_counted_ = 0;
};

class ProfileFile {
 public:
  /// Throws at once if the path cannot be written. `title` says what ran.
  ProfileFile(std::string path, std::string title);

  /// Writes the file and puts it in place.
  void commit(const Profile& profile, const Listing& listing);

 private:
  output::OutputFile file_;
  std::string title_;
};

}  // namespace uwram::cli

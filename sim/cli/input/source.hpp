// Where a workload comes from, and how to get the same one again.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "cli/arguments/options.hpp"
#include "uwram/workload.hpp"

namespace uwram::cli {

class Source;

/// The pieces of `FEED uwram run FILE`, quoted for a shell.
struct Replay {
  std::string feed;  ///< Empty, or a command and a pipe sign.
  std::string file = "-";
  std::string note;                                   ///< Anything else that the user must know.
  std::function<std::unique_ptr<Source>()> reopen{};  ///< Empty if the workload is lost.
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source(Source&&) = delete;
  Source& operator=(const Source&) = delete;
  Source& operator=(Source&&) = delete;
  virtual ~Source() = default;

  [[nodiscard]] virtual std::string name() const = 0;

  /// Call once, before `next`, which calls `on_idle` whenever it is kept waiting.
  virtual void start(WorkloadLimits limits, const NamedCommands& named,
                     std::function<void()> on_idle) = 0;
  virtual std::optional<Item> next() = 0;

  /// How much has been read, if the length is known.
  [[nodiscard]] virtual std::optional<double> fraction() const = 0;

  /// `command` is how to call uwram. May save a copy of an input that cannot be read twice.
  virtual Replay replay(const std::string& command) = 0;
};

/// A file, or standard input for "-". Throws WorkloadError if it cannot be read.
std::unique_ptr<Source> open_source(const std::string& path);

std::unique_ptr<Source> text_source(std::string name, std::string text);

/// Throws MachineTooSmall if no machine of that width holds the size.
std::unique_ptr<Source> random_source(const GenerateOptions& options);

}  // namespace uwram::cli

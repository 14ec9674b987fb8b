// A copy on disk of an input that cannot be read twice, in case a failure must be reproduced.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace uwram::cli {

/// Never fails the run: past its limit, or on any error, it gives up its copy.
class Spool {
 public:
  static constexpr std::uint64_t kMostBytes = std::uint64_t{64} << 20;

  Spool();
  Spool(const Spool&) = delete;
  Spool(Spool&&) = delete;
  Spool& operator=(const Spool&) = delete;
  Spool& operator=(Spool&&) = delete;
  ~Spool() { abandon(); }

  void append(std::string_view bytes);

  /// Writes the copy to a new file in the temporary folder, and returns its path.
  [[nodiscard]] std::optional<std::string> save() const;

 private:
  void abandon();

  int fd_ = -1;  ///< Of a file with no name, which vanishes however the process ends.
  std::uint64_t size_ = 0;
};

}  // namespace uwram::cli

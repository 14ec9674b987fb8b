// A result file that appears whole or not at all.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace uwram::cli {

/// Whether two paths lead to one regular file, or would once it was created.
bool same_file(const std::string& a, const std::string& b);

/// Throws std::invalid_argument if the output that `flag` names is one of the `others`.
void refuse_to_replace(const std::string& flag, const std::string& path,
                       const std::vector<std::string>& others, const std::string& what);

/// Fills a temporary file beside the target, and renames it on `commit`. A device, a pipe or one of
/// this process's own output streams cannot be replaced, and is appended to instead.
class OutputFile {
 public:
  /// Throws std::system_error at once if the path cannot be written.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile(OutputFile&&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  OutputFile& operator=(OutputFile&&) = delete;
  ~OutputFile();

  /// For a writer that opens the file itself. Empty when the target is appended to.
  [[nodiscard]] const std::string& temporary_path() const { return temporary_; }

  void write(std::string_view text);
  void commit();

 private:
  [[noreturn]] void fail(int error) const;

  std::string path_;
  std::string target_;  ///< `path_` with links followed.
  std::string temporary_;
  int fd_ = -1;
};

}  // namespace uwram::cli

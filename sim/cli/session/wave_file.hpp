// The waveform's file, put in place only once it is known to be whole.
#pragma once

#include <string>

#include "cli/process/output_file.hpp"

namespace uwram::cli {

class WaveFile {
 public:
  /// Throws at once unless the path can be written as a regular file.
  explicit WaveFile(const std::string& path);

  [[nodiscard]] const std::string& temporary_path() const { return file_.temporary_path(); }

  /// Call once the machine has closed the file. Throws if the file was cut short.
  void commit();

 private:
  std::string path_;
  OutputFile file_;
};

}  // namespace uwram::cli

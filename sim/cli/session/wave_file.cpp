#include "cli/session/wave_file.hpp"

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "cli/process/signals.hpp"

namespace uwram::cli {
namespace {

/// The FST library ignores write errors, so a full disk shows only in the file. That is a chain of
/// blocks, each a type byte and a big-endian length; the signal hierarchy is written last.
bool is_whole_fst(const std::string& path) {
  constexpr int kHierarchyGzip = 4;
  constexpr int kHierarchyLz4 = 6;
  constexpr int kHierarchyLz4Twice = 7;
  constexpr int kRepacked = 254;
  constexpr unsigned kLengthBytes = 8;

  const std::uint64_t size = std::filesystem::file_size(path);
  std::ifstream file(path, std::ios::binary);
  int type = 0;
  for (std::uint64_t at = 0; at < size;) {
    file.seekg(static_cast<std::streamoff>(at));
    type = file.get();
    std::uint64_t length = 0;
    for (unsigned i = 0; i < kLengthBytes; ++i) {
      length = length << 8U | static_cast<std::uint8_t>(file.get());
    }
    if (!file || length < kLengthBytes || length >= size - at) {
      return false;
    }
    at += 1 + length;
  }
  return type == kHierarchyGzip || type == kHierarchyLz4 || type == kHierarchyLz4Twice ||
         type == kRepacked;
}

}  // namespace

WaveFile::WaveFile(const std::string& path) : path_(path), file_(path) {
  if (temporary_path().empty()) {
    throw std::invalid_argument("cannot write " + path + ": a waveform needs a file of its own");
  }
  catch_waveform_faults();
  remove_on_signal(temporary_path() + ".hier");  // The FST library's scratch file.
}

void WaveFile::commit() {
  if (!is_whole_fst(temporary_path())) {
    throw std::runtime_error("cannot write " + path_ +
                             ": the waveform was cut short; is the disk full?");
  }
  file_.commit();
}

}  // namespace uwram::cli

#include "cli/process/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "cli/process/console.hpp"
#include "cli/process/signals.hpp"

namespace uwram::cli {
namespace {

namespace fs = std::filesystem;

/// Follows links, even one whose target does not exist yet.
fs::path resolve(const std::string& text) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path path = fs::absolute(text, error);
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::path canonical = fs::weakly_canonical(path, error);
  return error ? path : canonical;
}

/// The standard stream that already writes to this file, or -1.
int own_stream(const struct stat& file) {
  for (const int fd : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (fstat(fd, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino) {
      return fd;
    }
  }
  return -1;
}

mode_t new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

}  // namespace

bool same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (fs::exists(a, error)) {
    return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  }
  return resolve(a) == resolve(b);
}

void refuse_to_replace(const std::string& flag, const std::string& path,
                       const std::vector<std::string>& others, const std::string& what) {
  for (const std::string& other : others) {
    if (!other.empty() && same_file(path, other)) {
      throw std::invalid_argument(fmt::format("{} {} would overwrite {}", flag, path, what));
    }
  }
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) {
    fail(errno);
  }
  if (exists && own_stream(old) >= 0) {
    fd_ = dup(own_stream(old));
  } else if (exists && !S_ISREG(old.st_mode)) {
    fd_ = open(path_.c_str(), O_WRONLY | O_APPEND);  // NOLINT(*-vararg)
  } else if (!exists || access(path_.c_str(), W_OK) == 0) {
    target_ = resolve(path_).string();
    temporary_ = (fs::path(target_).parent_path() / ".uwram-XXXXXX").string();
    fd_ = mkstemp(temporary_.data());
  }
  if (fd_ < 0) {
    fail(errno);
  }
  if (!temporary_.empty()) {
    remove_on_signal(temporary_);
    fchmod(fd_, exists ? old.st_mode & 0777U : new_file_mode());
  }
}

OutputFile::~OutputFile() {
  close(fd_);
  if (!temporary_.empty()) {
    unlink(temporary_.c_str());
  }
}

void OutputFile::write(std::string_view text) {
  if (!write_all(fd_, text)) {
    fail(errno);
  }
}

void OutputFile::commit() {
  if (temporary_.empty()) {
    return;
  }
  if (fsync(fd_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail(errno);
  }
  temporary_.clear();
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + path_);
}

}  // namespace uwram::cli

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "cli/input/shell.hpp"
#include "cli/input/source.hpp"
#include "cli/input/spool.hpp"

namespace uwram::cli {
namespace {

/// Emptying the machine's pipeline changes the cycle count a little, so a producer that is only
/// catching its breath must not cause it.
constexpr int kIdleMilliseconds = 50;

/// Little enough that the bytes read are a fair measure of progress.
constexpr std::size_t kReadBytes = 4096;

class FileSource final : public Source {
 public:
  explicit FileSource(const std::string& path)
      : name_(path == "-" ? "<stdin>" : path),
        fd_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {  // NOLINT(*-vararg)
    struct stat status{};
    if (fd_ < 0 || fstat(fd_, &status) != 0 || S_ISDIR(status.st_mode)) {
      const int error = S_ISDIR(status.st_mode) ? EISDIR : errno;
      close(fd_);
      throw WorkloadError(name_, 0, "cannot read: " + std::generic_category().message(error));
    }
    if (S_ISREG(status.st_mode) && lseek(fd_, 0, SEEK_CUR) == 0) {
      size_ = static_cast<std::uint64_t>(status.st_size);
      lasting_path_ = lasting_path(path);
    }
    if (lasting_path_.empty()) {
      spool_.emplace();
    }
  }
  FileSource(const FileSource&) = delete;
  FileSource(FileSource&&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  FileSource& operator=(FileSource&&) = delete;
  ~FileSource() override { close(fd_); }

  [[nodiscard]] std::string name() const override { return name_; }

  void start(WorkloadLimits limits, const NamedCommands& named,
             std::function<void()> on_idle) override {
    reader_ = std::make_unique<WorkloadReader>(
        [this](char* buffer, std::size_t size) { return read_some(buffer, size); }, name_, limits);
    reader_->set_commands(named);
    reader_->before_blocking([this, on_idle = std::move(on_idle)] {
      if (!wait_for_input(kIdleMilliseconds)) {
        on_idle();
      }
    });
  }

  std::optional<Item> next() override { return reader_->next(); }

  [[nodiscard]] std::optional<double> fraction() const override {
    if (size_ == 0) {
      return std::nullopt;
    }
    return static_cast<double>(bytes_read_) / static_cast<double>(size_);
  }

  Replay replay(const std::string& /*command*/) override {
    if (!spool_) {
      return {"", shell_path(lasting_path_), "",
              [path = lasting_path_] { return open_source(path); }};
    }
    if (const std::optional<std::string> copy = spool_->save()) {
      return {"", shell_path(*copy), "The input read so far is saved in " + *copy + ".",
              [path = *copy] { return open_source(path); }};
    }
    return {"", "-", "No copy of the input could be kept: pipe the same input into that command."};
  }

 private:
  /// A name that will lead to the same regular file in another process, or nothing.
  static std::string lasting_path(const std::string& path) {
    if (path != "-" && path.rfind("/dev/", 0) != 0 && path.rfind("/proc/", 0) != 0) {
      return path;
    }
    std::error_code error;
    return std::filesystem::canonical(path == "-" ? "/dev/stdin" : path, error).string();
  }

  [[nodiscard]] bool wait_for_input(int milliseconds) const {
    pollfd request{fd_, POLLIN, 0};
    return poll(&request, 1, milliseconds) > 0;
  }

  std::size_t read_some(char* buffer, std::size_t size) {
    ssize_t got = 0;
    while ((got = read(fd_, buffer, std::min(size, kReadBytes))) < 0) {
      if (errno != EINTR && errno != EAGAIN) {
        throw std::system_error(errno, std::generic_category());
      }
      static_cast<void>(wait_for_input(-1));
    }
    const auto count = static_cast<std::size_t>(got);
    bytes_read_ += count;
    if (spool_) {
      spool_->append({buffer, count});
    }
    return count;
  }

  std::string name_;
  int fd_;
  std::uint64_t size_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::string lasting_path_;
  std::optional<Spool> spool_;
  std::unique_ptr<WorkloadReader> reader_;
};

}  // namespace

std::unique_ptr<Source> open_source(const std::string& path) {
  return std::make_unique<FileSource>(path);
}

}  // namespace uwram::cli

// The reader's public face, and its sources of bytes.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <istream>
#include <memory>
#include <string>
#include <system_error>
#include <utility>

#include "parser.hpp"
#include "uwram/workload.hpp"

namespace uwram {
namespace {

class OpenFile {
 public:
  explicit OpenFile(const std::string& path) : fd_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (fd_ < 0) {
      throw WorkloadError(path, 0, "cannot open: " + std::generic_category().message(errno));
    }
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile(OpenFile&&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  OpenFile& operator=(OpenFile&&) = delete;
  ~OpenFile() { ::close(fd_); }

  [[nodiscard]] int fd() const { return fd_; }

 private:
  int fd_;
};

bool wait_for_input(int fd, int timeout_ms) {
  pollfd request{fd, POLLIN, 0};
  return ::poll(&request, 1, timeout_ms) > 0;
}

std::size_t read_some(int fd, char* buffer, std::size_t size) {
  while (true) {
    const ssize_t count = ::read(fd, buffer, size);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno == EAGAIN) {  // The parent process may have left the descriptor non-blocking.
      wait_for_input(fd, -1);
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category());
    }
  }
}

std::size_t read_some(std::istream& in, char* buffer, std::size_t size) {
  if (in.get(*buffer)) {
    const std::streamsize more = in.readsome(buffer + 1, static_cast<std::streamsize>(size) - 1);
    return 1 + static_cast<std::size_t>(more);
  }
  if (in.bad() || !in.eof()) throw std::system_error(std::make_error_code(std::errc::io_error));
  return 0;
}

}  // namespace

WorkloadError::WorkloadError(const std::string& file, std::uint64_t line, const std::string& cause)
    : std::runtime_error(file + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + cause),
      line_(line) {}

WorkloadReader::WorkloadReader(ByteSource source, std::string file, WorkloadLimits limits)
    : parser_(std::make_unique<Parser>(std::move(source), std::move(file), limits)) {}

WorkloadReader WorkloadReader::open(const std::string& path, WorkloadLimits limits) {
  if (path == "-") return from_fd(STDIN_FILENO, "<stdin>", limits);
  const auto file = std::make_shared<OpenFile>(path);
  WorkloadReader reader(
      [file](char* buffer, std::size_t size) { return read_some(file->fd(), buffer, size); }, path,
      limits);
  reader.parser_->set_readiness([file] { return wait_for_input(file->fd(), 0); });
  return reader;
}

WorkloadReader WorkloadReader::from_fd(int fd, std::string file, WorkloadLimits limits) {
  WorkloadReader reader(
      [fd](char* buffer, std::size_t size) { return read_some(fd, buffer, size); }, std::move(file),
      limits);
  reader.parser_->set_readiness([fd] { return wait_for_input(fd, 0); });
  return reader;
}

WorkloadReader WorkloadReader::from_stream(std::istream& in, std::string file,
                                           WorkloadLimits limits) {
  return {[&in](char* buffer, std::size_t size) { return read_some(in, buffer, size); },
          std::move(file), limits};
}

WorkloadReader WorkloadReader::from_string(std::string text, std::string file,
                                           WorkloadLimits limits) {
  auto source = [text = std::move(text), at = std::size_t{0}](char* buffer,
                                                              std::size_t size) mutable {
    const std::size_t count = text.copy(buffer, size, at);
    at += count;
    return count;
  };
  WorkloadReader reader(std::move(source), std::move(file), limits);
  reader.parser_->set_readiness([] { return true; });
  return reader;
}

WorkloadReader::WorkloadReader(WorkloadReader&& other) noexcept = default;
WorkloadReader& WorkloadReader::operator=(WorkloadReader&& other) noexcept = default;
WorkloadReader::~WorkloadReader() = default;

void WorkloadReader::before_blocking(std::function<void()> hook) {
  parser_->before_blocking(std::move(hook));
}

void WorkloadReader::set_commands(NamedCommands named) { parser_->set_commands(std::move(named)); }

std::optional<Item> WorkloadReader::next() { return parser_->next(); }

const std::string& WorkloadReader::file() const { return parser_->file(); }

}  // namespace uwram

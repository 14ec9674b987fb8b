// The request for low latency. A pseudo-terminal has no such setting, so this program's own ioctl
// plays the driver's part.
#ifdef __linux__
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include <cerrno>
#include <cstdarg>
#include <optional>

#include "support/catch.hpp"
#include "terminal.hpp"
#include "uwram/board.hpp"

namespace {

struct Driver {
  int flags = 0;
  bool refuses = false;
};

std::optional<Driver> driver;

}  // namespace

// NOLINTBEGIN: the C library sets the form of this function
extern "C" int ioctl(int fd, unsigned long request, ...) noexcept {
  va_list arguments;
  va_start(arguments, request);
  auto* serial = va_arg(arguments, serial_struct*);
  va_end(arguments);
  if (!driver || (request != TIOCGSERIAL && request != TIOCSSERIAL)) {
    return static_cast<int>(syscall(SYS_ioctl, fd, request, serial));
  }
  if (request == TIOCGSERIAL) {
    serial->flags = driver->flags;
  } else if (driver->refuses) {
    errno = EPERM;
    return -1;
  } else {
    driver->flags = serial->flags;
  }
  return 0;
}
// NOLINTEND

namespace uwram::test {
namespace {

TEST_CASE("the port asks for low latency, opens without it, and leaves the setting as it was") {
  constexpr int kLow = ASYNC_LOW_LATENCY;
  constexpr int kOther = ASYNC_SKIP_TEST;
  const int before = GENERATE_COPY(+kOther, kOther | kLow);
  const bool refuses = GENERATE(false, true);
  Rig rig(Design::Stream, 1.0);
  const Terminal terminal(rig);
  driver = Driver{before, refuses};
  {
    const auto port = open_serial_port(terminal.path(), 115200);
    CHECK(terminal.is_raw());
    CHECK(driver->flags == (refuses ? before : before | kLow));
  }
  CHECK(driver->flags == before);
  driver.reset();
}

}  // namespace
}  // namespace uwram::test
#endif

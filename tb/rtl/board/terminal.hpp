// A pseudo-terminal with a rig at its far end, served by a thread.
#pragma once

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <thread>

#include "rig.hpp"

namespace uwram::test {

class Terminal {
 public:
  /// The cable is pulled once more than `bytes` have come from the host.
  explicit Terminal(Rig& rig, std::size_t bytes = SIZE_MAX)
      : master_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
    std::array<char, 64> name{};
    if (master_ < 0 || grantpt(master_) != 0 || unlockpt(master_) != 0 ||
        ptsname_r(master_, name.data(), name.size()) != 0) {
      throw std::runtime_error("cannot create a pseudo-terminal");
    }
    path_ = name.data();
    // Held open, so that the terminal keeps its settings and does not hang up between hosts.
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-vararg)
    slave_ = open(name.data(), O_RDWR | O_NOCTTY | O_CLOEXEC);
    server_ = std::thread([this, &rig, bytes] { serve(rig, bytes); });
  }
  Terminal(const Terminal&) = delete;
  Terminal(Terminal&&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  Terminal& operator=(Terminal&&) = delete;
  ~Terminal() {
    stop_ = true;
    server_.join();
    close(slave_);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

  [[nodiscard]] bool is_raw() const {
    termios settings{};
    return tcgetattr(slave_, &settings) == 0 && (settings.c_lflag & ICANON) == 0;
  }

 private:
  void serve(Rig& rig, std::size_t budget) {
    constexpr int kBitsPerTurn = 200;
    for (std::size_t received = 0; !stop_ && received <= budget;) {
      pollfd request{master_, POLLIN, 0};
      if (poll(&request, 1, rig.sending() || rig.active() ? 0 : 5) > 0) {
        Bytes bytes(4096);
        bytes.resize(std::max<ssize_t>(::read(master_, bytes.data(), bytes.size()), 0));
        received += bytes.size();
        rig.send(bytes);
      }
      for (int bit = 0; bit < kBitsPerTurn && received <= budget; ++bit) {
        const Bytes bytes = rig.step();
        if (!bytes.empty() && ::write(master_, bytes.data(), bytes.size()) < 0) {
          stop_ = true;
        }
      }
    }
    close(master_);
  }

  int master_;
  int slave_ = -1;
  std::string path_;
  std::atomic<bool> stop_{false};
  std::thread server_;
};

}  // namespace uwram::test

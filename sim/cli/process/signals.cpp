#include "cli/process/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>

#include "cli/process/console.hpp"
#include "cli/process/exit_status.hpp"
#include "uwram/board.hpp"

namespace uwram::cli {
namespace {

// A handler may not allocate, and can reach only global state.
// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
std::array<std::array<char, PATH_MAX>, 8> unfinished{};
std::atomic<std::size_t> unfinished_count{0};
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void clean_up() {
  restore_serial_port();
  for (std::size_t i = 0; i < unfinished_count; ++i) {
    unlink(unfinished[i].data());
  }
}

void report_full_disk(int /*number*/) {
  clean_up();
  print_err("uwram: cannot write the waveform; is the disk full?\n");
  _exit(kExitBadInput);
}

void clean_up_and_die(int number) {
  clean_up();
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

}  // namespace

void catch_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT}) {
    if (std::signal(number, clean_up_and_die) == SIG_IGN) {
      static_cast<void>(std::signal(number, SIG_IGN));  // Under nohup, or in the background.
    }
  }
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

void catch_waveform_faults() { static_cast<void>(std::signal(SIGBUS, report_full_disk)); }

void remove_on_signal(const std::string& path) {
  path.copy(unfinished.at(unfinished_count).data(), PATH_MAX - 1);
  ++unfinished_count;
}

}  // namespace uwram::cli

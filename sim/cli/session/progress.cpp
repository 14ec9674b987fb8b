#include "cli/session/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "cli/process/console.hpp"

namespace uwram::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\033[K";

bool can_redraw() {
  const char* terminal = std::getenv("TERM");  // NOLINT(concurrency-mt-unsafe): one thread
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string(terminal) != "dumb");
}

}  // namespace

std::string progress_text(std::string_view activity, std::optional<double> fraction,
                          std::uint64_t operations) {
  constexpr std::size_t kCells = 24;
  std::string text(activity);
  if (fraction) {
    const double done = std::clamp(*fraction, 0.0, 1.0);
    text +=
        fmt::format(" [{:<{}}] {:3}%", std::string(static_cast<std::size_t>(done * kCells), '#'),
                    kCells, static_cast<int>(done * 100));
  }
  return text + fmt::format("  {} operations", operations);
}

ProgressBar::ProgressBar(bool wanted)
    : enabled_(wanted && can_redraw()), output_on_terminal_(isatty(STDOUT_FILENO) != 0) {}

void ProgressBar::update(std::string_view activity, std::optional<double> fraction,
                         std::uint64_t operations) {
  if (!enabled_ || Clock::now() < next_draw_) {
    return;
  }
  next_draw_ = Clock::now() + std::chrono::milliseconds(100);
  print_err(std::string(kEraseLine) + progress_text(activity, fraction, operations));
  visible_ = true;
}

void ProgressBar::erase() {
  if (visible_) {
    print_err(kEraseLine);
    visible_ = false;
  }
}

void ProgressBar::make_room_for_output() {
  if (output_on_terminal_) {
    erase();
  }
}

}  // namespace uwram::cli

#include "apps/output/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace weldcrack::apps {

Progress::Progress(size_t total, size_t already_done)
    : total_(total),
      resumed_(already_done),
      done_(already_done),
      terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (terminal_ && shown_ != start_) std::fputs("\n", stderr);
}

void Progress::advance() {
  ++done_;
  const auto now = Clock::now();
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  const double pause = terminal_ ? 0.1 : std::clamp(elapsed / 4, 1.0, 60.0);
  if (done_ < total_ && std::chrono::duration<double>(now - shown_).count() < pause) return;
  shown_ = now;
  constexpr size_t width = 30;
  const long left = std::lround(elapsed * static_cast<double>(total_ - done_) /
                                static_cast<double>(done_ - resumed_));
  const std::string line =
      fmt::format("[{:.<{}}] {}/{}, {}:{:02} left", std::string(width * done_ / total_, '#'), width,
                  done_, total_, left / 60, left % 60);
  std::fputs((terminal_ ? "\r" + line + "\033[K" : line + "\n").c_str(), stderr);
}

}  // namespace weldcrack::apps

#include "apps/output/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"

namespace weldcrack::apps {
namespace {

void show_bar(size_t done, size_t total, const std::string& rest, bool terminal) {
  constexpr size_t width = 30;
  const std::string line = fmt::format("[{:.<{}}] {}/{}{}", std::string(width * done / total, '#'),
                                       width, done, total, rest);
  std::fputs((terminal ? "\r" + line + "\033[K" : line + "\n").c_str(), stderr);
}

}  // namespace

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
  const long left = std::lround(elapsed * static_cast<double>(total_ - done_) /
                                static_cast<double>(done_ - resumed_));
  show_bar(done_, total_, fmt::format(", {}:{:02} left", left / 60, left % 60), terminal_);
}

CaseProgress::CaseProgress() : next_(std::chrono::steady_clock::now() + std::chrono::seconds(1)) {
  progress_hook = [this](std::string_view what, size_t done, size_t total) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_) return;
    line_is_open_ = isatty(STDERR_FILENO) != 0;
    next_ = now + std::chrono::milliseconds(line_is_open_ ? 100 : 2000);
    show_bar(done, total, fmt::format(" {}", what), line_is_open_);
  };
}

CaseProgress::~CaseProgress() {
  progress_hook = {};
  if (line_is_open_) std::fputs("\r\033[K", stderr);
}

}  // namespace weldcrack::apps

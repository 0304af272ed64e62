#pragma once

#include <chrono>

namespace weldcrack::apps {

/// A bar with the time left, on standard error. In a log it prints a line now and then instead.
class Progress {
 public:
  Progress(size_t total, size_t already_done);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance();

 private:
  using Clock = std::chrono::steady_clock;

  size_t total_;
  size_t resumed_;
  size_t done_;
  bool terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

/// While it lives, one case that has run for over a second tells on standard error how far it is.
class CaseProgress {
 public:
  CaseProgress();
  ~CaseProgress();
  CaseProgress(const CaseProgress&) = delete;
  CaseProgress& operator=(const CaseProgress&) = delete;

 private:
  std::chrono::steady_clock::time_point next_;
  bool line_is_open_ = false;
};

}  // namespace weldcrack::apps

#pragma once

#include <mutex>

#include "core/thread_limit.hpp"

namespace weldcrack::fem {

/// While it lives, CHOLMOD and OpenBLAS start no threads of their own. On small matrices those only
/// cost time, and on any they would make the last digits depend on the number of cores. The
/// caller's settings come back when the last session ends.
///
/// OpenBLAS also maps a buffer of 128 MB for each thread that is inside it, and retries for ever if
/// that fails. So under a limit on address space (`ulimit -v`), sessions take turns.
class BlasSession {
 public:
  BlasSession();
  ~BlasSession();
  BlasSession(const BlasSession&) = delete;
  BlasSession& operator=(const BlasSession&) = delete;

  /// False if the address space is too tight to spare OpenBLAS its buffer. Ask within a session.
  static bool is_usable();

 private:
  std::unique_lock<std::mutex> turn_;
  ThreadLimit openmp_;
};

}  // namespace weldcrack::fem

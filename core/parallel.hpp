#pragma once

#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <string_view>
#include <thread>
#include <vector>

#include "core/interrupt.hpp"

namespace weldcrack {

/// The most threads that one case may use. A sweep's workers, which fill the cores already, lower
/// it.
inline std::atomic<size_t> most_threads = 32;

/// Told of long work on the thread that asked for it: what is counted, how many are done, and of
/// how many.
inline thread_local std::function<void(std::string_view, size_t, size_t)> progress_hook;

inline void show_progress(std::string_view what, size_t done, size_t total) {
  if (progress_hook) progress_hook(what, done, total);
}

inline int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

/// Whether the process runs under `ulimit -v`.
inline bool address_space_is_limited() {
  rlimit memory{};
  return getrlimit(RLIMIT_AS, &memory) != 0 || memory.rlim_cur != RLIM_INFINITY;
}

inline size_t usable_threads() {
  // Each thread maps a stack and a heap of its own, some 70 MB that a limit would count.
  if (address_space_is_limited()) return 1;
  return std::clamp<size_t>(usable_cores(), 1, most_threads);
}

/// Calls task(0) to task(count − 1) on every usable core, and rethrows the first failure. The
/// calling thread takes the first. Progress is shown if the tasks have a name.
inline void parallel_for(size_t count, const std::function<void(size_t)>& task,
                         std::string_view name = {}) {
  std::atomic<size_t> next = 1;
  std::atomic<size_t> done = 0;
  struct Abandoned {};
  std::exception_ptr failure;
  std::atomic<bool> has_failed = false;
  const auto work = [&](size_t start) {
    try {
      for (size_t i = start; i < count; i = next++) {
        allow_interrupt();
        task(i);
        if (!name.empty()) show_progress(name, ++done, count);
      }
    } catch (...) {
      next = count;
      if (!has_failed.exchange(true)) failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() + 1 < std::min(count, usable_threads()))
        helpers.emplace_back([&] {
          // Only the calling thread has the host's hook, so the helpers stop when it does.
          interrupt_hook = [&] {
            if (has_failed) throw Abandoned();
          };
          work(next++);
        });
    } catch (const std::system_error&) {
      // The threads that did start can do all the work.
      helpers.shrink_to_fit();
    }
    work(0);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace weldcrack

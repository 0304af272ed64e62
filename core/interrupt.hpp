#pragma once

#include <functional>

namespace weldcrack {

/// Long work calls this thread's hook between its steps, and a host stops the work by throwing from
/// it. What it throws must be no std::exception, since the work handles some of those itself.
inline thread_local std::function<void()> interrupt_hook;

inline void allow_interrupt() {
  if (interrupt_hook) interrupt_hook();
}

}  // namespace weldcrack

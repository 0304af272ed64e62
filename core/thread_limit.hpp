#pragma once

#include <dlfcn.h>

namespace weldcrack {

/// Sets a thread limit of whichever OpenMP or BLAS is loaded, and puts it back afterwards.
class ThreadLimit {
 public:
  struct Knob {
    Knob(const char* getter, const char* setter)
        : get(reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, getter))),
          set(reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, setter))) {}
    int (*get)();
    void (*set)(int);
  };

  ThreadLimit(const Knob& knob, int limit) {
    if (knob.get == nullptr || knob.set == nullptr || knob.get() == limit) return;
    restore_ = knob.set;
    before_ = knob.get();
    knob.set(limit);
  }
  ~ThreadLimit() {
    if (restore_ != nullptr) restore_(before_);
  }
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;

 private:
  void (*restore_)(int) = nullptr;
  int before_ = 0;
};

}  // namespace weldcrack

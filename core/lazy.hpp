#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace weldcrack {

/// A value that is made when it is first needed. Threads may share it, and once it is made they no
/// longer take turns.
template <class Value>
class Lazy {
 public:
  /// make() gives a shared_ptr. If it throws, the next caller tries again.
  template <class Make>
  const Value& get(const Make& make) const {
    if (!is_made_) {
      const std::scoped_lock lock(turn_);
      if (!is_made_) value_ = make();
      is_made_ = true;
    }
    return *value_;
  }

 private:
  mutable std::mutex turn_;
  mutable std::atomic<bool> is_made_ = false;
  mutable std::shared_ptr<const Value> value_;
};

}  // namespace weldcrack

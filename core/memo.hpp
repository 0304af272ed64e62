#pragma once

#include <algorithm>
#include <chrono>
#include <list>
#include <memory>
#include <mutex>
#include <string>

#include "core/interrupt.hpp"

namespace weldcrack {

/// Caches the last few results of something costly. Threads may share it: one that asks for a
/// result which is being made waits for it. A result lives for as long as any caller holds it.
template <class Value, class Key = std::string>
class Memo {
 public:
  explicit Memo(size_t capacity = 16) : capacity_(capacity) {}

  /// If make() throws, nothing is cached, and the next caller tries again.
  template <class Make>
  auto get(const Key& key, const Make& make) {
    using Made = std::remove_cvref_t<decltype(make())>;
    const std::shared_ptr<Entry> entry = entry_for(key);
    std::unique_lock lock(entry->making, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(50))) allow_interrupt();
    if (!entry->value) entry->value = std::make_shared<const Made>(make());
    return std::static_pointer_cast<const Made>(entry->value);
  }

 private:
  struct Entry {
    explicit Entry(Key name) : key(std::move(name)) {}
    Key key;
    std::timed_mutex making;
    std::shared_ptr<const Value> value;
  };

  std::shared_ptr<Entry> entry_for(const Key& key) {
    const std::scoped_lock lock(guard_);
    const auto found = std::ranges::find(entries_, key, &Entry::key);
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
    } else {
      entries_.push_front(std::make_shared<Entry>(key));
      if (entries_.size() > capacity_) entries_.pop_back();
    }
    return entries_.front();
  }

  size_t capacity_;
  std::list<std::shared_ptr<Entry>> entries_;  ///< The latest used comes first.
  std::mutex guard_;
};

}  // namespace weldcrack

#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>
#include <string>

namespace weldcrack {

/// Remembers the last few results of something costly. Threads may share it.
template <class Value, class Key = std::string>
class Memo {
 public:
  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Make& make) {
    std::unique_lock lock(turn_);
    const auto found = std::ranges::find(entries_, key, &Entry::first);
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
    } else {
      lock.unlock();
      auto value = std::make_shared<const Value>(make());
      lock.lock();
      entries_.emplace_front(key, std::move(value));
      if (entries_.size() > capacity) entries_.pop_back();
    }
    return entries_.front().second;
  }

 private:
  static constexpr size_t capacity = 16;
  using Entry = std::pair<Key, std::shared_ptr<const Value>>;
  std::list<Entry> entries_;
  std::mutex turn_;
};

}  // namespace weldcrack

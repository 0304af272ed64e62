#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <string>

namespace weldcrack::apps {

/// Remembers the last few results of something costly.
template <class Value>
class Memo {
 public:
  template <class Make>
  std::shared_ptr<const Value> get(const std::string& key, const Make& make) {
    const auto found = std::ranges::find(entries_, key, &Entry::first);
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
    } else {
      entries_.emplace_front(key, std::make_shared<const Value>(make()));
      if (entries_.size() > capacity) entries_.pop_back();
    }
    return entries_.front().second;
  }

 private:
  static constexpr size_t capacity = 16;
  using Entry = std::pair<std::string, std::shared_ptr<const Value>>;
  std::list<Entry> entries_;
};

}  // namespace weldcrack::apps

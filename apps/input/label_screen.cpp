#include "apps/input/label_screen.hpp"

#include <algorithm>
#include <cmath>

namespace weldcrack::apps {

void LabelScreen::add(std::string_view label, double stress) {
  if (!is_label()) return;
  if (count_++ == 0) groups_.push_back({std::string(label), stress, stress, stress});
  travel_ += std::abs(stress - groups_[current_].last);
  if (groups_[current_].label != label) {
    ++changes_;
    current_ = std::ranges::find(groups_, label, &Group::label) - groups_.begin();
    if (current_ == groups_.size()) groups_.push_back({std::string(label), stress, stress, stress});
  }
  Group& group = groups_[current_];
  travel_within_ += std::abs(stress - group.last);
  group.last = stress;
  group.low = std::min(group.low, stress);
  group.high = std::max(group.high, stress);
  ++group.count;
}

bool LabelScreen::interleaves() const {
  if (!is_label() || changes_ + 1 < 3 * groups_.size()) return false;
  return 2 * travel_within_ < travel_ || (are_names_ && 10 * (changes_ + 1) > 9 * count_);
}

bool LabelScreen::joins_levels() const {
  if (!is_label() || !are_names_ || changes_ + 1 != groups_.size()) return false;
  double widest = 0;
  for (const Group& group : groups_) {
    if (group.count < 10) return false;
    widest = std::max(widest, group.high - group.low);
  }
  return widest < 0.75 * (std::ranges::max(groups_, {}, &Group::high).high -
                          std::ranges::min(groups_, {}, &Group::low).low);
}

std::optional<std::string> LabelScreen::label_of_extremes() const {
  if (groups_.size() > most_flags || count_ < 20) return std::nullopt;
  // The span of the common labels, and then what each rare one adds to it.
  const auto is_rare = [&](const Group& group) { return 5 * group.count < count_; };
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Group& group : groups_) {
    low = is_rare(group) ? low : std::min(low, group.low);
    high = is_rare(group) ? high : std::max(high, group.high);
  }
  for (const Group& group : groups_) {
    if (low <= high && high - low < 0.75 * (std::max(high, group.high) - std::min(low, group.low)))
      return group.label;
  }
  return std::nullopt;
}

}  // namespace weldcrack::apps

#include "apps/input/spectrum_forms.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace weldcrack::apps {

bool are_classes(std::vector<std::pair<double, double>> pairs) {
  std::ranges::sort(pairs);
  const auto width = [](const auto& pair) { return pair.second - pair.first; };
  bool touch = false;
  bool alike = true;
  for (size_t i = 1; i < pairs.size(); ++i) {
    if (pairs[i].first < pairs[i - 1].second || width(pairs[i]) <= 0 || width(pairs[i - 1]) <= 0)
      return false;
    touch = touch || pairs[i].first == pairs[i - 1].second;
    alike = alike && std::abs(width(pairs[i]) / width(pairs[0]) - 1) < 0.3;
  }
  return pairs.size() > 1 && pairs[0].first >= 0 && (touch || alike);
}

bool take_differences(std::vector<life::Level>& levels) {
  std::ranges::sort(levels, std::greater(), &life::Level::range);
  if (!std::ranges::is_sorted(levels, {}, &life::Level::count)) std::ranges::reverse(levels);
  if (!std::ranges::is_sorted(levels, {}, &life::Level::count) ||
      std::ranges::adjacent_find(levels, {}, &life::Level::range) != levels.end())
    return false;
  for (size_t i = levels.size(); i-- > 1;) levels[i].count -= levels[i - 1].count;
  return true;
}

bool repeats_ranges(const std::vector<life::Level>& levels,
                    const std::vector<std::string_view>& labels) {
  std::set<double> ranges;
  std::set<std::pair<std::string_view, double>> pairs;
  for (size_t i = 0; i < levels.size(); ++i) {
    ranges.insert(levels[i].range);
    pairs.emplace(labels[i], levels[i].range);
  }
  return 2 * std::set(labels.begin(), labels.end()).size() <= levels.size() &&
         2 * pairs.size() >= 3 * ranges.size();
}

}  // namespace weldcrack::apps

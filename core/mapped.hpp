#pragma once

#include <functional>
#include <ranges>
#include <vector>

namespace weldcrack {

/// What a function, or a member, gives for each item, in their order.
template <std::ranges::sized_range Items, class Function>
auto mapped(const Items& items, const Function& function) {
  std::vector<std::decay_t<decltype(std::invoke(function, *std::ranges::begin(items)))>> results;
  results.reserve(std::ranges::size(items));
  for (const auto& item : items) results.push_back(std::invoke(function, item));
  return results;
}

}  // namespace weldcrack

#include "sif/published/categories.hpp"

#include <algorithm>
#include <cmath>

namespace weldcrack::published {

std::span<const Category> aashto_categories() {
  static constexpr std::array<Category, 8> categories{{{"A", 250e8, 24},
                                                       {"B", 120e8, 16},
                                                       {"B'", 61e8, 12},
                                                       {"C", 44e8, 10},
                                                       {"C'", 44e8, 12},
                                                       {"D", 22e8, 7},
                                                       {"E", 11e8, 4.5},
                                                       {"E'", 3.9e8, 2.6}}};
  return categories;
}

std::span<const NchrpCategory> nchrp_categories() {
  static constexpr std::array<NchrpCategory, 5> categories{{{"A", {60, 36, 24}, 24},
                                                            {"B", {45, 27.5, 18}, 16},
                                                            {"C", {32, 19, 13}, 10},
                                                            {"D", {27, 16, 10}, 7},
                                                            {"E", {21, 12.5, 8}, 5}}};
  return categories;
}

double eurocode_range(int category, double cycles) {
  return category * std::cbrt(2e6 / std::min(cycles, 5e6)) *
         std::pow(5e6 / std::clamp(cycles, 5e6, 1e8), 0.2);
}

double eurocode_damage(int category, double range) {
  if (range < eurocode_range(category, 1e8)) return 0;
  const double ratio = range / eurocode_range(category, 5e6);
  return std::pow(ratio, ratio >= 1 ? 3 : 5) / 5e6;
}

std::optional<int> eurocode_attachment(double length) {
  return length <= 50 ? 80 : length <= 80 ? std::optional(71) : std::nullopt;
}

std::optional<int> eurocode_butt(double cap_share) {
  return cap_share <= 0.1 ? 90 : cap_share <= 0.2 ? std::optional(80) : std::nullopt;
}

}  // namespace weldcrack::published

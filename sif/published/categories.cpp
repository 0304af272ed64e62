#include "sif/published/categories.hpp"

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

}  // namespace weldcrack::published

#pragma once

#include <array>
#include <span>
#include <string_view>

namespace weldcrack::published {

/// A detail category of AASHTO: N = constant / S³, with S in ksi.
struct Category {
  std::string_view name;
  double constant;
  double threshold;
};
/// From the strongest down.
std::span<const Category> aashto_categories();

/// NCHRP Report 147, Table 1: the allowed range in ksi at each of `nchrp_lives`, and beyond them.
struct NchrpCategory {
  std::string_view name;
  std::array<double, 3> ranges;
  double threshold;
};
inline constexpr std::array nchrp_lives{1e5, 5e5, 2e6};
std::span<const NchrpCategory> nchrp_categories();

}  // namespace weldcrack::published

#pragma once

#include <array>
#include <optional>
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

/// Eurocode 3's, from the strongest down: each is its range in MPa at 2 million cycles.
inline constexpr std::array eurocode_categories{160, 140, 125, 112, 100, 90, 80,
                                                71,  63,  56,  50,  45,  40, 36};

/// The range that a category bears for this many cycles: on a slope of 3 to its fatigue limit at 5
/// million, and then of 5 to its cut-off at 100 million.
double eurocode_range(int category, double cycles);

/// One cycle's share of that category's life, in a spectrum that passes its fatigue limit.
double eurocode_damage(int category, double range);

/// The categories of a transverse attachment this many mm long with its welds, and of a butt welded
/// from both sides whose caps are this share of their width high.
std::optional<int> eurocode_attachment(double length);
std::optional<int> eurocode_butt(double cap_share);
/// Of a fillet weld's root, on the stress in its throat.
constexpr int eurocode_root = 36;

}  // namespace weldcrack::published

#include "sif/life/unit_slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sif/life/growth_rate.hpp"
#include "sif/life/named_laws.hpp"

namespace weldcrack::life {

double rate_over_steel(const GrowthLaw& law_in_mm) {
  constexpr double pivot = 700;  // About 22 MPa√m, or 20 ksi√in.
  const Stage& acting = stage_at(law_in_mm, pivot);
  return acting.c * std::pow(pivot, acting.m - 3) / named_law(NamedLaw::hirt_fisher).stages[0].c;
}

std::string likely_unit_of_small_range(double range, UnitSystem units) {
  if (range < 0.01) return "the loading may be a strain";
  if (range <= 2)
    return "the loading may be a normalised sequence that needs scale, or in GPa or mm/m";
  if (units.inches) return "the threshold may be in MPa√mm";
  return range <= 50 ? "the loading may be in ksi"
                     : "the flaw may be in inches or metres, or K in MPa√m";
}

std::optional<std::string> doubt_of_k_table(const std::vector<double>& a,
                                            const std::vector<double>& k, double stress) {
  double nearest = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    const double y = k[i] / stress / std::sqrt(std::numbers::pi * a[i]);
    if (i == 0 || std::abs(std::log(y)) < std::abs(std::log(nearest))) nearest = y;
  }
  if (nearest >= 0.25 && nearest <= 4) return std::nullopt;
  return fmt::format("it implies Y = K/σ√(πa) = {:.3g} at best, where a real crack's is near 1",
                     nearest);
}

std::optional<double> share_of_largest_cycle(std::vector<Level> levels, double m) {
  const double total = total_count(levels);
  const double damage = total * std::pow(equivalent_range(levels, m), m);
  std::ranges::sort(levels, std::greater(), &Level::range);
  double left = 1;
  double done = 0;
  double next_range = 0;
  for (const Level& level : levels) {
    const double taken = std::min(left, level.count);
    done += taken * std::pow(level.range, m);
    left -= taken;
    if (taken == level.count) continue;
    next_range = level.range;
    break;
  }
  const bool stands_out = next_range > 0 && (total >= 10 || largest_range(levels) > 3 * next_range);
  return stands_out ? std::optional(done / damage) : std::nullopt;
}

}  // namespace weldcrack::life

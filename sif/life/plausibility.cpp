#include "sif/life/plausibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sif/life/growth_rate.hpp"

namespace weldcrack::life {

std::optional<StressDoubt> doubt_of_stress(double stress, double mpa) {
  constexpr double strongest_steel = 1000;
  constexpr double strongest_metal = 5000;
  const double size = std::abs(stress) / mpa;
  if (size <= strongest_steel) return std::nullopt;
  const bool in_ksi = mpa < 1;
  const char* const likely = std::abs(stress) >= 1e6   ? "Pa"
                             : std::abs(stress) > 5000 ? "psi or kPa"
                             : in_ksi                  ? "MPa or microstrain"
                                                       : "microstrain or psi";
  if (size <= strongest_metal)
    return StressDoubt{
        false,
        fmt::format("that is above the yield of any structural steel; is it in {}?", likely)};
  return StressDoubt{
      true, fmt::format("no metal carries that stress (the limit is {:.4g}); it may be in {}",
                        strongest_metal * mpa, likely)};
}

std::string likely_unit_of_small_range(double range, double mpa) {
  if (range < 0.01) return "the loading may be a strain";
  if (range <= 2)
    return "the loading may be a normalised sequence that needs scale, or in GPa or mm/m";
  if (mpa < 1) return "the threshold may be in MPa√mm";
  return range <= 50 ? "the loading may be in ksi"
                     : "the flaw may be in inches or metres, or K in MPa√m";
}

std::optional<std::string> doubt_of_k_table(const std::vector<double>& a,
                                            const std::vector<double>& k, double mm) {
  double nearest = 0;
  for (size_t i = 0; i < a.size(); ++i) {
    const double y = k[i] / std::sqrt(std::numbers::pi * a[i]);
    if (i == 0 || std::abs(std::log(y)) < std::abs(std::log(nearest))) nearest = y;
  }
  if (nearest >= 0.25 && nearest <= 4) return std::nullopt;
  const bool in_inches = mm < 1;
  const char* const likely = nearest < 1
                                 ? (in_inches ? "a may be in mm" : "K may be in MPa√m or ksi√in")
                                 : (in_inches ? "K may be in MPa√mm" : "a may be in m or in");
  return fmt::format(
      "it implies Y = K/σ√(πa) = {:.3g} at best, where a real crack's is near 1: {}, or its "
      "nominal stress is not the one given",
      nearest, likely);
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

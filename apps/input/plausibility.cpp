#include "apps/input/plausibility.hpp"

#include <fmt/format.h>

namespace weldcrack::apps {
namespace {

/// What structural metals have, in MPa or MPa√mm. Soft alloys yield at any low stress.
struct UsualRange {
  std::string_view key;
  Dimension dimension;
  double least;
  double most;
};
constexpr std::array usual_ranges{UsualRange{"yield-stress", Dimension::stress, 0, 1400},
                                  UsualRange{"toughness", Dimension::intensity, 250, 19'000},
                                  UsualRange{"threshold", Dimension::intensity, 20, 600}};

}  // namespace

void require_one_meaning(const std::string& key, double value, const Units& units) {
  const auto* const usual = std::ranges::find(usual_ranges, key, &UsualRange::key);
  if (usual == usual_ranges.end()) return;
  const auto is_usual_in = [&](std::string_view unit) {
    if (!is_unit_of(unit, usual->dimension)) return false;
    const double metric = value * Units().factor(unit, usual->dimension);
    return metric >= usual->least && metric <= usual->most;
  };
  const std::string own = units.label(usual->dimension);
  if (is_usual_in(own)) return;
  for (const char* other : {"MPa", "MPa√m", "MPa√mm"}) {
    if (is_usual_in(other))
      reject(key, value,
             "in {1} that is unlike any steel's; write its unit, as in '{0:g} {2}' or '{0:g} {1}'",
             value, own, other);
  }
}

std::optional<std::string> doubt_of_section(double length, bool was_converted, UnitSystem units) {
  const double mm = length / units.mm();
  if (mm > 0.25 && mm < (was_converted ? 250 : 1500)) return std::nullopt;
  return fmt::format(
      "the section is {:.5g} {} thick along the crack's path, which is unusual for a welded joint",
      length, units.length_unit());
}

std::optional<std::string> doubt_of_scanned_weld(double width, double thickness, UnitSystem units) {
  const bool is_small = width < 2.5 * units.mm() && width < 0.3 * thickness;
  if (!is_small && (width < 60 * units.mm() || width < 4 * thickness)) return std::nullopt;
  return fmt::format("it shows a weld of {0:.3g} {2} on a plate of {1:.4g} {2}", width, thickness,
                     units.length_unit());
}

}  // namespace weldcrack::apps

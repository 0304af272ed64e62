#include "apps/input/plausibility.hpp"

#include <fmt/format.h>

namespace weldcrack::apps {

std::optional<UnitDoubt> doubt_of_section(double length, bool was_converted, UnitSystem units) {
  const double mm = length / units.mm();
  if (mm > 0.25 && mm < (was_converted ? 250 : 1500)) return std::nullopt;
  return UnitDoubt{was_converted && mm > 5000,
                   fmt::format("the section is {:.5g} {} thick along the crack's path, which is "
                               "unusual for a welded joint",
                               length, units.length_unit())};
}

std::optional<UnitDoubt> doubt_of_scanned_weld(double width, double thickness, bool has_unit,
                                               UnitSystem units) {
  const bool is_small = width < 2.5 * units.mm() && width < 0.3 * thickness;
  if (!is_small && (width < 60 * units.mm() || width < 4 * thickness)) return std::nullopt;
  return UnitDoubt{!has_unit,
                   fmt::format("it shows a weld of {0:.3g} {2} on a plate of {1:.4g} {2}", width,
                               thickness, units.length_unit())};
}

std::optional<UnitDoubt> doubt_of_profile_depth(double depth, double thickness, UnitSystem units) {
  if (depth < 8 * thickness) return std::nullopt;
  return UnitDoubt{
      false, fmt::format("it runs to a depth of {:.5g} {}, which is {:.4g} thicknesses", depth,
                         units.length_unit(), depth / thickness)};
}

}  // namespace weldcrack::apps

#pragma once

#include "sif/assessment/crack_site.hpp"

namespace weldcrack::assessment {

/// What one life is lived under.
struct Conditions {
  life::GrowthRate rate;
  double largest_range;
  life::Limits limits;
  std::optional<Strength> strength;  ///< If growth ends on its line, under the limits' max_stress.
  life::Precision precision = life::Precision::full;
};

/// At quick precision there are no notes, and no points on the diagram. Threads may call this at
/// once.
Outcome grow_site(const LifeRequest& request, const Site& site, const Conditions& conditions);

/// Where a crack of the site's lies on the diagram.
LinePoint place_on_diagram(const Site& site, const Conditions& conditions, double a,
                           std::optional<double> c);

}  // namespace weldcrack::assessment

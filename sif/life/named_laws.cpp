#include "sif/life/named_laws.hpp"

#include <cmath>

namespace weldcrack::life {
namespace {

GrowthLaw cubic_in_inches(double c) {
  return in_units({{{c, 3}}}, 1 / mm_per_inch, 1 / mpa_per_ksi);
}

}  // namespace

std::optional<GrowthLaw> named_law(std::string_view name) {
  // Albrecht and Fisher's Eq. 6, and the top of Barsom's band for ferrite-pearlite steels.
  if (name == "hirt-fisher") return cubic_in_inches(2e-10);
  if (name == "barsom") return cubic_in_inches(3.6e-10);
  // BS 7910, welds in air. The design law is the mean plus two standard deviations.
  constexpr double threshold = 63;
  if (name == "bs7910-simple") return GrowthLaw{{{5.21e-13, 3}}, threshold};
  if (name == "bs7910-mean") return GrowthLaw{{{4.80e-18, 5.10}, {5.86e-13, 2.88, 196}}, threshold};
  if (name == "bs7910-design") {
    return GrowthLaw{{{2.10e-17, 5.10}, {1.29e-12, 2.88, 144}}, threshold};
  }
  return std::nullopt;
}

GrowthLaw in_units(GrowthLaw law, double length_unit, double stress_unit) {
  const double k_unit = stress_unit * std::sqrt(length_unit);
  law.threshold /= k_unit;
  for (Stage& stage : law.stages) {
    stage.c *= std::pow(k_unit, stage.m) / length_unit;
    stage.from /= k_unit;
  }
  return law;
}

double rate_over_steel(const GrowthLaw& law_in_mm) {
  constexpr double pivot = 700;  // About 22 MPa√m, or 20 ksi√in.
  Stage acting = law_in_mm.stages.at(0);
  for (const Stage& stage : law_in_mm.stages) {
    if (stage.from < pivot) acting = stage;
  }
  return acting.c * std::pow(pivot, acting.m - 3) / cubic_in_inches(2e-10).stages[0].c;
}

}  // namespace weldcrack::life

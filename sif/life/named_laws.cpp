#include "sif/life/named_laws.hpp"

#include <cmath>

namespace weldcrack::life {
namespace {

GrowthLaw cubic_in_inches(double c) {
  return in_units({{{c, 3}}}, 1 / mm_per_inch, 1 / mpa_per_ksi);
}

GrowthLaw in_mm(NamedLaw name) {
  // BS 7910, welds in air. The design law is the mean plus two standard deviations.
  constexpr double threshold = 63;
  // The JCSS code's mean law of one slope. Its margin was chosen on tests: see docs/life.md.
  constexpr Stage jcss{5.86e-13, 2.88};
  constexpr double design_margin = 4;
  switch (name) {
    // Albrecht and Fisher's Eq. 6, and the top of Barsom's band for ferrite-pearlite steels.
    case NamedLaw::hirt_fisher: return cubic_in_inches(2e-10);
    case NamedLaw::barsom: return cubic_in_inches(3.6e-10);
    case NamedLaw::bs7910_simple: return {{{5.21e-13, 3}}, threshold};
    case NamedLaw::bs7910_mean: return {{{4.80e-18, 5.10}, {5.86e-13, 2.88, 196}}, threshold};
    case NamedLaw::bs7910_design: return {{{2.10e-17, 5.10}, {1.29e-12, 2.88, 144}}, threshold};
    case NamedLaw::jcss_mean: return {{jcss}};
    case NamedLaw::basis_design: return {{{design_margin * jcss.c, jcss.m}}};
  }
  return {};
}

}  // namespace

GrowthLaw named_law(NamedLaw name, UnitSystem units) {
  return in_units(in_mm(name), 1 / units.mm(), 1 / units.mpa());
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

}  // namespace weldcrack::life

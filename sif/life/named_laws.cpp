#include "sif/life/named_laws.hpp"

#include <cmath>

#include "core/require.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::life {
namespace {

constexpr double bs7910_threshold = 63;
/// Chosen on tests: see docs/life.md.
constexpr double design_margin = 4;

GrowthLaw cubic_in_inches(double c) {
  return in_units({{{c, 3}}}, 1 / mm_per_inch, 1 / mpa_per_ksi);
}

GrowthLaw in_mm(NamedLaw name) {
  // BS 7910, welds in air. The design law is the mean plus two standard deviations.
  constexpr Stage jcss{5.86e-13, 2.88};  // The JCSS code's mean law of one slope.
  switch (name) {
    // Albrecht and Fisher's Eq. 6, and the top of Barsom's band for ferrite-pearlite steels.
    case NamedLaw::hirt_fisher: return cubic_in_inches(2e-10);
    case NamedLaw::barsom: return cubic_in_inches(3.6e-10);
    case NamedLaw::bs7910_simple: return {{{5.21e-13, 3}}, bs7910_threshold};
    case NamedLaw::bs7910_mean:
      return {{{4.80e-18, 5.10}, {5.86e-13, 2.88, 196}}, bs7910_threshold};
    case NamedLaw::bs7910_design:
      return {{{2.10e-17, 5.10}, {1.29e-12, 2.88, 144}}, bs7910_threshold};
    case NamedLaw::jcss_mean: return {{jcss}};
    case NamedLaw::basis_design: return {{{design_margin * jcss.c, jcss.m}}};
  }
  return {};
}

/// BS 7910, welds in sea water, from public transcriptions. The slower of the two stages acts.
GrowthLaw at_sea_in_mm(NamedLaw name, Environment environment) {
  if (name == NamedLaw::bs7910_simple) return {{{2.3e-12, 3}}};
  if (name == NamedLaw::hirt_fisher || name == NamedLaw::barsom) {
    reject("environment",
           "law = hirt-fisher and barsom have no form for sea water; give a basis, or law = "
           "bs7910-simple, bs7910-mean or bs7910-design");
  }
  const bool is_design = name == NamedLaw::bs7910_design;
  const double margin = name == NamedLaw::basis_design ? design_margin : 1;
  const auto stage = [&](double m, double mean, double design) {
    return Stage{is_design ? design : margin * mean, m};
  };
  GrowthLaw law{{stage(3.42, 5.37e-14, 1.72e-13), stage(1.11, 5.67e-7, 7.48e-7)}};
  if (environment != Environment::sea) {
    law = {{stage(5.10, 4.80e-18, 2.10e-17), environment == Environment::sea_850mv
                                                 ? stage(2.67, 6.0e-12, 2.02e-11)
                                                 : stage(1.40, 5.25e-8, 1.02e-7)},
           in_mm(name).threshold};
  }
  law.stages[1].from = crossing(law.stages[0], law.stages[1]);
  return law;
}

}  // namespace

GrowthLaw named_law(NamedLaw name, UnitSystem units) {
  return in_units(in_mm(name), 1 / units.mm(), 1 / units.mpa());
}

GrowthLaw sea_law(NamedLaw name, Environment environment, UnitSystem units) {
  return in_units(at_sea_in_mm(name, environment), 1 / units.mm(), 1 / units.mpa());
}

GrowthLaw named_law(NamedLaw name, Environment environment, UnitSystem units) {
  GrowthLaw in_air = named_law(name, units);
  if (environment == Environment::air) return in_air;
  return faster_of(sea_law(name, environment, units), in_air);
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

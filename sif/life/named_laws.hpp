#pragma once

#include "../../core/input_error.hpp"
#include "../../core/unit_system.hpp"
#include "growth_law.hpp"

namespace weldcrack::life {

enum class NamedLaw {
  hirt_fisher,
  barsom,
  bs7910_simple,
  bs7910_mean,
  bs7910_design,
  jcss_mean,
  basis_design
};

/// `sea` corrodes freely. The last two have cathodic protection at −850 and −1100 mV (Ag/AgCl).
enum class Environment { air, sea, sea_850mv, sea_1100mv };

GrowthLaw named_law(NamedLaw name, UnitSystem units = {});

/// At each ΔK, the faster of sea_law() and the law in air.
GrowthLaw named_law(NamedLaw name, Environment environment, UnitSystem units = {});

/// BS 7910's own stages for sea water, which were fitted over a range of ΔK and fall below the rate
/// in air outside it. A basis's law takes the mean ones, with its margin and without a threshold.
/// Throws InputError for a law that has no such form.
GrowthLaw sea_law(NamedLaw name, Environment environment, UnitSystem units = {});

/// The same law in other units, one of which is this many of the present ones.
GrowthLaw in_units(GrowthLaw law, double length_unit, double stress_unit);

}  // namespace weldcrack::life

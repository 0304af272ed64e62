#pragma once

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

GrowthLaw named_law(NamedLaw name, UnitSystem units = {});

/// The same law in other units, one of which is this many of the present ones.
GrowthLaw in_units(GrowthLaw law, double length_unit, double stress_unit);

}  // namespace weldcrack::life

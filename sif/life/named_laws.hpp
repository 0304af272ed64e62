#pragma once

#include <optional>
#include <string_view>

#include "core/unit_system.hpp"
#include "sif/life/growth_law.hpp"

/// Published laws. Unlike the rest of the library they have units: mm per cycle and MPa√mm.
namespace weldcrack::life {

/// hirt-fisher, barsom, bs7910-simple, bs7910-mean or bs7910-design.
std::optional<GrowthLaw> named_law(std::string_view name);

/// The same law in other units, one of which is this many of the present ones.
GrowthLaw in_units(GrowthLaw law, double length_unit, double stress_unit);

/// The rate over that of a typical steel, at a ΔK where all steels are alike to within a few
/// times whatever their exponent. Far from 1, C is probably in the wrong units.
double rate_over_steel(const GrowthLaw& law_in_mm);

}  // namespace weldcrack::life

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/unit_system.hpp"
#include "sif/life/life.hpp"

/// Signs that one of a request's values is in the wrong unit.
namespace weldcrack::life {

/// The rate over that of a typical steel, at a ΔK where all steels are alike to within a few
/// times whatever their exponent. Far from 1, C is probably in the wrong units.
double rate_over_steel(const GrowthLaw& law_in_mm);

/// For a largest range that is far too small to grow a crack: the slip of unit that would explain
/// it.
std::string likely_unit_of_small_range(double range, UnitSystem units);

/// For a table of K under this nominal stress, if its Y = K/σ√(πa) is nowhere near 1.
std::optional<std::string> doubt_of_k_table(const std::vector<double>& a,
                                            const std::vector<double>& k, double stress = 1);

/// The share of the damage Σ n Sᵐ that the largest single cycle does. Nothing for a few cycles of
/// like size, of which one is bound to do the most.
std::optional<double> share_of_largest_cycle(std::vector<Level> levels, double m);

}  // namespace weldcrack::life

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sif/life/life.hpp"

/// Signs that an input is in the wrong unit, or damaged. Each takes the size of one MPa, or one mm,
/// in the caller's units.
namespace weldcrack::life {

struct StressDoubt {
  bool is_impossible;
  std::string reason;  ///< With the unit that would explain it.
};
/// For a stress or a range above 1,000 MPa, which is past the yield of the strongest structural
/// steel, S960. Above 5,000 MPa it is impossible.
std::optional<StressDoubt> doubt_of_stress(double stress, double mpa);

/// For a largest range that is far too small to grow a crack: the slip of unit that would explain
/// it.
std::string likely_unit_of_small_range(double range, double mpa);

/// For a table of K per unit stress whose Y = K/√(πa) is nowhere near 1: that, and its likely
/// cause.
std::optional<std::string> doubt_of_k_table(const std::vector<double>& a,
                                            const std::vector<double>& k, double mm);

/// The share of the damage Σ n Sᵐ that the largest single cycle does. Nothing for a few cycles of
/// like size, of which one is bound to do the most.
std::optional<double> share_of_largest_cycle(std::vector<Level> levels, double m);

}  // namespace weldcrack::life

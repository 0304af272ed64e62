#pragma once

#include "sif/k_curve.hpp"
#include "sif/model.hpp"

/// The compliance method as in Frank's dissertation (1971), section 4.3.
namespace weldcrack::sif {

/// His values of a/w′: sixteen for a root crack, twelve for any other.
std::vector<double> frank_stations(mesh::CrackType crack);

/// Fits Eq. 15 to the compliance at those stations. The coefficients are scaled so that Eq. 19,
/// which he wrote for four cracks in plane stress, gives K for every model.
FrankFit frank_fit(const Model& model, mesh::CrackType crack, const EndLoad& load, bool quadratic);

/// E B C by Eq. 15.
double frank_compliance(const FrankFit& fit, const Model& model, double a_over_w);

/// Section 4.3.2: the largest principal stress, over σ, in a CST of area (w′/10)² at the toe.
double frank_element_stress(const Model& model, const EndLoad& load);

}  // namespace weldcrack::sif

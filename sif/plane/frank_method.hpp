#pragma once

#include <span>

#include "sif/k_curve.hpp"
#include "sif/plane/solved_mesh.hpp"

/// The compliance method as in Frank's dissertation (1971), section 4.3.
namespace weldcrack::sif {

/// His values of a/w′: sixteen for a root crack, twelve for any other.
std::vector<double> frank_stations(mesh::CrackType crack);

/// Fits Eq. 15 to the compliance at those stations. The coefficients are scaled so that Eq. 19,
/// which he wrote for four cracks in plane stress, gives K for every model. `observe` is shown
/// the mesh at each a/w′ of `at`.
FrankFit frank_fit(const Model& model, mesh::CrackType crack, const Options& options,
                   const std::vector<double>& at, const MeshObserver& observe);

/// E B C by Eq. 15.
double frank_compliance(const FrankFit& fit, const Model& model, double a_over_w);

/// Section 4.3.2: the uncracked joint in CSTs, and the one of area (w′/10)² at its toe.
struct ToeElementMesh {
  mesh::Mesh mesh;
  mesh::Element at_toe;
};
ToeElementMesh frank_element_mesh(const mesh::Outline& outline);

/// The largest principal stress in that element, over σ.
double frank_element_stress(const Model& model, const EndLoad& load);

/// Frank's Eq. 19: K/σ from the coefficients 2A₁, 3A₂, … NaN where the polynomial is negative.
double frank_eq19(std::span<const double> coefficients, double thickness, double w_prime, double x);

/// Frank's Eq. 34: λ̄_T from the first coefficient, 2A₁.
double frank_eq34(double first_coefficient, double thickness, double w_prime);

}  // namespace weldcrack::sif

#pragma once

#include <span>

#include "compliance/crack_opening.hpp"
#include "compliance/seam_spectrum.hpp"

/// An elliptical crack in a section whose spectrum is known, by Ritz's method.
///
/// On the shapes δ of an EllipseBasis, whose transforms along z are δ̂, its stiffness is
///
///     A = A∞ + (1/π) ∫₀^∞ δ̂ᵀ R(k) δ̂ dk,
///
/// where for a row at the pitch p the integral is a sum over k = 2πn/p. The load f is the work of
/// the stress that the uncracked body carries on the crack, and the crack releases W = fᵀA⁻¹f.
namespace weldcrack::compliance {

/// The opening on the whole basis, and on one two degrees lower. They borrow `unbounded`'s basis.
struct CrackSolution {
  CrackOpening full;
  CrackOpening lower;
};

/// Each mean costs about as much as the opening itself. One that is left out is NaN. A buried
/// crack always has its means, which come from its front.
enum class Means { none, lengthening, both };

/// `stress` acts at a distance along the path, and is not smooth at the rising `kinks`.
struct FaceLoad {
  std::function<fem::PathStress(double)> stress;
  std::span<const double> kinks;
};

/// A solution for each load.
std::vector<CrackSolution> open_crack(const SeamSpectrum& spectrum,
                                      const UnboundedEllipse& unbounded, const Ellipse& crack,
                                      const std::vector<FaceLoad>& loads,
                                      Means means = Means::both);

}  // namespace weldcrack::compliance

#pragma once

#include <Eigen/Core>

#include "compliance/seam_splines.hpp"
#include "fem/material.hpp"

/// The stiffness S∞(k) of seam_spectrum.hpp on a path's splines. Along z, its kernel G becomes
/// (K₀(k|s − s′|) ∓ K₀(k(s + s′)))/π. Rows run through the splines three times: normal to the path,
/// along it, and along z.
namespace weldcrack::compliance {

/// S∞(k), to act on the splines' amplitudes.
Eigen::MatrixXd unbounded_stiffness(const SeamSplines& splines, const fem::Material& material,
                                    double k);

/// The image's part of S∞(k), to act on an opening's moments as R does. On an opening that keeps
/// clear of the mouth, its slopes can be moved onto the kernel g(s + s′), which is then
/// interpolated by the splines.
Eigen::MatrixXd image_stiffness(const SeamSplines& splines, const fem::Material& material,
                                double k);

/// B A Bᵀ for each of the nine blocks of A.
Eigen::MatrixXd transformed_blocks(const Eigen::MatrixXd& a, const Eigen::MatrixXd& b);

}  // namespace weldcrack::compliance

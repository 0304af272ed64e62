#pragma once

#include "compliance/unbounded_ellipse.hpp"

namespace weldcrack::compliance {

/// At one point of the front. Positive K_II slides the left face towards the front.
struct FrontK {
  double opening;
  double sliding;
  double tearing;
  double equivalent;  ///< √(E′G), with the sign of K_I.
};

/// A solved elliptical crack. Distances s run from its centre.
class CrackOpening {
 public:
  /// ∂W/∂a and ∂W/∂c.
  struct Rates {
    double deepening;
    double lengthening;
  };

  CrackOpening(const EllipseBasis& basis, const Ellipse& crack, const fem::Material& material,
               Eigen::VectorXd amplitudes, Rates rates);

  [[nodiscard]] const Ellipse& shape() const { return crack_; }

  /// The left face's displacement from the right one at s = aξ, z = cζ: normal, along s, along z.
  [[nodiscard]] Eigen::Vector3d at(double xi, double zeta) const;

  /// At s = a sin φ, z = c cos φ, from the opening's square root there.
  [[nodiscard]] FrontK k_at(double phi) const;

  /// The roots of the means of K² that deepening and lengthening release, E′ (∂W/∂a)/πc and
  /// E′ (∂W/∂c)/πa, each with the sign of the mean K_I.
  [[nodiscard]] double deepening_k() const;
  [[nodiscard]] double lengthening_k() const;

  /// A buried crack is twice as large. Its lengthening gives E′ (∂W/∂c)/2πa, and a move of one tip
  /// by s gives E′ (∂W/∂s)/πc. The far tip's is deepening_k(), and this is the near tip's.
  [[nodiscard]] double surfacing_k() const;

 private:
  [[nodiscard]] Eigen::Vector3d polynomials(double xi, double zeta) const;
  [[nodiscard]] double mean_k(double rate, double span, double heaviest_phi) const;
  /// For a buried crack whose front moves out in proportion to advance(φ).
  [[nodiscard]] double mean_along_front(double (*advance)(double)) const;

  const EllipseBasis* basis_;
  Ellipse crack_;
  fem::Material material_;
  Eigen::VectorXd amplitudes_;
  Rates rates_;
};

}  // namespace weldcrack::compliance

#pragma once

#include <Eigen/Core>
#include <limits>
#include <vector>

#include "compliance/ellipse_basis.hpp"
#include "fem/material.hpp"

namespace weldcrack::compliance {

/// A semi-ellipse on the path: one alone, or one of an endless row.
struct Ellipse {
  double depth;
  double half_length;
  double pitch = std::numeric_limits<double>::infinity();
};

/// The stiffness S∞ of seam_spectrum.hpp on a basis, which depends on no joint.
///
/// G's transform is 1/|q|, so D[f, g] is a mean, over the directions of q, of the products of f's
/// and g's integrals along parallel chords. On the unit disc those serve every aspect, and the
/// edge's square root cancels from them. The other cracks of a row are integrated directly.
class UnboundedEllipse {
 public:
  explicit UnboundedEllipse(const EllipseBasis& basis);

  [[nodiscard]] const EllipseBasis& basis() const { return basis_; }

  /// The quadrature is the one that suits `like`, so the result is smooth among cracks near it.
  [[nodiscard]] Eigen::MatrixXd stiffness(const Ellipse& crack, const Ellipse& like,
                                          const fem::Material& material) const;

 private:
  /// D or N between the slopes that are even in z, and between those that are odd, on the unit
  /// disc.
  using Forms = std::array<Eigen::MatrixXd, 2>;

  struct Direction {
    double angle;  ///< From the ξ axis.
    Forms products;
  };

  [[nodiscard]] Forms chord_products(double angle) const;
  void add_neighbours(const Ellipse& crack, const Ellipse& like, Forms& forms) const;

  EllipseBasis basis_;
  std::vector<Direction> directions_;
};

}  // namespace weldcrack::compliance

#pragma once

#include <Eigen/Core>
#include <limits>
#include <vector>

#include "compliance/ellipse_basis.hpp"
#include "fem/material.hpp"

namespace weldcrack::compliance {

/// An ellipse on the path: one alone, or one of an endless row. A surface crack is the half of one
/// whose centre is at the mouth.
struct Ellipse {
  double depth;  ///< a, the semi-axis along the path.
  double half_length;
  double pitch = std::numeric_limits<double>::infinity();
  double centre = 0;  ///< From the mouth. It is above a for a buried crack.

  [[nodiscard]] bool is_buried() const { return centre > 0; }
  /// The distances from the mouth at which the crack starts and ends.
  [[nodiscard]] double near_tip() const { return is_buried() ? centre - depth : 0; }
  [[nodiscard]] double far_tip() const { return centre + depth; }
};

/// The stiffness S∞ of seam_spectrum.hpp on a basis, which depends on no joint.
///
/// G's transform is 1/|q|, so D[f, g] is a mean, over the directions of q, of the products of f's
/// and g's integrals along parallel chords. On the unit disc those serve every aspect, and the
/// edge's square root cancels from them. The other cracks of a row are integrated directly.
///
/// A buried crack leaves out the image in the surface, which SeamSpectrum then supplies.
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

  /// An entry of a form, from the diagonal down, that its terms' parities do not make zero.
  struct Entry {
    int form;
    int row;
    int column;
  };

  struct Direction {
    double cosine;  ///< Of its angle from the ξ axis.
    double sine;
    Eigen::VectorXd products;  ///< For each Entry.
  };

  [[nodiscard]] Eigen::VectorXd chord_products(double cosine, double sine) const;
  void add_neighbours(const Ellipse& crack, const Ellipse& like, Forms& forms) const;

  EllipseBasis basis_;
  /// For each of the two forms, 1 or −1 for each term: its slope's parity in ξ. A surface crack's
  /// are those of its image.
  std::array<Eigen::VectorXd, 2> parities_;
  std::vector<Entry> entries_;
  std::vector<Direction> directions_;
};

}  // namespace weldcrack::compliance

#pragma once

#include <vector>

#include "fem/system.hpp"

/// One factorisation gives the compliance at every crack length.
///
/// The unknowns are the body's b, then the seam's openings s from the mouth on:
///
///     | K_bb  K_bs |   | L_bb       | | L_bbᵀ  L_sbᵀ |
///     | K_sb  K_ss | = | L_sb  L_ss | |        L_ssᵀ |,   L_ss L_ssᵀ = K_ss − K_sb K_bb⁻¹ K_bs,
///
/// so L_ss is the factor of the body condensed onto its seam (Frank's Eq. A4). A shorter crack
/// holds the later openings at zero. That is a leading block of K, and its factor is the leading
/// block of L. With y = L⁻¹f, the work f·u at each length is a running sum of y², and the work
/// gained over one element is a sum of four squares, free of cancellation.
///
/// For that element's diagonal block D of L, D y is the force that held its faces together and
/// D⁻ᵀy is their opening once released. The normal and tangential parts of their product split
/// the gain into mode I and mode II. On a curved seam, the tangent at the middle of the released
/// piece gives the one frame that leaves no error of first order in the curvature. That piece lies
/// behind the element by the tip's lag (tip_lag.hpp).
namespace weldcrack::compliance {

using mesh::Point;

/// What one load does as one element of the seam opens: x along the crack, y normal to it.
struct Release {
  std::array<Point, 2> force{};
  std::array<Point, 2> opening{};
};

/// The mutual work that two loads gain over one element: x in mode II, y in mode I.
Point mutual_gain(const Release& a, const Release& b);

/// One load's answer at every crack length.
struct Response {
  std::vector<double> work;       ///< f·u with 0, 1, 2, … elements open.
  std::vector<Release> releases;  ///< For each element.
  std::vector<double> reduced;    ///< y = L⁻¹f.
};

class CondensedSeam {
 public:
  /// For `shared_part`, see fem::System.
  CondensedSeam(const mesh::Mesh& mesh, const fem::Material& material,
                const std::shared_ptr<const mesh::Mesh>& shared_part = {});

  /// The crack's length with 0, 1, 2, … elements open.
  [[nodiscard]] const std::vector<double>& lengths() const { return lengths_; }
  /// The number of open elements that brings the crack nearest to this length; at least 1.
  [[nodiscard]] int elements_to(double length) const;
  [[nodiscard]] int unknowns() const { return system_.unknowns(); }

  /// One solve, whose residual is checked, gives a load's answer at every length.
  [[nodiscard]] Response respond(const fem::NodalField& forces) const;
  /// The same from L_ss alone, for equal and opposite forces on the crack's two faces.
  [[nodiscard]] Response respond_on_faces(const fem::NodalField& forces) const;

  /// One back-substitution gives the fields with each of these numbers of elements open.
  [[nodiscard]] std::vector<fem::NodalField> displacements(
      const Response& response, const std::vector<int>& open_elements) const;

 private:
  [[nodiscard]] Response response_from(std::vector<double> reduced) const;
  [[nodiscard]] Release release(size_t element, const std::vector<double>& reduced) const;

  fem::System system_;
  Eigen::MatrixXd seam_factor_;  ///< L_ss.
  std::vector<Point> tangents_;  ///< Along which each element's release counts as mode II.
  std::vector<double> lengths_;
  /// The unknowns in play with 0, 1, 2, … elements open.
  std::vector<int> active_;
  /// The x and y unknowns of each element's two openings; −1 for none.
  std::vector<std::array<int, 4>> openings_;
};

}  // namespace weldcrack::compliance

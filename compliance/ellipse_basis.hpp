#pragma once

#include <Eigen/Core>
#include <vector>

namespace weldcrack::compliance {

/// The shapes in which an elliptical crack can open. With ξ = s/a and ζ = z/c from its centre, each
/// is √(1 − ξ² − ζ²) times a polynomial, so it has the edge that a crack has:
///
///     T_j(2ξ − 1) bᵐ U_m(ζ/b),   b = √(1 − ξ²),
///
/// in Chebyshev's T and U. The opening and the sliding along the path take even m, and the sliding
/// along z odd m. That is for a surface crack, where ξ runs from 0 to 1. A buried one runs from −1,
/// and takes T_j(ξ).
class EllipseBasis {
 public:
  static constexpr int most_degree = 12;

  /// The polynomials' total degrees.
  EllipseBasis(int opening_degree, int sliding_degree, bool buried = false);

  struct Term {
    int j;
    int m;
  };
  /// The even terms and then the odd ones, each by rising degree.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] bool is_buried() const { return buried_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] int even() const { return even_; }
  [[nodiscard]] int odd() const { return static_cast<int>(terms_.size()) - even_; }

  /// A crack's unknowns are these three parts in turn: opening, sliding along s, and along z.
  struct Part {
    int first_unknown;
    int first_term;
    int count;
  };
  [[nodiscard]] const std::array<Part, 3>& parts() const { return parts_; }
  [[nodiscard]] int unknowns() const { return parts_[2].first_unknown + parts_[2].count; }
  /// Those that a basis two degrees lower would keep.
  [[nodiscard]] const std::vector<int>& lower_unknowns() const { return lower_; }

  /// A row for each term: its polynomial, then its shape's slopes by ξ and by ζ times the root.
  void evaluate(double xi, double zeta, Eigen::MatrixX3d& into) const;

  /// A term's transform along ζ at the wavenumber κ is its depth factor times the wave factor of
  /// its m at κb. These give a row for each ξ, and a column for each term or each m.
  [[nodiscard]] Eigen::ArrayXXd depth_factors(const Eigen::ArrayXd& xi) const;
  [[nodiscard]] Eigen::ArrayXXd wave_factors(const Eigen::ArrayXd& kappa_b) const;

 private:
  int degree_;
  bool buried_;
  int even_ = 0;
  std::vector<Term> terms_;
  std::array<Part, 3> parts_{};
  std::vector<int> lower_;
};

}  // namespace weldcrack::compliance

#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "mesh/outline.hpp"

namespace weldcrack::compliance {

/// Cubic B-splines along the crack's path, on the whole numbers of a coordinate t. A step in t is a
/// fixed share of the distance to the nearest boundary, so whatever the boundary does to a crack is
/// smooth in t. The distance s(t) is such a spline itself, so they hold a rigid turn exactly.
class SeamSplines {
 public:
  static constexpr int order = 4;

  /// Reaches well past `deepest`. The steps stop shrinking at `finest` from the mouth.
  SeamSplines(const mesh::Outline& outline, double step, double finest, double deepest);

  /// The splines that are not zero at one place.
  struct Local {
    int first;
    std::array<double, order> value;
    std::array<double, order> slope;  ///< By t.
    double distance;                  ///< s.
    double stretch;                   ///< ds/dt.
  };
  [[nodiscard]] Local at(double t) const;
  [[nodiscard]] double coordinate_of(double distance) const;

  /// t at the path's end, where all but the last spline vanish.
  [[nodiscard]] int spans() const { return static_cast<int>(knots_.size()) - 1; }
  [[nodiscard]] int count() const { return spans() + order - 1; }
  /// s at each whole t.
  [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
  /// s at the middle of one spline's weight.
  [[nodiscard]] double centre(int spline) const { return control_[spline]; }

  /// A row for each t, and a column for each spline: its value, or its slope by t.
  [[nodiscard]] Eigen::MatrixXd sampled(const std::vector<double>& t, bool slopes = false) const;
  /// ∫ ψ_p ψ_q dt.
  [[nodiscard]] Eigen::MatrixXd mass() const;

 private:
  std::vector<double> control_;
  std::vector<double> knots_;
};

}  // namespace weldcrack::compliance

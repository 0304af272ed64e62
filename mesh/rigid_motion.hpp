#pragma once

#include <valarray>
#include <vector>

#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// Which of a plane body's three rigid motions its supports stop.
class Restraints {
 public:
  /// `size` is the body's, which weighs a moment against a force.
  explicit Restraints(double size) : size_(size) {}

  /// A force's resultant: its x, its y, and its moment about the origin.
  [[nodiscard]] std::valarray<double> resultant(Point at, Point force) const {
    return {force.x, force.y, cross(at, force) / size_};
  }

  /// Holds a point in x (axis 0) or y. False if that stops nothing new.
  bool hold(Point at, int axis) {
    const std::valarray<double> rest = unheld(resultant(at, axis == 0 ? Point{1, 0} : Point{0, 1}));
    const double length = std::sqrt((rest * rest).sum());
    if (length > 1e-6) held_.emplace_back(rest / length);
    return length > 1e-6;
  }

  /// The part of a resultant that no support can take.
  [[nodiscard]] std::valarray<double> unheld(std::valarray<double> load) const {
    for (const std::valarray<double>& held : held_) load -= (load * held).sum() * held;
    return load;
  }

 private:
  double size_;
  std::vector<std::valarray<double>> held_;  ///< Orthonormal.
};

}  // namespace weldcrack::mesh

#include "mesh/standard_shape.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <span>

#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

constexpr double ladder_step = 0.0975;  // In the logarithm: two steps of 5%.
/// No edge may grow or shrink by more than this factor, and no area by more than its square.
constexpr double most_stretch = 1.4;

bool keeps_its_shape(const Triangle& t, const std::vector<Point>& before,
                     const std::vector<Point>& after) {
  const auto changes_little = [&](const auto& square_measure) {
    const double ratio = square_measure(after) / square_measure(before);
    return ratio < most_stretch * most_stretch && ratio * most_stretch * most_stretch > 1;
  };
  for (int k = 0; k < 3; ++k) {
    const auto edge_squared = [&](const std::vector<Point>& at) {
      const Point edge = at[t[(k + 1) % 3]] - at[t[k]];
      return dot(edge, edge);
    };
    if (!changes_little(edge_squared)) return false;
  }
  return changes_little([&](const std::vector<Point>& at) {
    return cross(at[t[1]] - at[t[0]], at[t[2]] - at[t[0]]);
  });
}

}  // namespace

double rounded_ratio(double value, double step) {
  if (value == 0) return 0;
  return std::copysign(std::exp(step * std::round(std::log(std::abs(value)) / step)), value);
}

Joint standard_joint(const Joint& unit) {
  Joint standard = unit;
  for (double* size : dimensions_of(standard)) *size = rounded_ratio(*size, ladder_step);
  // Both the fused and the unfused part must keep their size, so it is their ratio that is rounded.
  if (const double fused = unit.penetration_percent; fused < 100) {
    const double ratio = rounded_ratio(fused / (100 - fused), ladder_step);
    standard.penetration_percent = 100 * ratio / (1 + ratio);
  }
  standard.crack_angle = std::round(crack_angle(unit));
  return standard;
}

Morph::Morph(const std::vector<Point>& before, const std::vector<Point>& first_after)
    : places_(first_after.size(), 2), moves_(first_after.size(), 2) {
  for (int i = 0; i < places_.rows(); ++i) {
    places_.row(i) << before[i].x, before[i].y;
    moves_.row(i) << first_after[i].x - before[i].x, first_after[i].y - before[i].y;
  }
}

Point Morph::operator()(Point p) {
  weights_ = ((places_.col(0) - p.x).square() + (places_.col(1) - p.y).square()).square().inverse();
  return p + (1 / weights_.sum()) * Point{weights_.dot(moves_.col(0)), weights_.dot(moves_.col(1))};
}

bool keep_their_shapes(const std::vector<Triangle>& triangles, const std::vector<Point>& before,
                       const std::vector<Point>& after) {
  return std::ranges::all_of(triangles,
                             [&](const Triangle& t) { return keeps_its_shape(t, before, after); });
}

}  // namespace weldcrack::mesh

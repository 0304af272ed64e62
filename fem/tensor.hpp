#pragma once

#include <cmath>

#include "fem/material.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::fem {

using mesh::Point;

/// In-plane stress, tension positive.
struct Stress {
  double xx = 0;
  double yy = 0;
  double xy = 0;

  [[nodiscard]] Point traction(Point normal) const {
    return {xx * normal.x + xy * normal.y, xy * normal.x + yy * normal.y};
  }
  [[nodiscard]] double largest_principal() const {
    return (xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
  }
  void add(double weight, const Stress& other) {
    xx += weight * other.xx;
    yy += weight * other.yy;
    xy += weight * other.xy;
  }
};

/// The derivatives of a displacement: ∂u/∂x and ∂u/∂y.
struct Gradient {
  Point by_x;
  Point by_y;

  [[nodiscard]] Point along(Point direction) const {
    return direction.x * by_x + direction.y * by_y;
  }
};

/// Hooke's law in the plane.
class Hooke {
 public:
  explicit Hooke(const Material& material)
      : mu_(material.shear_modulus()),
        lambda_(material.lame()),
        per_mean_(1 / (lambda_ + mu_)),
        per_shear_(1 / mu_) {}

  [[nodiscard]] Stress operator()(const Gradient& g) const {
    const double swelling = lambda_ * (g.by_x.x + g.by_y.y);
    return {swelling + 2 * mu_ * g.by_x.x, swelling + 2 * mu_ * g.by_y.y,
            mu_ * (g.by_x.y + g.by_y.x)};
  }

  /// σ : ε for a given stress.
  [[nodiscard]] double work(const Stress& s) const {
    const double mean = (s.xx + s.yy) / 2;
    const double deviation = (s.xx - s.yy) / 2;
    return mean * mean * per_mean_ + (deviation * deviation + s.xy * s.xy) * per_shear_;
  }

 private:
  double mu_;
  double lambda_;
  double per_mean_;
  double per_shear_;
};

/// σ : ∇u, twice the energy density when both belong to one field.
inline double work_density(const Stress& s, const Gradient& g) {
  return s.xx * g.by_x.x + s.yy * g.by_y.y + s.xy * (g.by_x.y + g.by_y.x);
}

}  // namespace weldcrack::fem

#include "fem/tip_field.hpp"

#include <numbers>

namespace weldcrack::fem {

TipField tip_field(const Material& material, Mode mode, Point p) {
  const double r = norm(p);
  const double theta = std::atan2(p.y, p.x);
  const double kappa = material.kolosov();
  const double c = std::cos(theta / 2);
  const double s = std::sin(theta / 2);
  const double cosine = p.x / r;
  const double sine = p.y / r;

  // u = √r f(θ), up to the scale below; `turn` is df/dθ.
  Point f = (kappa - cosine) * Point{c, s};
  Point turn = sine * Point{c, s} + (kappa - cosine) / 2 * Point{-s, c};
  if (mode == Mode::sliding) {
    f = {s * (kappa + 2 + cosine), -c * (kappa - 2 + cosine)};
    turn = {c / 2 * (kappa + 2 + cosine) - s * sine, s / 2 * (kappa - 2 + cosine) + c * sine};
  }
  const double scale = 1 / (2 * material.shear_modulus() * std::sqrt(2 * std::numbers::pi * r));
  return {scale * r * f,
          {scale * (cosine / 2 * f - sine * turn), scale * (sine / 2 * f + cosine * turn)}};
}

}  // namespace weldcrack::fem

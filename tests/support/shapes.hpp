#pragma once

#include <numbers>

#include "sif/assessment/as_built.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test {

/// A scan from the plate, over a rounded toe at the origin and up a straight face towards −x.
inline std::vector<assessment::XY> scan_of_toe(double radius, double degrees, double face,
                                               int count, double noise, unsigned seed) {
  Dice dice(seed);
  const double angle = degrees * mesh::degree;
  const double setback = radius * std::tan(angle / 2);
  const double plate = 10 - setback;
  const double length = plate + radius * angle + face - setback;
  std::vector<assessment::XY> points;
  for (int i = 0; i < count; ++i) {
    const double s = length * i / (count - 1) - plate;
    const double turn = std::clamp(s / radius, 0.0, angle);
    const double straight = s - radius * turn;
    const double normal = std::sqrt(-2 * std::log(dice.between(1e-12, 1))) *
                          std::cos(dice.between(0, 2 * std::numbers::pi));
    points.push_back({setback - radius * std::sin(turn) - straight * std::cos(turn),
                      radius * (1 - std::cos(turn)) + straight * std::sin(turn) + noise * normal});
  }
  return points;
}

}  // namespace weldcrack::test

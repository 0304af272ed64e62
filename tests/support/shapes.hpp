#pragma once

#include <numbers>

#include "sif/assessment/as_built.hpp"
#include "sif/solves/store.hpp"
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

/// A piece of a line that turns evenly, by degrees that are positive in a hollow.
struct Bend {
  double length;
  double degrees = 0;
};

/// A line from the origin along the plate towards −x, in steps of about `step`.
inline std::vector<assessment::XY> line_of_bends(const std::vector<Bend>& bends, double step) {
  std::vector<assessment::XY> points{{0, 0}};
  double slope = 0;
  for (const auto& [length, degrees] : bends) {
    const int count = static_cast<int>(std::ceil(length / step));
    const double turn = degrees * mesh::degree / count;
    for (int i = 0; i < count; ++i, slope += turn) {
      const auto [x, y] = points.back();
      points.push_back({x - length / count * std::cos(slope + turn / 2),
                        y + length / count * std::sin(slope + turn / 2)});
    }
  }
  return points;
}

/// A built-in joint that needs no plane of symmetry, as the user would draw it.
inline mesh::Joint redrawn(const mesh::Joint& joint, const Placement& place) {
  using assessment::XY;
  using mesh::Corner;
  using mesh::EdgeKind;
  const mesh::Outline outline = assessment::shared_model(joint, {})->outline;
  std::vector<Corner> corners;
  const auto add = [&](mesh::Point p, int loop) -> Corner& {
    const XY at = place({joint.thickness * p.x, joint.thickness * p.y});
    Corner& corner = corners.emplace_back(Corner{at[0], at[1]});
    corner.loop = loop;
    return corner;
  };
  for (const mesh::Curve& curve : outline.boundary) {
    Corner& corner = add(curve.from, 0);
    corner.edge = curve.side == mesh::Side::loaded  ? EdgeKind::load
                  : curve.side == mesh::Side::fixed ? EdgeKind::fixed
                                                    : EdgeKind::free;
    corner.radius = curve.centre ? joint.thickness * curve.radius() : 0;
    corner.clockwise = (curve.turn() < 0) != place.mirrors;
  }
  for (const mesh::Curve& gap : outline.gaps) {
    const int loop = corners.back().loop + 1;
    add(gap.from, loop);
    add(gap.to, loop);
  }
  const mesh::Point direction = place.turned(outline.direction);
  return assessment::outline_joint(
             corners, place({joint.thickness * outline.mouth.x, joint.thickness * outline.mouth.y}),
             std::atan2(direction.y, direction.x) / mesh::degree)
      .joint;
}

}  // namespace weldcrack::test

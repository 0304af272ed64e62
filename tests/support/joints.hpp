#pragma once

#include <array>
#include <cmath>
#include <random>

#include "mesh/joint_traits.hpp"
#include "sif/assessment/as_built.hpp"

/// Fixed and random joints, for the tests and the benchmark.
namespace weldcrack::test {

inline mesh::Joint welded(mesh::JointType type, double leg = 0.6, double penetration = 0) {
  return {type, mesh::CrackType::toe, 1, 1, 3, leg, leg, penetration};
}

inline mesh::Joint strip(mesh::CrackType crack) { return {mesh::JointType::plate, crack, 1}; }

/// Seeded, and the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(engine_()) / 4294967296.0);
  }
  double log_between(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  bool one_in(double n) { return between(0, n) < 1; }

 private:
  std::mt19937 engine_;
};

/// Legs of 0.15 to 2 thicknesses, weld angles of 20° to 70°, any penetration. `kind` cycles
/// through the models.
inline mesh::Joint random_joint(Dice& dice, int kind) {
  using enum mesh::JointType;
  mesh::Joint joint = welded(std::array{cruciform_lc, cruciform_lc, cruciform_nlc, stiffener,
                                        cover_plate, cruciform_nlc}[kind % 6]);
  if (kind % 6 == 0) joint.crack = mesh::CrackType::root;
  if (kind % 6 == 5) joint.toe_cracks = mesh::ToeCracks::one;
  do {
    joint.leg_main = dice.log_between(0.15, 2);
    joint.leg_attachment = joint.leg_main * std::tan(dice.between(20, 70) * mesh::degree);
  } while (joint.leg_attachment < 0.15 || joint.leg_attachment > 2);
  const double height = joint.leg_attachment * dice.log_between(1, 5);
  joint.attachment_thickness = joint.type == cover_plate ? height : dice.log_between(0.25, 2.5);
  joint.attachment_length = joint.type == cover_plate ? dice.log_between(1, 30) : height;
  joint.penetration_percent = dice.one_in(4) ? 0 : dice.one_in(5) ? 100 : dice.between(0, 100);
  if (!mesh::is_cruciform(joint) && dice.one_in(2)) joint.back_face = mesh::BackFace::held;
  if (dice.one_in(5)) joint.toe_radius = dice.log_between(0.01, 0.2);
  return joint;
}

/// Mirrors in x if asked, then turns, then shifts.
struct Placement {
  double degrees = 0;
  bool mirrors = false;
  mesh::Point shift = {};

  [[nodiscard]] mesh::Point turned(mesh::Point p) const {
    if (mirrors) p.x = -p.x;
    return std::cos(degrees * mesh::degree) * p + std::sin(degrees * mesh::degree) * left_of(p);
  }
  [[nodiscard]] assessment::XY operator()(assessment::XY at) const {
    const mesh::Point p = turned({at[0], at[1]}) + shift;
    return {p.x, p.y};
  }
};

inline mesh::Joint random_butt_or_tee(Dice& dice, int i) {
  mesh::Joint joint = random_joint(dice, 1);
  joint.type = i % 2 == 0 ? mesh::JointType::tee : mesh::JointType::butt;
  if (joint.type == mesh::JointType::butt) {
    joint.cap_width = dice.log_between(0.4, 3);
    joint.cap_height = joint.cap_width * dice.log_between(0.03, 0.35);
    const bool equal = dice.one_in(2);
    if (equal || dice.one_in(2)) {
      joint.back_cap_width = joint.cap_width * (equal ? 1 : dice.between(0.3, 1.2));
      joint.back_cap_height =
          equal ? joint.cap_height : joint.back_cap_width * dice.log_between(0.03, 0.3);
    }
    const bool has_root = equal || joint.back_cap_width == 0;
    joint.penetration_percent = has_root && dice.one_in(2) ? dice.between(30, 99) : 100;
    if (has_root && i % 3 == 0) joint.crack = mesh::CrackType::root;
  } else if (i % 3 == 0) {
    joint.crack = mesh::CrackType::root;
  }
  if (dice.one_in(3)) {
    joint.undercut = dice.log_between(0.005, 0.05);
    joint.toe_radius = dice.log_between(0.01, 0.1);
  }
  return joint;
}

/// A wavy strip with holes, clamped at one end, in any place.
inline mesh::Joint random_outline(Dice& dice) {
  using mesh::EdgeKind;
  const Placement place{
      dice.between(0, 360), dice.one_in(2), {dice.between(-1e3, 1e3), dice.between(-1e3, 1e3)}};
  std::vector<mesh::Corner> corners;
  const auto add = [&](double x, double y, EdgeKind edge, double radius, int loop) {
    const assessment::XY at = place({x, y});
    corners.push_back({at[0], at[1], edge, {}, radius, {}, loop});
  };
  for (const double side : {-1, 1}) {
    for (int i = -3; i <= 3; ++i) {
      const EdgeKind end = side < 0 ? EdgeKind::load : EdgeKind::fixed;
      add(-side * 20 * i, side * (i == 0 ? 10 : dice.between(7, 16)), i == 3 ? end : EdgeKind::free,
          i < 3 && dice.one_in(3) ? dice.between(40, 100) : 0, 0);
    }
  }
  for (const int hole : {1, 2}) {
    const double radius = dice.between(0.5, 4);
    const double x = (hole == 1 ? 1 : -1) * dice.between(15, 45);
    for (const double side : {-1, 1})
      add(x, side * radius, EdgeKind::free, hole == 1 ? radius : 0, hole);
  }
  const mesh::Point direction = place.turned({dice.between(-0.4, 0.4), -1});
  return assessment::outline_joint(corners, place({0, 10}),
                                   std::atan2(direction.y, direction.x) / mesh::degree)
      .joint;
}

/// Cycles through every kind of joint and crack. A third of the welds have a rounded toe, and half
/// of those an undercut.
inline mesh::Joint random_of_any_kind(Dice& dice, int i) {
  const int kind = i % 12;
  if (kind == 11) return random_outline(dice);
  if (kind == 10 && dice.one_in(4)) {
    using enum mesh::CrackType;
    return strip(std::array{edge, double_edge, centre}[i / 12 % 3]);
  }
  if (kind >= 6) return random_butt_or_tee(dice, i / 12 + kind);
  mesh::Joint joint = random_joint(dice, kind);
  joint.toe_radius = 0;
  if (dice.one_in(3)) {
    joint.toe_radius = dice.log_between(0.01, 0.15);
    if (dice.one_in(2)) joint.undercut = dice.log_between(0.005, 0.04);
  }
  return joint;
}

inline bool is_solved(const sif::KPoint& point) {
  return std::isfinite(point.k) && point.compliance > 0 && point.error >= 0;
}

}  // namespace weldcrack::test

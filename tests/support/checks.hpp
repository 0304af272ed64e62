#pragma once

#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <random>
#include <string>

#include "mesh/joint_traits.hpp"

namespace weldcrack::test {

/// Equal to within a share of the value itself, however small that is.
inline doctest::Approx within(double expected, double share) {
  return doctest::Approx(expected).epsilon(share).scale(0);
}

/// The message of the InputError that the call throws; empty if it throws none.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

#define CHECK_MENTIONS(text, part)                   \
  do {                                               \
    const std::string said_{std::string_view(text)}; \
    INFO("in: ", said_);                             \
    CHECK(said_.find(part) != std::string::npos);    \
  } while (false)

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

}  // namespace weldcrack::test

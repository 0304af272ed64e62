#include "sif/published/toe_formulas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compliance/polynomial.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::published {
namespace {

using compliance::polynomial;

void note_range(std::vector<std::string>& notes, std::string_view what, double value, double low,
                double high) {
  if (value < 0.99 * low || value > 1.01 * high)
    notes.push_back(fmt::format("{} is {:.3g}, outside {:g} to {:g}", what, value, low, high));
}

std::vector<std::string> outside_sharp_45(const mesh::Joint& joint) {
  std::vector<std::string> notes;
  const double angle =
      (joint.type == mesh::JointType::butt ? 2 * std::atan2(joint.cap_height, joint.cap_width / 2)
                                           : std::atan2(joint.leg_attachment, joint.leg_main)) /
      mesh::degree;
  if (std::abs(angle - 45) > 2)
    notes.push_back(fmt::format("the weld angle is {:.0f}, not 45", angle));
  if (mesh::has_rounded_toe(joint)) notes.emplace_back("the toe is rounded, not sharp");
  return notes;
}

}  // namespace

double albrecht_fisher_eq9(double scf, double a_over_t) {
  return scf * polynomial(std::array{1.0, -3.215, 7.897, -9.288, 4.086}, a_over_t);
}

double albrecht_fisher_eq10(double scf, double a_over_leg) {
  return 1 + (scf - 1) * std::pow(1 - std::min(a_over_leg, 1.0), 2);
}

FlangeDetail flange_detail(const mesh::Joint& joint) {
  return {joint.type == mesh::JointType::cover_plate, joint.leg_main / joint.thickness,
          joint.attachment_thickness / joint.thickness};
}

double zettlemoyer_fisher_scf(const FlangeDetail& detail) {
  if (!detail.cover_plate) return 1.621 * std::log10(detail.leg) + 3.963;
  return -3.539 * std::log10(detail.leg) + 1.981 * std::log10(detail.cover_thickness) + 5.798;
}

double zettlemoyer_fisher_eq8(const std::array<double, 5>& kt, double alpha) {
  using std::numbers::pi;
  return polynomial(
      std::array{kt[0], 2 * kt[1] / pi, kt[2] / 2, 4 * kt[3] / (3 * pi), 3 * kt[4] / 8}, alpha);
}

double zettlemoyer_fisher_eq10(const FlangeDetail& detail, double scf, double alpha) {
  const double d = detail.cover_plate ? 0.1473 : 0.3602;
  const double q = detail.cover_plate ? 0.4348 : 0.2487;
  return scf / (1 + std::pow(alpha, q) / d);
}

double zettlemoyer_fisher_hole(const FlangeDetail& detail, double initial_alpha) {
  const double z = detail.leg;
  const double a = initial_alpha;
  if (!detail.cover_plate) return -0.002755 + z * (0.1103 - 0.02580 * z) + a * (0.6305 - 7.165 * a);
  return 0.2679 + z * (0.07530 - 0.08013 * z) + 0.2002 * std::log10(detail.cover_thickness) +
         a * (1.391 - 11.74 * a);
}

double elliptical_hole_kt(double scf, double g, double a) {
  const double h = 2 * g / (scf - 1);
  const double x = g + a;
  const double r = std::sqrt(x * x - g * g + h * h);
  // The usual form, 1 + g(g − 2h)(x − r)/((g − h)² r) + g h² x/((g − h) r³), is 0/0 for a circle.
  // With x − r = (g² − h²)/(x + r), the factor g − h cancels.
  const double sum = x + r;
  return 1 + g * (g + h) / (r * sum) +
         g * h / (r * r * r * sum) * (h * (g + h) * (x + 2 * r) / sum - r * r);
}

double bs7910_mk(double depth_ratio, double length_ratio, bool bending, double v_factor) {
  const double z = depth_ratio;
  const double l = length_ratio;
  const auto factor = [&](double v, double w) {
    return std::max(1.0, v_factor * v * std::pow(z, w));
  };
  if (bending) {
    const double capped = std::min(l, 1.0);
    if (z <= 0.03 * std::pow(capped, 0.55)) return factor(0.45 * std::pow(capped, 0.21), -0.31);
    return factor(0.68, -0.19 * std::pow(capped, 0.21));
  }
  if (l > 2) return z <= 0.073 ? factor(0.615, -0.31) : factor(0.83, -0.20);
  if (z <= 0.05 * std::pow(l, 0.55)) return factor(0.51 * std::pow(l, 0.27), -0.31);
  return factor(0.83, -0.15 * std::pow(l, 0.46));
}

double bs7910_mk(const mesh::Joint& joint, double a, bool bending) {
  const double t = joint.thickness;
  if (joint.type != mesh::JointType::cruciform_lc || joint.penetration_percent >= 100)
    return bs7910_mk(a / t, toe_to_toe(joint), bending);
  const double throat = mesh::throat_left(joint, mesh::unfused_length(joint));
  constexpr double long_attachment = 3;
  return bs7910_mk(a / t, long_attachment, bending, std::sqrt(std::max(t / throat, 1.0)));
}

double toe_to_toe(const mesh::Joint& joint) {
  if (joint.type == mesh::JointType::butt) return joint.cap_width / joint.thickness;
  const bool flat = joint.type == mesh::JointType::cover_plate;
  return ((flat ? joint.attachment_length : joint.attachment_thickness) + 2 * joint.leg_main) /
         joint.thickness;
}

std::vector<std::string> outside_albrecht_fisher(const mesh::Joint& joint) {
  std::vector<std::string> notes = outside_sharp_45(joint);
  if (joint.type == mesh::JointType::cruciform_lc && joint.penetration_percent < 100)
    notes.emplace_back("the weld carries the load");
  // Their tests have 0.5 to 1; NCHRP 147 applies the formula to a 1/4 in weld on a 2 in flange.
  note_range(notes, "leg / thickness", joint.leg_main / joint.thickness, 0.125, 1);
  return notes;
}

std::vector<std::string> outside_zettlemoyer_fisher(const mesh::Joint& joint) {
  std::vector<std::string> notes = outside_sharp_45(joint);
  const FlangeDetail detail = flange_detail(joint);
  note_range(notes, "leg / thickness", detail.leg, 0.32, 0.96);
  if (detail.cover_plate) {
    note_range(notes, "attachment-thickness / thickness", detail.cover_thickness, 0.64, 2);
    if (toe_to_toe(joint) < 10) notes.emplace_back("the cover plate is short, not long");
  }
  if (joint.back_face != mesh::BackFace::held) notes.emplace_back("no web holds the back face");
  return notes;
}

std::vector<std::string> outside_bs7910(const mesh::Joint& joint) {
  return outside_sharp_45(joint);
}

}  // namespace weldcrack::published

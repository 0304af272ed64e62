#include "mesh/joint.hpp"

#include <charconv>
#include <cmath>
#include <string>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

void require_proportion(std::string_view key, double value, double thickness, double most) {
  constexpr double least = 0.01;
  require_positive(key, value);
  require_within(key, value, least * thickness, most * thickness,
                 fmt::format(" ({} to {} times the thickness)", least, most));
}

void validate_choices(const Joint& joint) {
  const bool welded = joint.type != JointType::plate;
  if (welded != (joint.crack == CrackType::toe || joint.crack == CrackType::root)) {
    throw InputError(welded ? "crack: a welded joint takes toe, or root if it is cruciform-lc"
                            : "crack: a plate takes edge, double-edge or centre");
  }
  if (joint.crack == CrackType::root && joint.type != JointType::cruciform_lc) {
    throw InputError("crack = root: only cruciform-lc has a root crack; this joint takes toe");
  }
  if (joint.toe_cracks == ToeCracks::one &&
      !(is_cruciform(joint) && joint.crack == CrackType::toe)) {
    throw InputError("toe-cracks = one: only for a cruciform joint with crack = toe; use all");
  }
  if (joint.back_face == BackFace::held && (is_cruciform(joint) || models_half_thickness(joint))) {
    throw InputError(
        "back-face = held: only for a stiffener, a cover plate or an edge crack; use free");
  }
  if (joint.crack == CrackType::toe) {
    require_within("crack-angle", crack_angle(joint), -45, 60, " degrees");
  } else if (crack_angle(joint) != 0) {
    reject("crack-angle", crack_angle(joint), "only a toe crack leans; leave it out or give 0");
  }
}

void validate_weld(const Joint& joint) {
  const double t = joint.thickness;
  require_proportion("leg-main", joint.leg_main, t, 20);
  require_proportion("leg-attachment", joint.leg_attachment, t, 20);
  require_proportion("attachment-thickness", joint.attachment_thickness, t, 50);
  require_proportion("attachment-length", joint.attachment_length, t, 500);
  require_within("attachment-length", joint.attachment_length, 0, 500 * joint.attachment_thickness,
                 " (500 times attachment-thickness)");
  const double weld_angle = std::atan2(joint.leg_attachment, joint.leg_main);
  require_within("leg-attachment", joint.leg_attachment, joint.leg_main * std::tan(5 * degree),
                 joint.leg_main * std::tan(85 * degree),
                 " (a weld angle of 5 to 85 degrees with this leg-main)");

  const bool flat = joint.type == JointType::cover_plate;
  const double projection = flat ? joint.attachment_thickness : joint.attachment_length;
  if (joint.leg_attachment > projection * (1 + 1e-9)) {
    reject("leg-attachment", joint.leg_attachment,
           fmt::format("the weld is taller than its plate; must be at most {} = {:.6g}",
                       flat ? "attachment-thickness" : "attachment-length", projection));
  }

  // A gap that overruns the root may take up to half of the leg that it runs along.
  const double footprint = flat ? joint.attachment_length : joint.attachment_thickness;
  const double overrun =
      joint.type == JointType::cruciform_lc ? joint.leg_attachment / t : joint.leg_main / footprint;
  require_within("penetration-percent", joint.penetration_percent, -100 * std::min(overrun, 1.0),
                 100, " (below 0 the gap runs into the weld, by at most half its leg)");

  if (joint.toe_radius != 0) {
    const double face = std::hypot(joint.leg_main, joint.leg_attachment);
    require_within("toe-radius", joint.toe_radius, 1e-3 * t,
                   std::min(0.95 * face, t) / std::tan(weld_angle / 2),
                   " to fit this weld, or 0 for a sharp toe");
  }
}

double rounded(double value) {
  const std::string digits = fmt::format("{:.11e}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

}  // namespace

void validate(const Joint& joint) {
  require_positive("thickness", joint.thickness);
  require_within("thickness", joint.thickness, 1e-9, 1e9);
  validate_choices(joint);
  if (joint.type != JointType::plate) validate_weld(joint);
}

double crack_angle(const Joint& joint) {
  constexpr double observed_by_frank = 13;
  const bool leans = is_cruciform(joint) && joint.crack == CrackType::toe;
  return joint.crack_angle.value_or(leans ? observed_by_frank : 0);
}

double reference_length(const Joint& joint) {
  if (joint.crack == CrackType::root) return joint.thickness / 2 + joint.leg_attachment;
  const double depth = joint.thickness * (models_half_thickness(joint) ? 0.5 : 1);
  return depth / std::cos(crack_angle(joint) * degree);
}

Joint unit_joint(const Joint& joint) {
  Joint unit = joint;
  unit.thickness = 1;
  const bool welded = joint.type != JointType::plate;
  for (double* size : {&unit.attachment_thickness, &unit.attachment_length, &unit.leg_main,
                       &unit.leg_attachment, &unit.toe_radius}) {
    *size = welded ? rounded(*size / joint.thickness) : 0;
  }
  unit.crack_angle = crack_angle(joint);
  // A root crack's own length stands for the penetration.
  if (joint.crack != CrackType::toe) unit.penetration_percent = 100;
  return unit;
}

}  // namespace weldcrack::mesh

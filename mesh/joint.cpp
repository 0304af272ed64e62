#include "mesh/joint.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/digits.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/profile.hpp"
#include "mesh/section.hpp"

namespace weldcrack::mesh {
namespace {

void validate_choices(const Joint& joint) {
  const JointKind& kind = kind_of(joint.type);
  const bool welded = kind.is_welded();
  if (welded != (is_at_toe(joint) || is_root(joint))) {
    reject("crack", welded ? "a welded joint takes toe, or root if its weld carries the load"
                           : "a plate takes edge, double-edge or centre");
  }
  if (joint.crack == CrackType::root && !kind.has_root_crack) {
    reject("crack", "root",
           "only cruciform-lc, tee and butt have a root crack; this joint takes toe");
  }
  if (joint.crack == CrackType::base_toe && (!kind.stands_on_base || joint.profile))
    reject("crack", "base-toe", "only for a tee, without a profile; use toe");
  if (joint.toe_cracks == ToeCracks::one &&
      !(is_cruciform(joint) && joint.crack == CrackType::toe)) {
    reject("toe-cracks", "one", "only for a cruciform joint with crack = toe; use all");
  }
  if (joint.back_face == BackFace::held && (is_cruciform(joint) || models_half_thickness(joint) ||
                                            kind.has_root_crack || joint.section)) {
    reject("back-face", "held", "only for a stiffener, a cover plate or an edge crack; use free");
  }
  if (joint.profile && !welded) reject("profile", "only a welded joint takes one");
  if (joint.crack == CrackType::toe) {
    require_within("crack-angle", crack_angle(joint), -45, 60, " degrees");
  } else if (crack_angle(joint) != 0) {
    reject("crack-angle", crack_angle(joint), "only crack = toe leans; leave it out or give 0");
  }
}

}  // namespace

Joint with_one_crack(Joint joint) {
  const JointKind& kind = kind_of(joint.type);
  if (joint.crack == CrackType::any)
    joint.crack = kind.is_welded() ? CrackType::toe : CrackType::edge;
  if (joint.crack != CrackType::back_toe) return joint;
  if (kind.weld != Weld::butt || joint.back_cap_width == 0 || joint.profile) {
    reject("crack", "back-toe",
           "only for a butt with back-cap-width and back-cap-height, without a profile; use toe");
  }
  joint.crack = CrackType::toe;
  kind.validate(joint);  // While each cap still has its own keys.
  std::swap(joint.cap_width, joint.back_cap_width);
  std::swap(joint.cap_height, joint.back_cap_height);
  return joint;
}

void validate(const Joint& joint) {
  const JointKind& kind = kind_of(joint.type);
  if (joint.type == JointType::outline) kind.validate(with_one_crack(joint));
  require_positive("thickness", joint.thickness);
  require_within("thickness", joint.thickness, 1e-9, 1e9);
  const Joint modelled = with_one_crack(joint);
  validate_choices(modelled);
  kind.validate(modelled);
}

double crack_angle(const Joint& joint) {
  constexpr double observed_by_frank = 13;
  return joint.crack_angle.value_or(is_cruciform(joint) && !is_root(joint) ? observed_by_frank : 0);
}

bool crosses_half_of_outline(const Joint& joint) {
  if (!joint.section) return false;
  const Outline& outline = joint.section->outline;
  return std::ranges::any_of(outline.boundary, [&](const Curve& curve) {
    return (curve.side == Side::fixed_x || curve.side == Side::fixed_y) &&
           std::min(curve.distance(outline.mouth), curve.distance(outline.on_path(1))) < 1e-6;
  });
}

double undercut_of(const Joint& joint) {
  return joint.profile ? joint.profile->undercut : joint.undercut;
}

double reference_length(const Joint& joint) { return kind_of(joint.type).w_prime(joint); }

Joint unit_joint(const Joint& joint) {
  Joint unit = with_one_crack(joint);
  unit.thickness = 1;
  const bool welded = kind_of(joint.type).is_welded();
  for (double* size : dimensions_of(unit))
    *size = welded ? to_digits(*size / joint.thickness, 12) : 0;
  if (joint.profile) {
    auto scaled = std::make_shared<Profile>(*joint.profile);
    for (Curve& curve : scaled->curves) curve = moved(curve, {}, 1 / joint.thickness);
    scaled->undercut /= joint.thickness;
    unit.profile = std::move(scaled);
  }
  unit.crack_angle = crack_angle(joint);
  // A root crack's own length stands for the penetration.
  if (!is_at_toe(unit)) unit.penetration_percent = 100;
  return unit;
}

}  // namespace weldcrack::mesh

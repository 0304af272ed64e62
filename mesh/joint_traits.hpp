#pragma once

#include <array>
#include <numbers>

#include "mesh/joints/kinds.hpp"

namespace weldcrack::mesh {

constexpr double degree = std::numbers::pi / 180;

inline bool is_cruciform(const Joint& joint) { return kind_of(joint.type).is_cruciform; }

inline bool is_root(const Joint& joint) { return joint.crack == CrackType::root; }

inline bool is_fillet_root(const Joint& joint) {
  return is_root(joint) && kind_of(joint.type).weld == Weld::fillet;
}

/// The joint as one model takes it, and as all the functions below do. An open crack lies at the
/// toe or edge, and a butt is turned over so that its back toe is its toe.
Joint with_one_crack(Joint joint);

/// Whether the crack starts at either toe of a weld.
inline bool is_at_toe(const Joint& joint) {
  return joint.crack == CrackType::toe || joint.crack == CrackType::base_toe;
}

/// Whether the crack starts on one face, so that it can be a semi-ellipse.
inline bool starts_at_surface(const Joint& joint) {
  return is_at_toe(joint) || joint.crack == CrackType::edge;
}

/// Whether the crack cuts the section that the nominal stress acts on. If not, only a solve can
/// tell what its path carries.
inline bool cuts_loaded_plate(const Joint& joint) {
  return !joint.section && joint.crack != CrackType::base_toe;
}

/// The thickness of the part that the crack cuts.
inline double wall_thickness(const Joint& joint) {
  return joint.crack == CrackType::base_toe ? joint.attachment_thickness : joint.thickness;
}

/// Whether an outline's path starts or ends on a plane of symmetry, and so crosses half of its
/// wall.
bool crosses_half_of_outline(const Joint& joint);

/// wall_thickness() with any mirror image. It is the thickness that sets a toughness.
inline double whole_wall_thickness(const Joint& joint) {
  return (crosses_half_of_outline(joint) ? 2 : 1) * wall_thickness(joint);
}

/// True where the model holds half of the plate's thickness, the other half cracking alike.
inline bool models_half_thickness(const Joint& joint) {
  if (is_cruciform(joint)) return joint.toe_cracks != ToeCracks::one;
  if (joint.crack == CrackType::root) return kind_of(joint.type).root_is_central(joint);
  return joint.crack == CrackType::double_edge || joint.crack == CrackType::centre;
}

inline bool can_bend(const Joint& joint) {
  return !models_half_thickness(joint) && joint.back_face != BackFace::held && !joint.section;
}

/// Over the thickness.
constexpr double least_toe_radius = 1e-3;

inline bool has_rounded_toe(const Joint& joint) {
  return joint.crack != CrackType::base_toe && (joint.toe_radius > 0 || joint.profile);
}

/// The depth of the toe's groove, drawn or measured.
double undercut_of(const Joint& joint);

/// The nominal stress's mean on the section that the crack cuts, over the stress in the plate.
inline double gross_stress(const Joint& joint) {
  if (!cuts_loaded_plate(joint)) return 1;
  const double carried = joint.thickness * (models_half_thickness(joint) ? 0.5 : 1);
  return carried /
         (joint.crack == CrackType::root ? reference_length(joint) : carried - undercut_of(joint));
}

/// The unfused length from the back face, or its half from mid-thickness, which is where a root
/// crack starts.
inline double unfused_length(const Joint& joint) {
  return (1 - joint.penetration_percent / 100) * joint.thickness /
         (kind_of(joint.type).root_is_central(joint) ? 2 : 1);
}

/// A fillet's shortest way to its face, from the tip of a root crack of this half-length.
inline double throat_left(const Joint& joint, double a) {
  return (joint.thickness / 2 + joint.leg_attachment - a) * joint.leg_main /
         std::hypot(joint.leg_main, joint.leg_attachment);
}

/// A butt weld with less, in percent, would hang on its cap alone.
inline double least_penetration(const Joint& joint) {
  return kind_of(joint.type).weld == Weld::butt ? 5 : 0;
}

/// Every length of a joint but its thickness.
inline std::array<double*, 10> dimensions_of(Joint& joint) {
  return {&joint.attachment_thickness,
          &joint.attachment_length,
          &joint.leg_main,
          &joint.leg_attachment,
          &joint.toe_radius,
          &joint.cap_width,
          &joint.cap_height,
          &joint.back_cap_width,
          &joint.back_cap_height,
          &joint.undercut};
}

/// The same shape at unit thickness. Ratios are rounded to 12 digits and whatever does not
/// change the mesh is cleared, so joints that differ only in scale come out identical.
Joint unit_joint(const Joint& joint);

}  // namespace weldcrack::mesh

#pragma once

#include <numbers>

#include "mesh/joints/kinds.hpp"

namespace weldcrack::mesh {

constexpr double degree = std::numbers::pi / 180;

inline bool is_cruciform(const Joint& joint) { return kind_of(joint.type).is_cruciform; }

/// True where the model holds half of the plate's thickness, the other half cracking alike.
inline bool models_half_thickness(const Joint& joint) {
  if (is_cruciform(joint)) return joint.toe_cracks == ToeCracks::all;
  return joint.crack == CrackType::double_edge || joint.crack == CrackType::centre;
}

inline bool can_bend(const Joint& joint) {
  return !models_half_thickness(joint) && joint.back_face == BackFace::free;
}

/// The unfused half-length of a load-carrying joint, which is where a root crack starts.
inline double unfused_length(const Joint& joint) {
  return (1 - joint.penetration_percent / 100) * joint.thickness / 2;
}

/// The same shape at unit thickness. Ratios are rounded to 12 digits and whatever does not
/// change the mesh is cleared, so joints that differ only in scale come out identical.
Joint unit_joint(const Joint& joint);

}  // namespace weldcrack::mesh

#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {

/// The main plate is cut by the attachment, so the welds carry its load and can crack from the
/// root.
template <>
JointKind describe<JointType::cruciform_lc>() {
  JointKind kind = upright_kind(JointType::cruciform_lc, "cruciform-lc");
  kind.is_cruciform = kind.has_root_crack = true;
  kind.w_prime = [](const Joint& joint) {
    return joint.crack == CrackType::root ? joint.thickness / 2 + joint.leg_attachment
                                          : through_plate(joint);
  };
  return kind;
}

}  // namespace weldcrack::mesh

#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {

/// The main plate is cut by the attachment, so the welds carry its load and can crack from the
/// root.
JointKind cruciform_lc_kind() {
  JointKind kind = upright_kind(JointType::cruciform_lc, "cruciform-lc");
  kind.is_cruciform = kind.has_root_crack = true;
  kind.w_prime = through_plate_or_weld;
  return kind;
}

}  // namespace weldcrack::mesh

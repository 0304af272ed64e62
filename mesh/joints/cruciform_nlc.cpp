#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {

/// A plate on each face of a main plate that runs through, so that the welds carry no load.
JointKind cruciform_nlc_kind() {
  JointKind kind = upright_kind(JointType::cruciform_nlc, "cruciform-nlc");
  kind.is_cruciform = true;
  return kind;
}

}  // namespace weldcrack::mesh

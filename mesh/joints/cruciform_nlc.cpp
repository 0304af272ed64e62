#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {

/// A plate on each face of a main plate that runs through, so that the welds carry no load.
template <>
JointKind describe<JointType::cruciform_nlc>() {
  JointKind kind = upright_kind(JointType::cruciform_nlc, "cruciform-nlc");
  kind.is_cruciform = true;
  return kind;
}

}  // namespace weldcrack::mesh

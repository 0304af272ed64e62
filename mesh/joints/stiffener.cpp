#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {

/// A plate that stands on one face of the main plate.
JointKind stiffener_kind() { return upright_kind(JointType::stiffener, "stiffener"); }

}  // namespace weldcrack::mesh

#include "mesh/joints/fillet.hpp"

///     ///|""|///  clamped
///        |  |\ toe
///        |  | \_________
///        |  #            --> σ
///        |  |  _________
///        |  | /
///     ///|__|///
namespace weldcrack::mesh {

/// The loaded plate stands on the face of a base, which is clamped at both ends.
JointKind tee_kind() {
  JointKind kind = upright_kind(JointType::tee, "tee");
  kind.has_root_crack = kind.stands_on_base = true;
  kind.w_prime = through_plate_or_weld;
  return kind;
}

}  // namespace weldcrack::mesh

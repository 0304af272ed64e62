#include "mesh/joints/kinds.hpp"

#include <algorithm>
#include <array>

#include "core/require.hpp"

namespace weldcrack::mesh {

std::span<const JointKind> joint_kinds() {
  static const std::array kinds{
      cruciform_lc_kind(), cruciform_nlc_kind(), stiffener_kind(), cover_plate_kind(),
      butt_kind(),         tee_kind(),           plate_kind(),     outline_kind(),
  };
  return kinds;
}

const JointKind& kind_of(JointType type) {
  const auto found = std::ranges::find(joint_kinds(), type, &JointKind::type);
  if (found == joint_kinds().end()) reject("joint", "this is no kind of joint");
  return *found;
}

}  // namespace weldcrack::mesh

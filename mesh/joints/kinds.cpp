#include "mesh/joints/kinds.hpp"

#include <algorithm>
#include <array>

namespace weldcrack::mesh {

std::span<const JointKind> joint_kinds() {
  static const std::array kinds{
      describe<JointType::cruciform_lc>(), describe<JointType::cruciform_nlc>(),
      describe<JointType::stiffener>(),    describe<JointType::cover_plate>(),
      describe<JointType::butt>(),         describe<JointType::tee>(),
      describe<JointType::plate>(),        describe<JointType::outline>(),
  };
  return kinds;
}

const JointKind& kind_of(JointType type) {
  const auto found = std::ranges::find(joint_kinds(), type, &JointKind::type);
  if (found == joint_kinds().end()) throw InputError("joint: this is no kind of joint");
  return *found;
}

}  // namespace weldcrack::mesh

#include "core/require.hpp"
#include "mesh/joints/kinds.hpp"
#include "mesh/section.hpp"

namespace weldcrack::mesh {

/// The user's own section. Its thickness is the length of its crack's path.
JointKind outline_kind() {
  return {.type = JointType::outline,
          .name = "outline",
          .weld = Weld::none,
          .complete =
              [](Joint& joint) { joint.thickness = joint.section ? joint.section->w_prime : 0; },
          .validate =
              [](const Joint& joint) {
                if (!joint.section)
                  throw MissingKey("outline", "a table of corners, or a DXF file");
                if (joint.crack != CrackType::edge)
                  reject("crack",
                         "an outline's is set by crack-start and crack-direction; leave it out");
              },
          .w_prime = [](const Joint& joint) { return joint.thickness; },
          .outline = [](const Joint& joint, double, bool) { return joint.section->outline; }};
}

}  // namespace weldcrack::mesh

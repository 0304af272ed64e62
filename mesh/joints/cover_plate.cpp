#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {
namespace {

Attachment lying(const Joint& joint) {
  return {joint.attachment_length, joint.attachment_thickness, "attachment-thickness"};
}

}  // namespace

/// A plate that lies on one face: its length runs along the main plate, and its thickness is its
/// height.
JointKind cover_plate_kind() {
  return {
      .type = JointType::cover_plate,
      .name = "cover-plate",
      .complete =
          [](Joint& joint) {
            complete_legs(joint);
            if (joint.attachment_thickness == 0)
              joint.attachment_thickness = std::max(joint.thickness, joint.leg_attachment);
            if (joint.attachment_length == 0) joint.attachment_length = 30 * joint.thickness;
          },
      .validate = [](const Joint& joint) { validate_fillet(joint, lying(joint)); },
      .w_prime = through_plate,
      .outline = [](const Joint& joint, double mouth_share,
                    bool bare) { return fillet_outline(joint, lying(joint), mouth_share, bare); }};
}

}  // namespace weldcrack::mesh

#pragma once

#include "mesh/joint_traits.hpp"

/// What the fillet-welded joints share: an attachment on the main plate, and a weld at its foot.
namespace weldcrack::mesh {

struct Attachment {
  double footprint;  ///< Along the main plate.
  double height;
  std::string_view height_key;
  /// Whether the main plate is cut and abuts it, so that the welds carry the load.
  bool runs_through = false;
};

void validate_fillet(const Joint& joint, const Attachment& attachment);
Outline fillet_outline(const Joint& joint, const Attachment& attachment, double mouth_share,
                       bool bare);

/// w′ of a crack through the main plate, or through its half.
double through_plate(const Joint& joint);
/// The same, or of a root crack through half the plate and its weld.
double through_plate_or_weld(const Joint& joint);

/// The plain plate, free to bend, with one edge crack.
Outline plain_strip();

/// Gives legs that are left at 0 those of the profile, if it shows the whole weld.
void complete_legs(Joint& joint);

/// A kind whose attachment is a plate that stands on the main one.
JointKind upright_kind(JointType type, std::string_view name);

}  // namespace weldcrack::mesh

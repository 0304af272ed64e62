#pragma once

#include <span>
#include <string_view>

#include "mesh/outline.hpp"

namespace weldcrack::mesh {

enum class Weld { fillet, butt, none };

/// All that sets one kind of joint apart from the others.
struct JointKind {
  JointType type;
  std::string_view name;
  Weld weld = Weld::fillet;
  bool is_cruciform = false;  ///< Alike on both faces of the main plate.
  bool has_root_crack = false;
  bool stands_on_base = false;  ///< The attachment is clamped, and has the plate on one side only.
  /// Whether the root lies at mid-thickness, rather than on the back face.
  bool (*root_is_central)(const Joint&) = [](const Joint&) { return true; };
  /// Gives the usual size to each dimension that is left at 0.
  void (*complete)(Joint&);
  /// Throws InputError for dimensions that cannot be built.
  void (*validate)(const Joint&);
  double (*w_prime)(const Joint&);
  /// At unit thickness. On a rounded toe the crack starts at `mouth_share` of the arc. `bare`
  /// leaves the plain plate under the same supports.
  Outline (*outline)(const Joint&, double mouth_share, bool bare);

  [[nodiscard]] bool is_welded() const { return weld != Weld::none; }
};

/// Each has a file of its own, and kinds.cpp lists them.
JointKind butt_kind();
JointKind cover_plate_kind();
JointKind cruciform_lc_kind();
JointKind cruciform_nlc_kind();
JointKind outline_kind();
JointKind plate_kind();
JointKind stiffener_kind();
JointKind tee_kind();

std::span<const JointKind> joint_kinds();
const JointKind& kind_of(JointType type);

}  // namespace weldcrack::mesh

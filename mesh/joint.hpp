#pragma once

#include <memory>
#include <optional>

#include "../core/input_error.hpp"

namespace weldcrack::mesh {

enum class JointType {
  cruciform_lc,
  cruciform_nlc,
  stiffener,
  cover_plate,
  plate,
  butt,
  tee,
  outline
};
/// `base_toe` is a tee's: it starts at the weld's toe on the base, and runs through the base.
/// `back_toe` is that of a butt's back cap. With `any`, a life, verdict or risk is that of the
/// worst place in the joint, and a single model has its crack at the toe, or at a plate's edge.
enum class CrackType { toe, root, edge, double_edge, centre, base_toe, back_toe, any };
enum class BackFace { free, held };
enum class ToeCracks { all, one };
/// Which point of a measured profile, as it is given, lies on the plate.
enum class PlateEnd { first, last };

/// These are made by sif/assessment/as_built.hpp.
struct Section;
struct Profile;

/// A joint's dimensions, in any one unit of length. x runs along the main plate, y through it.
///
///     |    |               Tp  thickness
///  Hc |    |\  H           Tc  attachment_thickness
///     |    | \             Hc  attachment_length, from the plate's surface
///     |- - +--\________    W   leg_main
///     |    : W  toe        H   leg_attachment
///     +----#-----------
///        Tc/2
///
/// A cover plate lies flat: its attachment_length is its whole length along x, and its
/// attachment_thickness its height. A plain plate needs only a thickness. A tee's attachment is the
/// base that it stands on, clamped attachment_length from each face of the plate.
struct Joint {
  JointType type = JointType::cruciform_nlc;
  CrackType crack = CrackType::any;
  double thickness = 0;
  double attachment_thickness = 0;
  double attachment_length = 0;
  double leg_main = 0;
  double leg_attachment = 0;
  /// The fused share of the abutting face. Below 0 the gap runs on into the weld.
  double penetration_percent = 0;
  /// Degrees from the plate's normal, positive under the weld. Unset: 13 in a cruciform, else 0.
  std::optional<double> crack_angle = {};
  double toe_radius = 0;
  /// `held` fixes u_y along the far face, as a web does under a flange. Unset, a life, verdict or
  /// risk takes the worse of the two, and a single model is free.
  std::optional<BackFace> back_face = {};
  /// `one` models the whole cruciform joint with a single toe crack. Unset, a life, verdict or risk
  /// takes the worse of the two, and a single model has all four.
  std::optional<ToeCracks> toe_cracks = {};
  /// A butt weld's circular caps, from toe to toe and above the plate. The back may have none.
  double cap_width = 0;
  double cap_height = 0;
  double back_cap_width = 0;
  double back_cap_height = 0;
  double undercut = 0;                          ///< The depth of a groove of toe_radius at the toe.
  std::shared_ptr<const Profile> profile = {};  ///< In place of the ideal toe and face.
  std::shared_ptr<const Section> section = {};  ///< All of a JointType::outline.
  /// Whether the crack starts at the other end of its path, and runs back. Bending then opens it
  /// there.
  bool starts_at_far_face = false;
};

/// Throws InputError unless the joint can be built.
void validate(const Joint& joint);

/// Frank's w′: the length of the crack's path through the section that it severs.
double reference_length(const Joint& joint);

/// The crack angle in force, in degrees.
double crack_angle(const Joint& joint);

}  // namespace weldcrack::mesh

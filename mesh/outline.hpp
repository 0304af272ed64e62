#pragma once

#include <vector>

#include "mesh/curved_path.hpp"
#include "mesh/joint.hpp"

namespace weldcrack::mesh {

enum class Part { plate, weld, attachment };

/// The modelled piece of a joint at unit thickness, and the path of its crack.
struct Outline {
  std::vector<Curve> boundary;      ///< The outside, anticlockwise; then each hole, clockwise.
  std::vector<Curve> gaps;          ///< Unfused faces: slits without contact.
  std::vector<Curve> fusion_lines;  ///< Where the parts meet; they matter only for pictures.

  Point mouth;           ///< Where the crack starts, always a vertex of the boundary.
  Point direction;       ///< Unit vector of growth, on a straight path or a notch.
  CurvedPath curved;     ///< Empty if the path is straight.
  double w_prime = 0;    ///< Frank's w′.
  Point toe;             ///< Where the weld face, extended, meets the plate.
  double plate_top = 0;  ///< y of the cracked face; the plate reaches down to plate_top − 1.

  /// Which planes mirror the model to the whole joint: x = 0 and y = 0.
  bool mirrors_x = false;
  bool mirrors_y = false;

  double attachment_half_width = 0;
  bool attachment_runs_through = false;
  bool cracks_back_face = false;  ///< Bending is then positive where it stretches that face.

  bool is_measured = false;  ///< Whether a profile stands for its toe.

  /// The user's own section has no plate or weld, and its loaded sides have their own tractions.
  bool is_users = false;
  Point origin;  ///< Where this outline's origin lies in the user's drawing.
  double shape_error =
      0;  ///< The relative error in K from joining its short lines into longer curves.

  /// The outline of the joint's standard shape (standard_shape.hpp), if it has one.
  std::shared_ptr<const Outline> standard;

  bool operator==(const Outline&) const = default;

  [[nodiscard]] bool is_curved() const { return !curved.empty(); }
  [[nodiscard]] Point on_path(double distance) const {
    return is_curved() ? curved.at(distance) : mouth + distance * direction;
  }
  /// The unit vector of growth at this distance from the mouth.
  [[nodiscard]] Point path_tangent(double distance) const {
    return is_curved() ? heading(curved.angle_at(distance)) : direction;
  }
  [[nodiscard]] int copies() const { return (mirrors_x ? 2 : 1) * (mirrors_y ? 2 : 1); }
  [[nodiscard]] Part part_at(Point p) const;
};

inline void line_to(std::vector<Curve>& chain, Point to, Side side = Side::free) {
  if (chain.back().to != to) chain.push_back({chain.back().to, to, side});
}

/// The next curve round the same loop of a boundary.
const Curve& following(const std::vector<Curve>& boundary, size_t index);

/// The body's thickness behind a point of its boundary, whose unit tangent is given.
double wall_behind(const Outline& outline, Point p, Point tangent);

/// The boundary in short pieces, each with the body's thickness behind it.
std::vector<std::pair<Curve, double>> wall_pieces(const Outline& outline);

/// On a rounded toe the crack starts at the share `mouth_share` of its mouth_curves, counted from
/// the plate.
Outline make_outline(const Joint& joint, double mouth_share = 0.5);

/// Whether a straight path ends on a free face, from which a crack could run back along it.
bool has_free_far_face(const Outline& outline);

/// The plain plate under the joint's own supports and with its crack: the reference for M_k.
Outline make_bare_outline(const Joint& joint);

/// The length of the crack's path up to the first boundary or gap. A curved path runs straight on
/// from its last arc.
double path_reach(const Outline& outline);

/// path_reach, less the last few percent, which lie too near the boundary or gap to be meshed.
double meshable_reach(const Outline& outline);

/// The distance from a point to a crack of this length.
double distance_to_crack(const Outline& outline, double length, Point p);

/// Throws InputError if a crack of this a/w′ would cross a gap or leave the body.
void require_crack_fits(const Outline& outline, double a_over_w);

/// The largest a/w′ that require_crack_fits accepts.
double longest_crack(const Outline& outline);

/// Where stress is singular, other than at the mouth: re-entrant corners, and the ends of a clamp.
std::vector<Point> sharp_corners(const Outline& outline);

/// Whether the crack starts in a re-entrant corner.
bool has_sharp_mouth(const Outline& outline);

/// The curves of the rounded toe that cracks, from the plate to the weld face; none if it is sharp.
std::vector<Curve> toe_arcs(const Outline& outline);

/// The curves on which the crack may start: those arcs, and a measured profile round them.
inline bool may_crack(const Curve& curve) { return curve.is_notch || curve.is_scanned; }
std::vector<Curve> mouth_curves(const Outline& outline);

}  // namespace weldcrack::mesh

#include "mesh/outline.hpp"

#include <algorithm>
#include <limits>

#include "core/require.hpp"
#include "mesh/chains.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/standard_shape.hpp"
#include "mesh/surroundings.hpp"

namespace weldcrack::mesh {
namespace {

// A tip nearer than this share of the path to a boundary or gap is not meshed. A curved path counts
// from the end of its notch.
constexpr double least_ligament = 0.04;

Outline unit_outline(const Joint& shape, double mouth_share, bool bare) {
  Outline outline = kind_of(shape.type).outline(shape, mouth_share, bare);
  outline.w_prime = reference_length(shape);
  outline.is_measured = shape.profile != nullptr;
  return outline;
}

std::shared_ptr<const Outline> standard_outline(const Joint& shape, double mouth_share, bool bare) {
  if (shape.profile || shape.section) return nullptr;
  const Joint standard = standard_joint(shape);
  try {
    validate(standard);
    return std::make_shared<const Outline>(
        unit_outline(standard, std::round(20 * mouth_share) / 20, bare));
  } catch (const InputError&) {
    return nullptr;  // Rounding took the joint past one of its limits.
  }
}

/// The index of the boundary's curve that lies nearest to the end of the path.
size_t far_curve(const Outline& outline) {
  const Point end = outline.on_path(path_reach(outline));
  return std::ranges::min_element(outline.boundary, {},
                                  [&](const Curve& curve) { return curve.distance(end); }) -
         outline.boundary.begin();
}

Outline with_reversed_path(Outline outline) {
  const Point end = outline.on_path(path_reach(outline));
  const size_t index = far_curve(outline);
  outline.mouth = split(outline.boundary, index, outline.boundary[index].share_at(end), 1e-6);
  outline.direction = -1 * outline.direction;
  return outline;
}

Outline any_outline(const Joint& joint, double mouth_share, bool bare) {
  validate(joint);
  const Joint shape = unit_joint(joint);
  Outline outline = unit_outline(shape, mouth_share, bare);
  if (joint.starts_at_far_face) {
    outline.cracks_back_face = cuts_loaded_plate(joint);
    return with_reversed_path(outline);
  }
  outline.standard = standard_outline(shape, mouth_share, bare);
  return outline;
}

double first_hit(const Outline& outline, const std::vector<Curve>& curves) {
  const double drawn = outline.curved.length();
  const Point start = outline.on_path(drawn);
  const Point direction = outline.path_tangent(drawn);
  double nearest = std::numeric_limits<double>::infinity();
  for (const Curve& curve : curves) {
    if (curve.centre && (curve.from == start || curve.to == start)) continue;
    nearest = std::min(nearest, ray_hit(start, direction, curve).value_or(nearest));
  }
  return drawn + nearest;
}

}  // namespace

Part Outline::part_at(Point p) const {
  if (is_users) return Part::plate;
  const bool within_plate = p.y < plate_top && p.y > plate_top - 1;
  if (std::abs(p.x) < attachment_half_width) {
    return attachment_runs_through || !within_plate ? Part::attachment : Part::plate;
  }
  if (within_plate) return Part::plate;
  if (fusion_lines.empty()) return Part::weld;
  // Under a rounded toe the fusion line rises to the mouth, and the sliver below it is plate.
  const Point root{attachment_half_width, plate_top};
  const Point folded{std::abs(p.x), std::abs(p.y)};
  const bool sliver = mouth.y > plate_top && cross(mouth - root, folded - root) < 0;
  return sliver ? Part::plate : Part::weld;
}

const Curve& following(const std::vector<Curve>& boundary, size_t index) {
  const Point end = boundary[index].to;
  if (index + 1 < boundary.size() && boundary[index + 1].from == end) return boundary[index + 1];
  return *std::ranges::find(boundary, end, &Curve::from);
}

double wall_behind(const Outline& outline, Point p, Point tangent) {
  double thickness = HUGE_VAL;
  for (const auto* curves : {&outline.boundary, &outline.gaps}) {
    for (const Curve& other : *curves)
      thickness = std::min(thickness, ray_hit(p, left_of(tangent), other).value_or(thickness));
  }
  return thickness;
}

std::vector<std::pair<Curve, double>> wall_pieces(const Outline& outline) {
  const double longest = length_of(outline.boundary) / 100;
  std::vector<std::pair<Curve, double>> pieces;
  for (const Curve& curve : outline.boundary) {
    const int count = 1 + static_cast<int>(curve.length() / longest);
    for (int i = 0; i < count; ++i) {
      const Curve piece{curve.at(1.0 * i / count), curve.at((i + 1.0) / count), curve.side,
                        curve.centre};
      pieces.emplace_back(
          piece, std::min(100 * longest, wall_behind(outline, piece.at(0.5), piece.tangent(0.5))));
    }
  }
  return pieces;
}

Outline make_outline(const Joint& joint, double mouth_share) {
  return any_outline(joint, mouth_share, false);
}

Outline make_bare_outline(const Joint& joint) { return any_outline(joint, 0, true); }

bool has_free_far_face(const Outline& outline) {
  const double reach = path_reach(outline);
  // A path that runs on into a cap has no face at w′.
  return reach < first_hit(outline, outline.gaps) && reach < 1.02 * outline.w_prime &&
         outline.boundary[far_curve(outline)].side == Side::free &&
         leaves_mouth_clear(with_reversed_path(outline), -1 * outline.direction);
}

double path_reach(const Outline& outline) {
  return std::min(first_hit(outline, outline.boundary), first_hit(outline, outline.gaps));
}

double distance_to_crack(const Outline& outline, double length, Point p) {
  if (!outline.is_curved()) return Curve{outline.mouth, outline.on_path(length)}.distance(p);
  double nearest = norm(p - outline.on_path(length));
  for (const CurvedPath::Arc& arc : outline.curved.arcs()) {
    if (arc.start >= length) break;
    const Curve chord{arc.from, arc.at(std::min(arc.length, length - arc.start))};
    nearest = std::min(nearest, chord.distance(p));
  }
  return nearest;
}

double meshable_reach(const Outline& outline) {
  return (1 - least_ligament) * path_reach(outline) + least_ligament * outline.curved.notch();
}

double longest_crack(const Outline& outline) {
  const double longest = meshable_reach(outline);
  return (outline.is_curved() ? std::min(longest, outline.curved.length()) : longest) /
         outline.w_prime;
}

void require_crack_fits(const Outline& outline, double a_over_w) {
  if (a_over_w <= longest_crack(outline)) return;
  const bool gap = first_hit(outline, outline.gaps) <= path_reach(outline);
  reject("crack-angle", std::atan2(-outline.direction.x, -outline.direction.y) / degree,
         fmt::format("a crack of a/w' = {:.4g} would {}; use a smaller crack-angle, a longer "
                     "leg on the main plate, or cracks up to a/w' = {:.3f}",
                     a_over_w, gap ? "reach the root gap" : "leave the body",
                     std::floor(1000 * longest_crack(outline)) / 1000));
}

std::vector<Point> sharp_corners(const Outline& outline) {
  std::vector<Point> corners;
  for (size_t i = 0; i < outline.boundary.size(); ++i) {
    const Curve& curve = outline.boundary[i];
    const Curve& next = following(outline.boundary, i);
    const bool singular = angle_between(curve.tangent(1), next.tangent(0)) < -degree ||
                          (curve.side == Side::fixed) != (next.side == Side::fixed);
    if (singular && curve.to != outline.mouth) corners.push_back(curve.to);
  }
  return corners;
}

bool has_sharp_mouth(const Outline& outline) {
  const auto arriving = std::ranges::find(outline.boundary, outline.mouth, &Curve::to);
  const auto leaving = std::ranges::find(outline.boundary, outline.mouth, &Curve::from);
  return angle_between(arriving->tangent(1), leaving->tangent(0)) < -degree;
}

std::vector<Curve> toe_arcs(const Outline& outline) {
  std::vector<Curve> arcs;
  std::ranges::copy_if(outline.boundary, std::back_inserter(arcs), &Curve::is_notch);
  return arcs;
}

std::vector<Curve> mouth_curves(const Outline& outline) {
  std::vector<Curve> curves;
  std::ranges::copy_if(outline.boundary, std::back_inserter(curves), may_crack);
  return curves;
}

}  // namespace weldcrack::mesh

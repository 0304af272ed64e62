#include "mesh/outline.hpp"

#include <algorithm>
#include <limits>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

// A tip nearer than this share of the path to a boundary or gap is not meshed.
constexpr double least_ligament = 0.04;

Outline any_outline(const Joint& joint, double mouth_share, bool bare) {
  validate(joint);
  const Joint shape = unit_joint(joint);
  Outline outline = kind_of(shape.type).outline(shape, mouth_share, bare);
  outline.w_prime = reference_length(shape);
  return outline;
}

double first_hit(const Outline& outline, const std::vector<Curve>& curves) {
  double nearest = std::numeric_limits<double>::infinity();
  for (const Curve& curve : curves) {
    if (curve.centre && (curve.from == outline.mouth || curve.to == outline.mouth)) continue;
    nearest = std::min(nearest, ray_hit(outline.mouth, outline.direction, curve).value_or(nearest));
  }
  return nearest;
}

}  // namespace

Part Outline::part_at(Point p) const {
  const bool within_plate = p.y < plate_top && p.y > plate_top - 1;
  if (std::abs(p.x) < attachment_half_width) {
    return attachment_runs_through || !within_plate ? Part::attachment : Part::plate;
  }
  if (within_plate) return Part::plate;
  // Under a rounded toe the fusion line rises to the mouth, and the sliver below it is plate.
  const Point root{attachment_half_width, plate_top};
  const Point folded{std::abs(p.x), std::abs(p.y)};
  const bool sliver = mouth.y > plate_top && cross(mouth - root, folded - root) < 0;
  return sliver ? Part::plate : Part::weld;
}

Outline make_outline(const Joint& joint, double mouth_share) {
  return any_outline(joint, mouth_share, false);
}

Outline make_bare_outline(const Joint& joint) { return any_outline(joint, 0, true); }

double path_reach(const Outline& outline) {
  return std::min(first_hit(outline, outline.boundary), first_hit(outline, outline.gaps));
}

double longest_crack(const Outline& outline) {
  return (1 - least_ligament) * path_reach(outline) / outline.w_prime;
}

void require_crack_fits(const Outline& outline, double a_over_w) {
  if (a_over_w <= longest_crack(outline)) return;
  const bool gap = first_hit(outline, outline.gaps) <= path_reach(outline);
  reject("crack-angle", std::atan2(-outline.direction.x, -outline.direction.y) / degree,
         fmt::format("a crack of a/w' = {:.4g} would {}; use a smaller crack-angle, a longer "
                     "leg-main, or cracks up to a/w' = {:.3f}",
                     a_over_w, gap ? "reach the root gap" : "leave the body",
                     std::floor(1000 * longest_crack(outline)) / 1000));
}

std::vector<Point> sharp_corners(const Outline& outline) {
  std::vector<Point> corners;
  const size_t count = outline.boundary.size();
  for (size_t i = 0; i < count; ++i) {
    const Curve& curve = outline.boundary[i];
    const double turn =
        angle_between(curve.tangent(1), outline.boundary[(i + 1) % count].tangent(0));
    if (turn < -degree && curve.to != outline.mouth) corners.push_back(curve.to);
  }
  return corners;
}

std::vector<Curve> toe_arcs(const Outline& outline) {
  std::vector<Curve> arcs;
  for (const Curve& curve : outline.boundary) {
    if (curve.centre && (curve.from == outline.mouth || curve.to == outline.mouth)) {
      arcs.push_back(curve);
    }
  }
  return arcs;
}

}  // namespace weldcrack::mesh

#include "mesh/outline.hpp"

#include <algorithm>
#include <limits>
#include <ranges>

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::mesh {
namespace {

// Features below this share of the thickness change no result and would only spoil the mesh.
constexpr double negligible = 2e-5;

// A tip nearer than this share of the path to a boundary or gap is not meshed.
constexpr double least_ligament = 0.04;

Curve mirrored(const Curve& curve, double sx, double sy) {
  const auto flip = [&](Point p) { return Point{sx * p.x, sy * p.y}; };
  Curve image{flip(curve.from), flip(curve.to), curve.side};
  if (curve.centre) image.centre = flip(*curve.centre);
  if (sx * sy < 0) std::swap(image.from, image.to);
  return image;
}

std::vector<Curve> in_four_quadrants(const std::vector<Curve>& quadrant) {
  std::vector<Curve> whole = quadrant;
  for (const Curve& curve : quadrant | std::views::reverse) whole.push_back(mirrored(curve, -1, 1));
  for (const Curve& curve : quadrant) whole.push_back(mirrored(curve, -1, -1));
  for (const Curve& curve : quadrant | std::views::reverse) whole.push_back(mirrored(curve, 1, -1));
  return whole;
}

void line_to(std::vector<Curve>& chain, Point to, Side side = Side::free) {
  if (chain.back().to != to) chain.push_back({chain.back().to, to, side});
}

void set_toe_crack(Outline& outline, const Joint& joint, Point mouth) {
  const double angle = crack_angle(joint) * degree;
  outline.mouth = mouth;
  outline.direction = {-std::sin(angle), -std::cos(angle)};
}

/// A strip with the crack across its middle. Three widths each way leave no end effect.
Outline strip_outline(const Joint& joint) {
  constexpr double half_length = 3;
  Outline outline;
  outline.mirrors_y = models_half_thickness(joint);
  const double top = outline.mirrors_y ? 0.5 : 1;
  const Side back =
      outline.mirrors_y || joint.back_face == BackFace::held ? Side::fixed_y : Side::free;
  outline.plate_top = top;
  outline.toe = {0, top};
  outline.boundary = {{{half_length, 0}, {half_length, top}, Side::loaded}};
  line_to(outline.boundary, {0, top});
  line_to(outline.boundary, {-half_length, top});
  line_to(outline.boundary, {-half_length, 0}, Side::loaded);
  line_to(outline.boundary, {0, 0}, back);
  line_to(outline.boundary, {half_length, 0}, back);
  const bool centre = joint.crack == CrackType::centre;
  outline.mouth = centre ? Point{0, 0} : outline.toe;
  outline.direction = {0, centre ? 1.0 : -1.0};
  return outline;
}

/// Draws the plate's surface, the toe and the weld face. Returns the mouth of a toe crack.
Point draw_weld(std::vector<Curve>& chain, const Joint& joint, Point toe, Point upper_toe,
                double mouth_share) {
  Point mouth = toe;
  if (joint.toe_radius == 0) {
    line_to(chain, toe);
  } else {
    const double half_angle = std::atan2(joint.leg_attachment, joint.leg_main) / 2;
    const double setback = joint.toe_radius * std::tan(half_angle);
    const Point start = toe + Point{setback, 0};
    const Curve arc{start, toe + setback * unit(upper_toe - toe), Side::free,
                    start + Point{0, joint.toe_radius}};
    mouth = arc.at(mouth_share);
    line_to(chain, start);
    chain.push_back({start, mouth, Side::free, arc.centre});
    chain.push_back({mouth, arc.to, Side::free, arc.centre});
  }
  line_to(chain, upper_toe);
  return mouth;
}

/// The gap runs from a plane of symmetry towards the root, and past it if the penetration is
/// negative. What is left of the abutting face is a fusion line.
void draw_root(Outline& outline, const Joint& joint, Point root, Point upper_toe, Point mouth) {
  const bool across = joint.type == JointType::cruciform_lc;
  const Point start = across ? Point{root.x, 0} : Point{0, root.y};
  const double face = norm(root - start);
  double unfused = (1 - joint.penetration_percent / 100) * face;
  if (unfused < negligible) unfused = 0;
  const Point tip =
      std::abs(unfused - face) < negligible ? root : start + unfused * unit(root - start);
  if (unfused > 0) outline.gaps.push_back({start, tip});

  const bool overruns = tip != root && unfused > face;
  if (!overruns && tip != root) outline.fusion_lines.push_back({tip, root});
  outline.fusion_lines.push_back({overruns && across ? tip : root, upper_toe});
  outline.fusion_lines.push_back({overruns && !across ? tip : root, mouth});
}

Outline welded_outline(const Joint& joint, double mouth_share, bool bare) {
  const bool flat = joint.type == JointType::cover_plate;
  const double half_width = (flat ? joint.attachment_length : joint.attachment_thickness) / 2;
  double height = flat ? joint.attachment_thickness : joint.attachment_length;
  if (height - joint.leg_attachment < negligible) height = joint.leg_attachment;
  const double top = is_cruciform(joint) ? 0.5 : 1;
  const Point root{half_width, top};
  const Point upper_toe{half_width, top + joint.leg_attachment};

  Outline outline;
  outline.plate_top = top;
  outline.toe = {half_width + joint.leg_main, top};
  outline.attachment_half_width = half_width;
  outline.attachment_runs_through = joint.type == JointType::cruciform_lc;

  // Frank loaded his joints 3 Tp past the toe; a plate that can bend gets 5.
  const double end = outline.toe.x + (models_half_thickness(joint) ? 3 : 5);
  std::vector<Curve>& chain = outline.boundary;
  chain = {{{end, 0}, {end, top}, Side::loaded}};
  Point mouth = outline.toe;
  if (bare) {
    line_to(chain, mouth);
    line_to(chain, {0, top});
  } else {
    mouth = draw_weld(chain, joint, outline.toe, upper_toe, mouth_share);
    line_to(chain, {half_width, top + height});
    line_to(chain, {0, top + height});
    draw_root(outline, joint, root, upper_toe, mouth);
  }
  set_toe_crack(outline, joint, mouth);
  if (joint.crack == CrackType::root) {
    outline.mouth = {half_width, 0};
    outline.direction = {0, 1};
  }

  if (joint.toe_cracks == ToeCracks::one) {
    chain = in_four_quadrants(chain);
    outline.fusion_lines = in_four_quadrants(outline.fusion_lines);
    if (!outline.gaps.empty()) {
      const Point tip = outline.gaps[0].to;
      const Point other =
          outline.attachment_runs_through ? Point{tip.x, -tip.y} : Point{-tip.x, tip.y};
      outline.gaps = {{other, tip}, {-1 * other, -1 * tip}};
    }
    return outline;
  }
  outline.mirrors_x = true;
  outline.mirrors_y = is_cruciform(joint);
  const Side back =
      outline.mirrors_y || joint.back_face == BackFace::held ? Side::fixed_y : Side::free;
  line_to(chain, {0, top}, Side::fixed_x);
  line_to(chain, {0, 0}, Side::fixed_x);
  line_to(chain, {half_width, 0}, back);
  line_to(chain, {end, 0}, back);
  return outline;
}

Outline any_outline(const Joint& joint, double mouth_share, bool bare) {
  validate(joint);
  const Joint shape = unit_joint(joint);
  Outline outline = shape.type == JointType::plate ? strip_outline(shape)
                                                   : welded_outline(shape, mouth_share, bare);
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

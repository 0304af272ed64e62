#include "mesh/joints/fillet.hpp"

#include <algorithm>
#include <ranges>

#include "core/require.hpp"
#include "mesh/joints/toe.hpp"
#include "mesh/profile.hpp"

namespace weldcrack::mesh {
namespace {

// Features below this share of the thickness change no result and would only spoil the mesh.
constexpr double negligible = 2e-5;

void require_proportion(std::string_view key, double value, double thickness, double most) {
  constexpr double least = 0.01;
  require_positive(key, value);
  require_within(
      key, value, least * thickness, most * thickness,
      fmt::format(" ({} to {} times the {})", least, most, offer("thickness", "thickness")));
}

std::vector<Curve> in_four_quadrants(const std::vector<Curve>& quadrant) {
  std::vector<Curve> whole = quadrant;
  for (const Curve& curve : quadrant | std::views::reverse) whole.push_back(mirrored(curve, -1, 1));
  for (const Curve& curve : quadrant) whole.push_back(mirrored(curve, -1, -1));
  for (const Curve& curve : quadrant | std::views::reverse) whole.push_back(mirrored(curve, 1, -1));
  return whole;
}

/// A tee's upper half, completed below y = 0 unless it is a root crack's model.
void close_on_base(Outline& outline, const Joint& joint) {
  Chain& chain = outline.boundary;
  const double x = outline.attachment_half_width;
  const double end = chain[0].from.x;
  line_to(chain, {-x, chain.back().to.y}, Side::fixed);
  line_to(chain, {-x, 0});
  outline.mirrors_y = joint.crack == CrackType::root;
  if (outline.mirrors_y) {
    line_to(chain, {x, 0}, Side::fixed_y);
    line_to(chain, {end, 0}, Side::fixed_y);
    return;
  }
  for (Chain* curves : {&chain, &outline.fusion_lines}) {
    for (size_t i = curves->size(); i-- > 0;) curves->push_back(mirrored((*curves)[i], 1, -1));
  }
  for (Curve& gap : outline.gaps) gap.from = {gap.to.x, -gap.to.y};
}

/// The gap runs from a plane of symmetry towards the root, and past it if the penetration is
/// negative. What is left of the abutting face is a fusion line.
void draw_root(Outline& outline, const Joint& joint, Point root, Point upper_toe, Point mouth) {
  const bool across = outline.attachment_runs_through;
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

Attachment upright(const Joint& joint) {
  return {joint.attachment_thickness, joint.attachment_length, "attachment-length",
          kind_of(joint.type).has_root_crack};
}

}  // namespace

void validate_fillet(const Joint& joint, const Attachment& attachment) {
  const double t = joint.thickness;
  require_proportion("leg-main", joint.leg_main, t, 20);
  require_proportion("leg-attachment", joint.leg_attachment, t, 20);
  require_proportion("attachment-thickness", joint.attachment_thickness, t, 50);
  require_proportion("attachment-length", joint.attachment_length, t, 500);
  require_within("attachment-length", joint.attachment_length, 0, 500 * joint.attachment_thickness,
                 " (500 times attachment-thickness)");

  require_within("leg-attachment", joint.leg_attachment, joint.leg_main * std::tan(5 * degree),
                 joint.leg_main * std::tan(85 * degree),
                 " (a weld angle of 5 to 85 degrees with this leg on the main plate)");

  if (joint.leg_attachment > attachment.height * (1 + 1e-9)) {
    reject("leg-attachment", joint.leg_attachment,
           fmt::format("the weld is taller than its plate; must be at most {} = {:.6g}",
                       attachment.height_key, attachment.height));
  }

  if (joint.crack == CrackType::base_toe && attachment.height < joint.leg_attachment + 0.01 * t) {
    reject(
        "attachment-length", attachment.height,
        fmt::format("with crack = base-toe the clamps must lie beyond that toe, at {:.6g} or more",
                    joint.leg_attachment + 0.01 * t));
  }

  // A gap that overruns the root may take up to half of the leg that it runs along.
  const double overrun =
      attachment.runs_through ? joint.leg_attachment / t : joint.leg_main / attachment.footprint;
  require_within("penetration-percent", joint.penetration_percent, -100 * std::min(overrun, 1.0),
                 100, " (below 0 the gap runs into the weld, by at most half its leg)");

  validate_toe(joint, {{joint.leg_main, 0}, {0, joint.leg_attachment}});
}

Outline fillet_outline(const Joint& joint, const Attachment& attachment, double mouth_share,
                       bool bare) {
  const bool on_base = kind_of(joint.type).stands_on_base;
  if (on_base && bare) return plain_strip();
  const double half_width = attachment.footprint / 2;
  double height = attachment.height;
  if (height - joint.leg_attachment < negligible) height = joint.leg_attachment;
  const double top = is_cruciform(joint) || on_base ? 0.5 : 1;
  const Point root{half_width, top};
  const Point upper_toe{half_width, top + joint.leg_attachment};

  Outline outline;
  outline.plate_top = top;
  outline.toe = {half_width + joint.leg_main, top};
  outline.attachment_half_width = half_width;
  outline.attachment_runs_through = attachment.runs_through;

  // Frank loaded his joints 3 Tp past the toe; a plate that can bend gets 5.
  const double end = outline.toe.x + (models_half_thickness(joint) && !on_base ? 3 : 5);
  std::vector<Curve>& chain = outline.boundary;
  chain = {{{end, 0}, {end, top}, Side::loaded}};
  if (bare) {
    line_to(chain, outline.toe);
    line_to(chain, {0, top});
  } else {
    draw_toe(chain, joint, {outline.toe, upper_toe});
    // A measured weld may reach higher than its leg says.
    line_to(chain, {half_width, std::max(top + height, chain.back().to.y)});
    if (!on_base) line_to(chain, {0, chain.back().to.y});
  }
  set_toe_crack(outline, joint, mouth_share);
  if (!bare) draw_root(outline, joint, root, upper_toe, outline.mouth);
  // Straight fusion lines would leave a body whose toe is cut away.
  if (joint.profile || joint.undercut > 0) outline.fusion_lines.clear();
  if (joint.crack == CrackType::root) {
    outline.mouth = {half_width, 0};
    outline.direction = {0, 1};
  } else if (joint.crack == CrackType::base_toe) {
    outline.mouth = upper_toe;
    outline.direction = {-1, 0};
    // This toe is sharp. A rounding belongs to the plate's toe, which does not crack.
    for (Curve& curve : chain) curve.is_notch = curve.is_scanned = false;
  }

  if (on_base) {
    close_on_base(outline, joint);
    return outline;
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

double through_plate(const Joint& joint) {
  const double depth =
      joint.thickness * (models_half_thickness(joint) ? 0.5 : 1) - undercut_of(joint);
  return depth / std::cos(crack_angle(joint) * degree);
}

double through_plate_or_weld(const Joint& joint) {
  if (joint.crack == CrackType::base_toe) return joint.attachment_thickness;
  return joint.crack == CrackType::root ? joint.thickness / 2 + joint.leg_attachment
                                        : through_plate(joint);
}

void complete_legs(Joint& joint) {
  const double width = joint.profile ? joint.profile->weld_width.value_or(0) : 0;
  if (width == 0) return;
  if (joint.leg_main == 0) joint.leg_main = width;
  if (joint.leg_attachment == 0) joint.leg_attachment = joint.profile->weld_height;
}

JointKind upright_kind(JointType type, std::string_view name) {
  return {.type = type,
          .name = name,
          .complete =
              [](Joint& joint) {
                complete_legs(joint);
                if (joint.attachment_thickness == 0) joint.attachment_thickness = joint.thickness;
                if (joint.attachment_length == 0)
                  joint.attachment_length = std::max(3 * joint.thickness, 2 * joint.leg_attachment);
              },
          .validate = [](const Joint& joint) { validate_fillet(joint, upright(joint)); },
          .w_prime = through_plate,
          .outline =
              [](const Joint& joint, double mouth_share, bool bare) {
                return fillet_outline(joint, upright(joint), mouth_share, bare);
              }};
}

}  // namespace weldcrack::mesh

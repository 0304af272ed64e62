#include "mesh/joints/fillet.hpp"

namespace weldcrack::mesh {
namespace {

/// A strip with the crack across its middle. Three widths each way leave no end effect.
Outline strip_outline(const Joint& joint, double /*mouth_share*/, bool /*bare*/) {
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

}  // namespace

Outline plain_strip() { return strip_outline({JointType::plate, CrackType::edge, 1}, 0, true); }

/// A plain strip, with an edge crack, two of them, or a centre crack.
JointKind plate_kind() {
  return {.type = JointType::plate,
          .name = "plate",
          .weld = Weld::none,
          .complete = [](Joint&) {},
          .validate = [](const Joint&) {},
          .w_prime = through_plate,
          .outline = strip_outline};
}

}  // namespace weldcrack::mesh

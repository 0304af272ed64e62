#include "sif/flaw/curved_cut.hpp"

#include "mesh/joint_traits.hpp"
#include "mesh/surroundings.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {

CurvedCut::CurvedCut(const mesh::Joint& joint, const sif::Options& options)
    : joint_(joint), model_(shared_model(joint, options)) {
  const mesh::Outline& outline = model_->outline;
  const double traced = outline.curved.length();
  // A path that stops within the body leaves all that lies straight ahead of it.
  const sif::PathEnding ending = model_->ending.value_or(sif::PathEnding{sif::PathEnd::closed, {}});
  exit_ =
      sif::is_within_body(ending.reason) ? outline.on_path(mesh::path_reach(outline)) : ending.at;
  if (mesh::cuts_loaded_plate(joint)) return;
  const auto stress = shared_toe_stress(joint, options, 1);
  constexpr int strips = 400;
  const double width = (traced + norm(exit_ - outline.on_path(traced))) / strips;
  for (int i = 0; i < strips; ++i) {
    const double distance = (i + 0.5) * width;
    const fem::PathStress local = stress->on_path(std::min(distance, stress->deepest()));
    const mesh::Point along = outline.path_tangent(distance);
    const mesh::Point force = width * (local.normal * left_of(along) + local.shear * along);
    force_ = force_ + force;
    moment_ += cross(outline.on_path(distance) - outline.mouth, force);
  }
}

mesh::Curve CurvedCut::ligament(double a) const {
  return mesh::ligament_ahead(model_->outline, model_->outline.on_path(a / joint_.thickness),
                              exit_);
}

CurvedCut::FlatPlate CurvedCut::flat_plate(double a) const {
  const mesh::Curve left = ligament(a);
  const mesh::Point direction = left.tangent(0);
  const double cracked = std::max(0.0, dot(left.from - model_->outline.mouth, direction));
  const double thickness = cracked + left.length();
  return {direction, left.to - thickness / 2 * direction, cracked, thickness};
}

double CurvedCut::straight_length(double a) const {
  const mesh::Outline& outline = model_->outline;
  const double t = joint_.thickness;
  if (!mesh::cuts_loaded_plate(joint_)) {
    const FlatPlate plate = flat_plate(a);
    return t * outline.w_prime * plate.cracked / plate.thickness;
  }
  // The plate is cut as deep as any part of the crack reaches.
  const auto depth = [&](mesh::Point p) { return (p.y - outline.mouth.y) / outline.direction.y; };
  double length = depth(outline.on_path(a / t));
  for (const mesh::CurvedPath::Arc& arc : outline.curved.arcs()) {
    if (arc.start < a / t) length = std::max(length, depth(arc.from));
  }
  // A fillet's throat is a section of its own. Any other crack may have a shorter way out than
  // through the plate, as to a gap.
  if (mesh::is_fillet_root(joint_)) return t * length;
  return t *
         std::max(length, outline.w_prime - ligament(a).length() / std::abs(outline.direction.y));
}

double CurvedCut::throat(double a) const {
  const mesh::Curve left = ligament(a);
  const double to_exit = joint_.thickness * left.length();
  if (joint_.profile) return to_exit;
  // The path may also turn away from the weld's face, which is then the nearer of the two.
  const mesh::Point tip = joint_.thickness * (left.from - model_->outline.mouth);
  const double to_face =
      mesh::throat_left(joint_, tip.y + tip.x * joint_.leg_attachment / joint_.leg_main);
  return to_face > 0 ? std::min(to_face, to_exit) : to_exit;
}

SectionStress CurvedCut::stress(double a) const {
  const FlatPlate plate = flat_plate(a);
  const double moment = moment_ - cross(plate.middle - model_->outline.mouth, force_);
  return {std::abs(cross(plate.direction, force_)) / plate.thickness,
          6 * std::abs(moment) / (plate.thickness * plate.thickness),
          std::abs(dot(plate.direction, force_)) / plate.thickness};
}

}  // namespace weldcrack::assessment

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
  const double far_face = outline.mirrors_y ? 0 : outline.plate_top - 1;
  has_flat_plate_ =
      !mesh::cuts_loaded_plate(joint) || (mesh::is_at_toe(joint) && exit_.y > far_face + 1e-6);
  if (!has_flat_plate_) return;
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

double CurvedCut::length_in_plate(double a) const {
  const mesh::Outline& outline = model_->outline;
  const double t = joint_.thickness;
  const auto depth = [&](mesh::Point p) { return (p.y - outline.mouth.y) / outline.direction.y; };
  double length = depth(outline.on_path(a / t));
  for (const mesh::CurvedPath::Arc& arc : outline.curved.arcs())
    if (arc.start < a / t) length = std::max(length, depth(arc.from));
  return t * length;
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

std::optional<CurvedCut::FlatPlate> CurvedCut::flat_plate(double a) const {
  if (!has_flat_plate_) return std::nullopt;
  const mesh::Point mouth = model_->outline.mouth;
  const mesh::Curve left = ligament(a);
  const mesh::Point direction = left.tangent(0);
  const double cracked = std::max(0.0, dot(left.from - mouth, direction));
  const double thickness = cracked + left.length();
  const mesh::Point middle = left.to - thickness / 2 * direction;
  const double moment = moment_ - cross(middle - mouth, force_);
  return FlatPlate{cracked / thickness,
                   {std::abs(cross(direction, force_)) / thickness,
                    6 * std::abs(moment) / (thickness * thickness),
                    std::abs(dot(direction, force_)) / thickness}};
}

}  // namespace weldcrack::assessment

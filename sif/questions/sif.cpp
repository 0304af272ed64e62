#include "sif/assessment/sif.hpp"

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/plane/fields.hpp"
#include "sif/plane/options.hpp"
#include "sif/questions/joint_field.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {

mesh::Joint completed(const mesh::Joint& joint) {
  mesh::Joint whole = joint;
  mesh::kind_of(joint.type).complete(whole);
  if (whole.toe_radius == 0) whole.toe_radius = whole.undercut;
  return whole;
}

mesh::Joint one_model(const JointRequest& request) {
  mesh::Joint joint = mesh::with_one_crack(completed(request.joint));
  sif::validate(joint, request.options);
  sif::require_bendable(joint, request.options);
  return joint;
}

sif::KCurve k_curve(JointRequest request, const std::vector<double>& depths) {
  return counted_curve(std::move(request), depths);
}

sif::CountedCurve counted_curve(JointRequest request, const std::vector<double>& depths) {
  sif::Options& options = request.options;
  if (!depths.empty()) options.at.clear();
  const mesh::Joint joint = one_model(request);
  const double w = mesh::reference_length(joint);
  const double most = sif::most_asked_x(options);
  for (const double depth : depths) {
    require_within("crack-depths", depth, sif::least_a_over_w * w, most * w,
                   fmt::format(" ({} to {} of w' = {:.6g})", sif::least_a_over_w, most, w));
    options.at.push_back(depth / w);
  }
  Messages warnings;
  check_stress("stress", options.stress, request.units, warnings);
  sif::CountedCurve curve = shared_k_curve(joint, options);
  add_new(warnings, curve.warnings);
  const double gap = mesh::is_root(joint) ? mesh::unfused_length(joint) : 0;
  if (curve.crack_path && options.free_from && *options.free_from < 0.999 * gap) {
    say(warnings, "free-from",
        "free-from = {:g} is taken for the end of the root's gap, though penetration-percent = "
        "{:g} leaves a gap of {:.6g}",
        *options.free_from, joint.penetration_percent, gap);
  }
  curve.warnings = std::move(warnings);
  return curve;
}

mesh::Outline solved_outline(const JointRequest& request) {
  return shared_straight_model(mesh::with_one_crack(completed(request.joint)), request.options)
      ->outline;
}

JointField joint_field(const JointRequest& request, double a) {
  const mesh::Joint joint = one_model(request);
  const auto model = shared_model(joint, request.options);
  const double w = mesh::reference_length(joint);
  const double most = sif::most_x_of(model->outline);
  const double x = a > 0 ? std::min(std::max(a / w, sif::least_a_over_w), most) : 0;
  return {
      model->outline,
      sif::coarse_field(*model, joint, request.options, x > 0 ? std::optional(x) : std::nullopt),
      x * w, most * w};
}

}  // namespace weldcrack::assessment

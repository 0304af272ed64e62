#include "sif/assessment/sif.hpp"

#include "core/require.hpp"
#include "mesh/joints/kinds.hpp"
#include "sif/fields.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/solves/store.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {

mesh::Joint completed(const mesh::Joint& joint) {
  mesh::Joint whole = joint;
  mesh::kind_of(joint.type).complete(whole);
  if (whole.toe_radius == 0) whole.toe_radius = whole.undercut;
  return whole;
}

sif::KCurve k_curve(const JointRequest& request) {
  Messages warnings;
  life::check_stress("stress", request.options.stress, request.units, warnings);
  sif::KCurve curve = shared_k_curve(completed(request.joint), request.options);
  add_new(warnings, curve.warnings);
  if (curve.frank && request.options.accuracy != sif::Accuracy::normal)
    warnings.emplace_back(
        "accuracy has no effect on method = frank, which keeps a mesh of his size");
  curve.warnings = std::move(warnings);
  return curve;
}

sif::KCurve k_curve(JointRequest request, const std::vector<double>& depths) {
  if (!depths.empty()) request.options.at.clear();
  const mesh::Joint joint = completed(request.joint);
  mesh::validate(joint);
  const double w = mesh::reference_length(joint);
  for (const double depth : depths) {
    require_within(
        "crack-depths", depth, sif::least_a_over_w * w, sif::most_a_over_w * w,
        fmt::format(" ({} to {} of w' = {:.6g})", sif::least_a_over_w, sif::most_a_over_w, w));
    request.options.at.push_back(depth / w);
  }
  return k_curve(request);
}

std::string field_file(const JointRequest& request, std::optional<double> a_over_w, bool mirrored) {
  const mesh::Joint joint = completed(request.joint);
  const auto model = shared_model(joint, request.options);
  if (a_over_w) {
    require_within("at", *a_over_w, sif::least_a_over_w, sif::most_a_over_w);
    mesh::require_crack_fits(model->outline, *a_over_w);
  }
  return fem::vtu_text(sif::joint_field(*model, joint, request.options, a_over_w, mirrored),
                       request.options.material);
}

}  // namespace weldcrack::assessment

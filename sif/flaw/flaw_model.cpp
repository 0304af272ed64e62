#include "sif/flaw/flaw_model.hpp"

#include "mesh/whole_section.hpp"
#include "sif/solves/store.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {

FlawModel::FlawModel(const JointRequest& request, const Failure& failure, bool surface,
                     double pitch, double shallowest)
    : joint_(surface ? sif::surface_joint(request.joint, "shape") : request.joint),
      options_(request.options),
      whole_(surface),
      ligament_(joint_, options_, failure.restraint),
      residual_{[](double) { return fem::PathStress{1, 0}; }, {}},
      details_{surface ? 1.0 : 0.0} {
  const double t = joint_.thickness;
  const mesh::Outline outline = shared_model(joint_, options_)->outline;
  least_ =
      t * (surface ? least_table_depth(shallowest / t) : sif::least_a_over_w * outline.w_prime);
  most_ = t * (surface ? sif::deepest_surface_crack(outline)
                       : sif::most_x_of(outline) * outline.w_prime);
  if (const auto& profile = failure.residual_profile) {
    sif::Options under_profile = options_;
    under_profile.profile = profile;
    sif::validate(joint_, under_profile);
    residual_ = sif::path_load(*profile, t, 1);
    details_.insert(details_.end(), {t, static_cast<double>(profile->depth.size())});
    for (const auto* column : {&profile->depth, &profile->normal, &profile->shear})
      details_.insert(details_.end(), column->begin(), column->end());
    most_ = std::min(most_, profile->depth.back());
  }
  if (!surface || !failure.tensile_strength) return;
  const double least = least_table_depth(shallowest / t);
  std::vector<double> details = details_;
  details.insert(details.end(), {least, pitch / t});
  surface_ = *stored_solve({joint_, options_}, details, [&] {
    const auto resolution = options_.accuracy == sif::Accuracy::normal ? sif::Resolution::normal
                                                                       : sif::Resolution::fine;
    return std::make_shared<const sif::SurfaceFronts>(
        shared_section(joint_, options_, sif::grid_range(outline, least), resolution), residual_,
        least, pitch / t);
  });
}

const sif::StraightFronts& FlawModel::straight() const {
  const std::scoped_lock lock(turn_);
  if (straight_) return *straight_;
  straight_ = *stored_solve({joint_, options_}, details_, [&] {
    sif::Model model = *shared_model(joint_, options_);
    if (whole_) model.outline = mesh::unfolded(model.outline);
    return std::make_shared<const sif::StraightFronts>(model, sif::end_load(options_), residual_,
                                                       options_.accuracy);
  });
  return *straight_;
}

sif::FrontKs StraightFlaw::front(const FlawModel& model, Lookup lookup) const {
  const double depth = std::max(a, model.least_) / model.joint_.thickness;
  return lookup == Lookup::exact ? model.straight().solve(depth) : model.straight().at(depth);
}

sif::FrontKs SurfaceFlaw::front(const FlawModel& model, Lookup lookup) const {
  const double t = model.joint_.thickness;
  const sif::Ellipse crack{std::max(a, model.least_) / t, c / t, pitch / t};
  return lookup == Lookup::exact ? model.surface_->solve(crack) : model.surface_->at(crack);
}

FlawResponse FlawModel::response(const AnyFlaw& flaw, Lookup lookup) const {
  FlawResponse found{std::visit([&](const auto& kind) { return kind.front(*this, lookup); }, flaw),
                     ligament_.reference_stress(flaw)};
  found.front.k *= std::sqrt(joint_.thickness);
  return found;
}

}  // namespace weldcrack::assessment

#include "sif/flaw/flaw_model.hpp"

#include "mesh/whole_section.hpp"
#include "sif/solves/store.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

/// A profile's mean over the wall, plus the size of its bending part. A stress that balances itself
/// in both respects still opens part of the front, so the mean of its tension is the least taken.
double over_wall(const sif::PathLoad& profile, double reach) {
  constexpr int strips = 400;
  double membrane = 0;
  double bending = 0;
  double tension = 0;
  for (int i = 0; i < strips; ++i) {
    const double share = (i + 0.5) / strips;
    const double stress = profile.stress(share * reach).normal / strips;
    membrane += stress;
    bending += 6 * stress * (0.5 - share);
    tension += std::max(stress, 0.0);
  }
  return std::max(membrane + std::abs(bending), tension);
}

sif::Resolution resolution_of(const sif::Options& options) {
  return options.accuracy == sif::Accuracy::normal ? sif::Resolution::normal
                                                   : sif::Resolution::fine;
}

sif::FrontKs with_edges(sif::FrontKs front, double factor) {
  front.k.leftCols<2>() *= factor;
  return front;
}

}  // namespace

FlawModel::FlawModel(const JointRequest& request, const Failure& failure, bool surface,
                     double pitch, double shallowest)
    : joint_(surface ? sif::surface_joint(request.joint, "shape") : request.joint),
      options_(request.options),
      whole_(surface),
      ligament_(joint_, options_, failure.restraint),
      residual_{[](double) { return fem::PathStress{1, 0}; }, {}},
      details_{surface ? 1.0 : 0.0},
      pitch_(pitch / joint_.thickness) {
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
    through_residual_ = over_wall(residual_, sif::buried_reach(outline));
  }
}

const sif::BuriedFronts& FlawModel::buried(const BuriedFlaw& flaw) const {
  return buried_[flaw.has_ends() ? 0 : 1].get([&] {
    const double pitch = flaw.has_ends() ? pitch_ : HUGE_VAL;
    std::vector<double> details = details_;
    details.push_back(pitch);
    return *stored_solve({joint_, options_}, details, [&] {
      const sif::CrackRange range = sif::buried_range(shared_model(joint_, options_)->outline);
      return std::make_shared<const sif::BuriedFronts>(
          shared_section(joint_, options_, range, resolution_of(options_)), residual_, pitch);
    });
  });
}

const sif::SurfaceFronts& FlawModel::surface() const {
  return surface_.get([&] {
    const double least = least_table_depth(least_ / joint_.thickness * (1 + 1e-9));
    std::vector<double> details = details_;
    details.insert(details.end(), {least, pitch_});
    return *stored_solve({joint_, options_}, details, [&] {
      const sif::CrackRange range = sif::grid_range(shared_model(joint_, options_)->outline, least);
      return std::make_shared<const sif::SurfaceFronts>(
          shared_section(joint_, options_, range, resolution_of(options_)), residual_, least,
          pitch_);
    });
  });
}

const sif::StraightFronts& FlawModel::straight() const {
  return straight_.get([&] {
    return *stored_solve({joint_, options_}, details_, [&] {
      sif::Model model = *shared_model(joint_, options_);
      if (whole_) model.outline = mesh::unfolded(model.outline);
      return std::make_shared<const sif::StraightFronts>(model, sif::end_load(options_), residual_,
                                                         options_.accuracy);
    });
  });
}

sif::FrontKs BuriedFlaw::front(const FlawModel& model, Lookup lookup) const {
  const sif::Ellipse crack = ellipse(model.joint_.thickness);
  return with_edges(
      lookup == Lookup::exact ? model.buried(*this).solve(crack) : model.buried(*this).at(crack),
      edges);
}

sif::FrontKs SurfaceFlaw::front(const FlawModel& model, Lookup lookup) const {
  const double t = model.joint_.thickness;
  const sif::Ellipse crack{std::clamp(a, model.least_, model.most_) / t, c / t, pitch / t};
  return with_edges(
      lookup == Lookup::exact ? model.surface().solve(crack) : model.surface().at(crack), edges);
}

sif::FrontKs StraightFlaw::front(const FlawModel& model, Lookup lookup) const {
  const double depth = std::clamp(a, model.least_, model.most_) / model.joint_.thickness;
  return with_edges(
      lookup == Lookup::exact ? model.straight().solve(depth) : model.straight().at(depth), edges);
}

sif::FrontKs ThroughFlaw::front(const FlawModel& model, Lookup /*lookup*/) const {
  const fem::PathStress stress = model.ligament_.through_stress();
  // A residual stress balances itself, so the width does not raise its K.
  const Eigen::Array<double, 1, 4> ks(stress.normal * k(), stress.shear * k(),
                                      model.through_residual_ * sif::root_pi(c), 0);
  return {ks / std::sqrt(model.joint_.thickness)};
}

FlawResponse FlawModel::response(const AnyFlaw& flaw, Lookup lookup) const {
  FlawResponse found{std::visit([&](const auto& kind) { return kind.front(*this, lookup); }, flaw),
                     ligament_.reference_stress(flaw)};
  found.front.k *= std::sqrt(joint_.thickness);
  return found;
}

}  // namespace weldcrack::assessment

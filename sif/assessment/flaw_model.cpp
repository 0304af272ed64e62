#include "sif/assessment/flaw_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mesh/whole_section.hpp"
#include "sif/assessment/surface_solves.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {

FlawModel::FlawModel(const JointRequest& request, const Failure& failure, bool surface,
                     double pitch, double shallowest)
    : joint_(surface ? sif::surface_joint(request.joint, "shape") : request.joint),
      options_(request.options),
      whole_(surface),
      ligament_(joint_, options_, failure.restraint),
      residual_{[](double) { return fem::PathStress{1, 0}; }, {}},
      key_(fmt::format("{} {}", shape_key(joint_, options_), surface)) {
  const double t = joint_.thickness;
  const mesh::Outline outline = shared_model(joint_, options_)->outline;
  least_ =
      t * (surface ? least_table_depth(shallowest / t) : sif::least_a_over_w * outline.w_prime);
  most_ =
      t * (surface ? sif::deepest_surface_crack(outline)
                   : std::min(sif::most_a_over_w, mesh::longest_crack(outline)) * outline.w_prime);
  if (const auto& profile = failure.residual_profile) {
    sif::Options under_profile = options_;
    under_profile.profile = profile;
    sif::validate(joint_, under_profile);
    residual_ = sif::path_load(*profile, t, 1);
    key_ += fmt::format(" {} {} {} {}", t, profile->depth, profile->normal, profile->shear);
    most_ = std::min(most_, profile->depth.back());
  }
  if (!surface) return;
  const double least = least_table_depth(shallowest / t);
  surface_ = *remembered(fmt::format("{} {} {}", key_, least, pitch / t), [&] {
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
  straight_ = *remembered(key_, [&] {
    sif::Model model = *shared_model(joint_, options_);
    if (whole_) model.outline = mesh::unfolded(model.outline);
    // A profile can change faster along the path than an end load's stress does.
    const sif::Accuracy least =
        residual_.kinks.empty() ? sif::Accuracy::normal : sif::Accuracy::fine;
    return std::make_shared<const sif::StraightFronts>(model, sif::end_load(options_), residual_,
                                                       std::max(options_.accuracy, least));
  });
  return *straight_;
}

FlawSize FlawModel::as_solved(const FlawSize& size) {
  if (!size.c || *size.c >= life::longest_half_length(size.a, size.pitch, sif::least_aspect))
    return {size.a};
  // A crack that is narrower than can be solved is taken as longer, which is on the safe side.
  return {size.a, std::max(*size.c, size.a / sif::most_aspect), size.pitch};
}

FlawResponse FlawModel::respond(const FlawSize& given, bool exactly) const {
  const FlawSize size = as_solved(given);
  const double t = joint_.thickness;
  const double depth = std::max(size.a, least_) / t;
  FlawResponse flaw{{}, ligament_.reference(size.a, size.c, size.pitch)};
  if (size.c && 2 * *size.c < size.pitch) {
    const sif::Ellipse crack{depth, *size.c / t, size.pitch / t};
    flaw.front = exactly ? surface_->solve(crack) : surface_->at(crack);
  } else {
    flaw.front = exactly ? straight().solve(depth) : straight().at(depth);
  }
  flaw.front.k *= std::sqrt(t);
  return flaw;
}

}  // namespace weldcrack::assessment

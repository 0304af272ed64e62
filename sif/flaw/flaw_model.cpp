#include "sif/flaw/flaw_model.hpp"

#include "mesh/whole_section.hpp"
#include "sif/plane/options.hpp"
#include "sif/solves/store.hpp"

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

}  // namespace

sif::Ellipse ellipse_of(const BuriedFlaw& flaw, const Room& room, double thickness) {
  const bool has_ends = flaw.has_ends(room);
  return {flaw.a / thickness, has_ends ? flaw.c / thickness : HUGE_VAL,
          has_ends ? room.width / thickness : HUGE_VAL, (flaw.ligament + flaw.a) / thickness};
}

FlawModel::FlawModel(const JointRequest& request, const std::optional<sif::StressProfile>& residual,
                     Restraint restraint, Serves serves, double pitch, double shallowest)
    : request_(request),
      is_at_one_toe_(serves != Serves::straight),
      restraint_(restraint),
      residual_{[](double) { return fem::PathStress{1, 0}; }, {}},
      details_{is_at_one_toe_ ? 1.0 : 0.0},
      pitch_(pitch / request.joint.thickness) {
  const bool has_ends = serves == Serves::flaws_with_ends;
  if (has_ends) request_.joint = sif::surface_joint(request.joint, "shape");
  for (const LoadShare& share : load_shares(request_)) shares_.emplace_back(share);
  const double t = request_.joint.thickness;
  const JointRequest first = has_ends ? on_straight_path(shares_[0].model) : shares_[0].model;
  const mesh::Outline outline = shared_model(first.joint, first.options)->outline;
  least_ =
      t * (has_ends ? least_table_depth(shallowest / t) : sif::least_a_over_w * outline.w_prime);
  most_ = t * (has_ends ? sif::deepest_surface_crack(outline)
                        : sif::most_x_of(outline) * outline.w_prime);
  if (!residual) return;
  sif::Options under_profile = request_.options;
  under_profile.profile = residual;
  sif::validate(request_.joint, under_profile);
  residual_ = sif::path_load(*residual, t, 1);
  details_.insert(details_.end(), {t, static_cast<double>(residual->depth.size())});
  for (const auto* column : {&residual->depth, &residual->normal, &residual->shear})
    details_.insert(details_.end(), column->begin(), column->end());
  most_ = std::min(most_, residual->depth.back());
  through_residual_ = over_wall(residual_, sif::buried_reach(outline));
}

std::pair<double, double> FlawModel::depth_range(const AnyFlaw& flaw, const Room& room) const {
  const double severing = room.severing_half_length();
  return std::visit(ByKind{[&](const BuriedFlaw& f) {
                             return std::pair{sif::least_a_over_w * room.reach,
                                              (room.reach - f.ligament) / 2};
                           },
                           [&](const ThroughFlaw&) { return std::pair{1e-6 * severing, severing}; },
                           [&](const auto&) { return std::pair{least_, most_}; }},
                    flaw);
}

const Ligament& FlawModel::ligament(const AnyFlaw& flaw) const {
  const bool turns = kind_of(flaw) == FlawKind::straight && sif::is_free(request_.options);
  return ligaments_[turns ? 1 : 0].get([&] {
    return std::make_shared<const Ligament>(turns ? request_ : on_straight_path(request_),
                                            restraint_);
  });
}

const sif::BuriedFronts& FlawModel::buried(const Share& share, bool has_ends) const {
  return share.buried[has_ends ? 0 : 1].get([&] {
    const JointRequest flat = on_straight_path(share.model);
    const double pitch = has_ends ? pitch_ : HUGE_VAL;
    std::vector<double> details = details_;
    details.push_back(pitch);
    return *stored_solve({flat.joint, flat.options}, details, [&] {
      const sif::CrackRange range =
          sif::buried_range(shared_model(flat.joint, flat.options)->outline);
      return std::make_shared<const sif::BuriedFronts>(
          shared_section(flat.joint, flat.options, range, sif::resolution_of(flat.options)),
          residual_, pitch);
    });
  });
}

const sif::SurfaceFronts& FlawModel::surface(const Share& share) const {
  return share.surface.get([&] {
    const JointRequest flat = on_straight_path(share.model);
    const double least = least_table_depth(least_ / flat.joint.thickness * (1 + 1e-9));
    std::vector<double> details = details_;
    details.insert(details.end(), {least, pitch_});
    return *stored_solve({flat.joint, flat.options}, details, [&] {
      const sif::CrackRange range =
          sif::grid_range(shared_model(flat.joint, flat.options)->outline, least);
      return std::make_shared<const sif::SurfaceFronts>(
          shared_section(flat.joint, flat.options, range, sif::resolution_of(flat.options)),
          residual_, least, pitch_);
    });
  });
}

const sif::StraightFronts& FlawModel::straight(const Share& share) const {
  return share.straight.get([&] {
    const sif::Options& options = share.model.options;
    return *stored_solve({share.model.joint, options}, details_, [&] {
      sif::Model model = *shared_model(share.model.joint, options);
      if (is_at_one_toe_) model.outline = mesh::unfolded(model.outline);
      return std::make_shared<const sif::StraightFronts>(model, sif::end_load(options), residual_,
                                                         options.accuracy);
    });
  });
}

sif::FrontKs FlawModel::front(const Share& share, const AnyFlaw& flaw, const Room& room,
                              Lookup lookup) const {
  const double t = request_.joint.thickness;
  const auto read = [lookup](const auto& fronts, const auto& crack) {
    return lookup == Lookup::exact ? fronts.solve(crack) : fronts.at(crack);
  };
  return std::visit(
      ByKind{[&](const StraightFlaw& f) { return read(straight(share), f.a / t); },
             [&](const SurfaceFlaw& f) {
               const double depth = std::clamp(f.a, least_, most_) / t;
               return read(surface(share), sif::Ellipse{depth, f.c / t, room.pitch / t});
             },
             [&](const BuriedFlaw& f) {
               return read(buried(share, f.has_ends(room)), ellipse_of(f, room, t));
             },
             [&](const ThroughFlaw& f) {
               // The section's stress holds the whole load already.
               const fem::PathStress stress =
                   &share == &shares_[0] ? ligament(f).through_stress() : fem::PathStress{};
               // A residual stress balances itself, so the width does not raise its K.
               const Eigen::Array<double, 1, 4> ks(stress.normal * f.k(room),
                                                   stress.shear * f.k(room),
                                                   through_residual_ * sif::root_pi(f.a), 0);
               return sif::FrontKs{ks / std::sqrt(t)};
             }},
      flaw);
}

sif::FrontKs FlawModel::unblended(const AnyFlaw& flaw, const Room& room, Lookup lookup) const {
  sif::FrontKs sum = front(shares_[0], flaw, room, lookup);
  auto primary = sum.k.leftCols<2>();
  for (size_t i = 1; i < shares_.size(); ++i)
    primary += shares_[i].weight * front(shares_[i], flaw, room, lookup).k.leftCols<2>();
  primary *= edge_factor(flaw, room);
  sum.k *= std::sqrt(request_.joint.thickness);
  return sum;
}

FlawResponse FlawModel::response(const AnyFlaw& flaw, const Room& room, Lookup lookup) const {
  const auto [ellipse, endless, weight] = blend_of(flaw, room);
  sif::FrontKs front = unblended(weight > 0 ? ellipse : endless, room, lookup);
  if (weight > 0 && weight < 1) {
    const sif::FrontKs far = unblended(endless, room, lookup);
    // A straight front has one K, which stands for each point of the ellipse's front.
    front.k = weight * front.k + (1 - weight) * far.k.replicate(front.k.rows() / far.k.rows(), 1);
  }
  return {front, reference_stress(flaw, room),
          std::lerp(front_length(endless, room), front_length(ellipse, room), weight)};
}

double FlawModel::blended(Measure measure, const AnyFlaw& flaw, const Room& room) const {
  const auto [ellipse, endless, weight] = blend_of(flaw, room);
  const double own = (ligament(ellipse).*measure)(ellipse, room);
  return weight == 1 ? own : std::lerp((ligament(endless).*measure)(endless, room), own, weight);
}

Eigen::Array3d FlawModel::unblended_growth(const BuriedFlaw& flaw, const Room& room) const {
  const double t = request_.joint.thickness;
  const bool has_ends = flaw.has_ends(room);
  Eigen::Array<double, 2, 3> sum = Eigen::Array<double, 2, 3>::Zero();
  for (const Share& share : shares_)
    sum += share.weight * buried(share, has_ends).growing(ellipse_of(flaw, room, t));
  const Eigen::RowVector3d k =
      edge_factor(flaw, room) * std::sqrt(t) * sum.matrix().colwise().norm();
  return {k[0], k[1], has_ends ? k[2] : 0};
}

std::array<double, 3> FlawModel::growing(const BuriedFlaw& flaw, const Room& room) const {
  Eigen::Array3d k = unblended_growth(flaw, room);
  // Its ends keep their own K, which rises as they near the plate's edges.
  if (const auto [ellipse, endless, weight] = blend_of(flaw, room); weight > 0 && weight < 1) {
    k.head<2>() = weight * unblended_growth(std::get<BuriedFlaw>(ellipse), room).head<2>() +
                  (1 - weight) * unblended_growth(std::get<BuriedFlaw>(endless), room).head<2>();
  }
  return {k[0], k[1], k[2]};
}

}  // namespace weldcrack::assessment

#include "sif/study/toe_models.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "mesh/section.hpp"
#include "sif/plane/options.hpp"
#include "sif/published/toe_formulas.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {
namespace {

template <class Factor>
std::function<published::PlateFactors(double)> in_tension(const Factor& factor) {
  return [factor](double a) { return published::PlateFactors{factor(a), 0}; };
}

ToeModel albrecht_fisher(bool parabolic, const Toe& toe) {
  const mesh::Joint& joint = toe.joint;
  const std::optional<double> given = toe.given_scf();
  const double scf = given ? *given : scf_at_depth(toe);
  return {in_tension([=](double a) {
            return parabolic ? published::albrecht_fisher_eq10(scf, a / joint.leg_main)
                             : published::albrecht_fisher_eq9(scf, a / joint.thickness);
          }),
          published::outside_albrecht_fisher(joint), scf, given.has_value()};
}

ToeModel zettlemoyer_fisher(KModel name, const Toe& toe, double initial_flaw) {
  const mesh::Joint& joint = toe.joint;
  if (joint.type != mesh::JointType::stiffener && joint.type != mesh::JointType::cover_plate)
    throw NotApplicable(name, "it is for a stiffener or a cover plate");
  const double t = joint.thickness;
  const published::FlangeDetail detail = published::flange_detail(joint);
  const double scf = toe.given_scf().value_or(published::zettlemoyer_fisher_scf(detail));
  if (scf <= 1) throw NotApplicable(name, fmt::format("its SCF, {:.3g}, must be above 1", scf));
  ToeModel model{
      in_tension([=](double a) { return published::zettlemoyer_fisher_eq10(detail, scf, a / t); }),
      published::outside_zettlemoyer_fisher(joint), scf};
  if (name == KModel::zettlemoyer_fisher) return model;

  const double hole = published::zettlemoyer_fisher_hole(detail, initial_flaw / t);
  if (hole <= 0)
    throw NotApplicable(name, "its Eqs. 15 and 16 give no hole for this leg and initial-depth");
  // Toe flaws reach 0.02 in, and their flange was 0.78 in thick.
  if (initial_flaw / t > 0.02 / 0.78)
    model.outside.emplace_back("initial-depth is above 2.6% of the thickness");
  model.magnification =
      in_tension([=](double a) { return published::elliptical_hole_kt(scf, hole, a / t); });
  return model;
}

}  // namespace

ToeModel published_toe_model(KModel name, const Toe& toe, double initial_flaw) {
  const mesh::Joint& joint = toe.joint;
  if (joint.crack != mesh::CrackType::toe)
    throw NotApplicable(name, "it is for a toe crack in the main plate");
  if (mesh::kind_of(joint.type).stands_on_base)
    throw NotApplicable(name, "it is for a plate that runs on past the weld");
  if (name == KModel::bs7910) {
    return {[joint](double a) {
              return published::PlateFactors{published::bs7910_mk(joint, a, false),
                                             published::bs7910_mk(joint, a, true)};
            },
            published::outside_bs7910(joint)};
  }
  if (mesh::kind_of(joint.type).weld != mesh::Weld::fillet)
    throw NotApplicable(name, "it is for a fillet weld");
  if (sif::end_load(toe.options).bending != 0) throw NotApplicable(name, "it is for tension only");
  if (name == KModel::albrecht_fisher || name == KModel::albrecht_fisher_parabolic)
    return albrecht_fisher(name == KModel::albrecht_fisher_parabolic, toe);
  return zettlemoyer_fisher(name, toe, initial_flaw);
}

ComputedMk computed_mk(const mesh::Joint& joint, const sif::Options& options,
                       const sif::CurveSpan& span) {
  const auto welded = shared_dense_curves(joint, options, Body::as_modelled, span);
  const auto plain = shared_dense_curves(joint, options, Body::bare, span);
  const double w = mesh::reference_length(joint);
  return {[=](double a) {
            const double x = a / w;
            return published::PlateFactors{
                welded->y_tension(x) / plain->y_tension(x),
                welded->y_bending ? welded->y_bending(x) / plain->y_bending(x) : 0};
          },
          [=](double a) { return welded->y(a / w) / plain->y(a / w); },
          std::min(welded->most_x, plain->most_x)};
}

void require_depth(const std::string& key, double depth, const mesh::Joint& joint,
                   const sif::Options& options) {
  const double t = joint.thickness;
  const bool sharp = (mesh::is_at_toe(joint) && !mesh::has_rounded_toe(joint)) ||
                     (joint.section && mesh::has_sharp_mouth(joint.section->outline));
  require_within(key, depth, sharp ? sif::least_stress_depth * t : 0,
                 sif::deepest_stress(shared_model(joint, options)->outline) * t * (1 + 1e-7),
                 sharp ? " along the path (at a sharp toe itself the stress is unbounded)"
                       : " along the path");
}

double scf_at_depth(const Toe& toe) {
  const double depth =
      toe.used.depth.emplace(toe.scf.depth.value_or(toe.units.inches ? 0.001 : 0.0254));
  try {
    require_depth("scf-depth", depth, toe.joint, toe.options);
  } catch (const InputError& error) {
    if (toe.scf.depth) throw;
    throw NotApplicable(error.key(), error.what());
  }
  const double share = depth / toe.joint.thickness;
  return shared_toe_stress(toe.joint, toe.options, share)->on_path(share).normal;
}

}  // namespace weldcrack::assessment

#include "apps/commands/toe_models.hpp"

#include "apps/commands/solves.hpp"
#include "core/require.hpp"
#include "sif/published/toe_formulas.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::apps {
namespace {

template <class Factor>
std::function<published::PlateFactors(double)> in_tension(Factor factor) {
  return [factor](double a) { return published::PlateFactors{factor(a), 0}; };
}

ToeModel albrecht_fisher(bool parabolic, Case& input, const mesh::Joint& joint,
                         const sif::Options& options) {
  const double scf = input.has("scf") ? input.number("scf") : scf_at_depth(input, joint, options);
  return {in_tension([=](double a) {
            return parabolic ? published::albrecht_fisher_eq10(scf, a / joint.leg_main)
                             : published::albrecht_fisher_eq9(scf, a / joint.thickness);
          }),
          published::outside_albrecht_fisher(joint), scf, input.has("scf")};
}

ToeModel zettlemoyer_fisher(const std::string& name, Case& input, const mesh::Joint& joint,
                            double initial_flaw) {
  if (joint.type != mesh::JointType::stiffener && joint.type != mesh::JointType::cover_plate) {
    throw NotApplicable(fmt::format("k-model = {}: it is for a stiffener or a cover plate", name));
  }
  const double t = joint.thickness;
  const published::FlangeDetail detail = published::flange_detail(joint);
  const double scf =
      input.number_if_given("scf").value_or(published::zettlemoyer_fisher_scf(detail));
  if (scf <= 1)
    throw NotApplicable(fmt::format("k-model = {}: its SCF, {:.3g}, must be above 1", name, scf));
  ToeModel model{
      in_tension([=](double a) { return published::zettlemoyer_fisher_eq10(detail, scf, a / t); }),
      published::outside_zettlemoyer_fisher(joint), scf};
  if (!name.ends_with("ellipse")) return model;

  const double hole = published::zettlemoyer_fisher_hole(detail, initial_flaw / t);
  if (hole <= 0) {
    throw NotApplicable(fmt::format(
        "k-model = {}: its Eqs. 15 and 16 give no hole for this leg and initial-depth", name));
  }
  // Toe flaws reach 0.02 in, and their flange was 0.78 in thick.
  if (initial_flaw / t > 0.02 / 0.78)
    model.outside.emplace_back("initial-depth is above 2.6% of the thickness");
  model.magnification =
      in_tension([=](double a) { return published::elliptical_hole_kt(scf, hole, a / t); });
  return model;
}

}  // namespace

ToeModel published_toe_model(const std::string& name, Case& input, const mesh::Joint& joint,
                             const sif::Options& options, double initial_flaw) {
  if (joint.crack != mesh::CrackType::toe)
    throw NotApplicable(fmt::format("k-model = {}: it is for a toe crack", name));
  if (name == "bs7910") {
    return {[joint](double a) {
              return published::PlateFactors{published::bs7910_mk(joint, a, false),
                                             published::bs7910_mk(joint, a, true)};
            },
            published::outside_bs7910(joint)};
  }
  if (sif::end_load(options).bending != 0)
    throw NotApplicable(fmt::format("k-model = {}: it is for tension only", name));
  if (name.starts_with("albrecht"))
    return albrecht_fisher(name.ends_with("parabolic"), input, joint, options);
  return zettlemoyer_fisher(name, input, joint, initial_flaw);
}

ComputedMk computed_mk(const mesh::Joint& joint, const sif::Options& options) {
  const auto welded = shared_dense_curves(joint, options, false);
  const auto plain = shared_dense_curves(joint, options, true);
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
  const bool sharp = joint.crack == mesh::CrackType::toe && joint.toe_radius == 0;
  require_within(key, depth, sharp ? sif::least_stress_depth * t : 0,
                 sif::deepest_stress(shared_model(joint, options)->outline) * t * (1 + 1e-7),
                 sharp ? " along the path (at a sharp toe itself the stress is unbounded)"
                       : " along the path");
}

double scf_at_depth(Case& input, const mesh::Joint& joint, const sif::Options& options) {
  const double depth = input.number("scf-depth");
  try {
    require_depth("scf-depth", depth, joint, options);
  } catch (const InputError& error) {
    if (input.has("scf-depth")) throw;
    throw NotApplicable(error.what());
  }
  return shared_toe_stress(joint, options, depth / joint.thickness)
      ->on_path(depth / joint.thickness)
      .normal;
}

}  // namespace weldcrack::apps

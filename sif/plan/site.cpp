#include "sif/plan/site.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/solves/store.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

/// The line takes the joint's own K, whichever model grows the crack, so growth ends where that
/// does.
void end_within(const FlawModel& flaws, life::Flaw& flaw, Messages& warnings) {
  const double known = flaws.most_depth();
  if (flaw.final_depth <= known * (1 + 1e-6)) return;
  if (flaw.initial_depth >= known)
    reject("initial-depth", flaw.initial_depth,
           fmt::format("K and the residual stress are known only to {:.6g}", known));
  flaw.final_depth = known;
  warnings.push_back(
      fmt::format("the assessment line can be checked only to a = {:.4g}, where K or "
                  "stress-profile ends, so growth ends there at the latest",
                  known));
}

}  // namespace

JointRequest joint_in(const LifeRequest& crack, const Trial& trial) {
  JointRequest whole = joint_request(crack);
  whole.joint.penetration_percent = trial.penetration.value_or(whole.joint.penetration_percent);
  return whole;
}

double starting_depth(const LifeRequest& crack, const Trial& trial) {
  const std::optional<double> depth =
      trial.initial_depth ? trial.initial_depth : crack.flaw.initial_depth;
  return depth ? *depth : mesh::unfused_length(joint_in(crack, trial).joint);
}

Site make_site(const LifeRequest& crack, const Trial& trial) {
  const JointRequest whole = joint_in(crack, trial);
  const mesh::Joint& joint = whole.joint;
  const life::Front front = crack.flaw.shape.value_or(life::Front::straight);
  const bool solid = crack.k_model == KModel::surface;
  life::Flaw flaw{{front, crack.flaw.aspect.value_or(0), crack.units.inch(),
                   solid ? pitch_of(crack.flaw) : life::unlimited},
                  starting_depth(crack, trial),
                  0};
  const double shallowest = std::min(flaw.initial_depth, trial.shallowest);
  // A basis's flaws, or those that a search tries, may be so deep that they have joined already.
  if (crack.flaw.pitch && !crack.basis && !trial.initial_depth)
    require_room_in_row(*crack.flaw.pitch, 2 * life::half_length(flaw.shape, flaw.initial_depth));
  DescribedSource k = make_k_source(crack, whole, flaw.initial_depth, shallowest);
  if (front == life::Front::albrecht_fisher && !k.source.uses_irwin && !crack.flaw.pitch) {
    k.warnings.emplace_back(
        "shape = albrecht-fisher is that of a single round crack; with this K it overestimates the "
        "lives of NCHRP 147's tests, so check a longer crack too");
  }
  if (trial.as_if_free && !mesh::is_root(joint))
    k.source = life::free_to_bend(k.source, joint.thickness, mesh::models_half_thickness(joint));
  const sif::EndLoad load = sif::end_load(crack.options);
  const life::Section section{
      crack.joint ? mesh::reference_length(joint) : 0, mesh::wall_thickness(joint),
      crack.flaw.width.value_or(life::unlimited), load.tension, load.bending};
  flaw.final_depth = crack.flaw.final_depth.value_or(
      crack.girder ? section.thickness : life::usual_final_depth(k.source, section, front));
  if (k.crack_path && flaw.final_depth > k.source.most * (1 + 1e-6) &&
      crack.k_model == KModel::fe) {
    k.notes.push_back(fmt::format(
        "The free path ends short of final-depth, so growth ends at a = {:.4g}.", k.source.most));
    flaw.final_depth = k.source.most;
  }
  if (trial.within_known)
    flaw.final_depth = std::min(flaw.final_depth, life::deepest_flaw(k.source, section, front));

  std::shared_ptr<const FlawModel> flaws;
  if (crack.failure.yield_stress) {
    flaws = std::make_shared<const FlawModel>(whole, crack.failure,
                                              solid || front != life::Front::straight,
                                              pitch_of(crack.flaw), shallowest);
    if (crack.failure.tensile_strength) end_within(*flaws, flaw, k.warnings);
  }
  const double least = std::max(
      {k.source.least, mesh::is_root(joint) ? mesh::unfused_length(joint) : 0,
       k.source.solid ? least_table_depth(shallowest / joint.thickness) * joint.thickness : 0});
  return {&crack,
          whole,
          mesh::whole_wall_thickness(joint),
          std::make_shared<const DescribedSource>(std::move(k)),
          section,
          flaw,
          least,
          flaws};
}

void require_room_in_row(double pitch, double length) {
  if (pitch > length * (1 + 1e-9)) return;
  reject("pitch", pitch,
         fmt::format("must be above the crack's length 2c = {:.6g}; cracks that touch are a "
                     "straight front",
                     length));
}

}  // namespace weldcrack::assessment

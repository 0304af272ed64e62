#pragma once

#include <cmath>

#include "core/messages.hpp"
#include "sif/plan/names.hpp"

/// A request becomes a plan once, and every question is then a trial on that plan:
///
///     request ──resolve──▶ Plan ──grow(plan, trial)──▶ Outcome ──▶ result
///                           └──── judge(criterion, flaw, stress) ──▶ fails or not
namespace weldcrack::assessment {

/// A request that has been checked, with its defaults filled in. Making one solves nothing.
struct Plan {
  /// One request for each crack that grows: the one asked for, then the root with `root_too`. Each
  /// has its model, shape and initial depth set, and has lost the sizes that could have no effect.
  /// A flaw that has a measured length has no aspect. Only a root's depth may be unset, since the
  /// penetration then decides it.
  std::vector<LifeRequest> cracks;
  life::GrowthLaw law = {};
  std::optional<double> cycles_per_year = {};
  std::vector<BasisChoice> basis = {};
  Messages warnings = {};
  Messages notes = {};  ///< What was assumed.

  [[nodiscard]] const LifeRequest& request() const { return cracks.front(); }
};

/// Both throw InputError for a request that cannot be met. KModel::all is planned as `fe`.
Plan resolve(LifeRequest request);
/// For a verdict, which needs only the joint, the flaw and the failure.
Plan resolve_verdict(LifeRequest request);
/// Keeps only what resolve_verdict() needs: no loading, law, shape or final depth.
LifeRequest as_verdict(const LifeRequest& request);

/// Says what the law of a request in sea water rests on, and warns if the case lies outside that.
void explain_sea_water(const LifeRequest& request, Messages& warnings, Messages& notes);

/// Values that stand in for the plan's own, in a search or a comparison.
struct Trial {
  double stress_scale = 1;
  std::optional<double> initial_depth = {};
  std::optional<double> penetration = {};
  /// For a life that is only a yardstick: it ends where K is last known, whatever final-depth is.
  bool within_known = false;
  /// Estimates a straight front's K by formula as if a held or symmetric plate could bend.
  bool as_if_free = false;
  double shallowest = HUGE_VAL;  ///< Of the flaws that will share this trial's solves.
};

inline JointRequest joint_request(const LifeRequest& request) {
  return {request.joint.value_or(mesh::Joint()), request.options, request.units};
}

inline bool seeks(const LifeRequest& request, Unknown unknown) {
  return request.solve_for && request.solve_for->unknown == unknown;
}

/// The distance from a surface crack to the next in its row, or to its image in the plate's edges.
inline double pitch_of(const Flaw& flaw) {
  return std::min(flaw.pitch.value_or(HUGE_VAL), flaw.width.value_or(HUGE_VAL));
}

/// Whether the flaw has sizes that only the joint's own K in three dimensions can take.
inline bool needs_solid_k(const LifeRequest& request) {
  const MeasuredFlaw& flaw = request.flaw.measured;
  return flaw.ligament || flaw.through || request.breakthrough == Breakthrough::go_on;
}

/// The source of K that a request names, or else the one that suits it.
KModel model_of(const LifeRequest& request);

/// The cycles of one block. They are the loading's own levels, unless it follows Weibull's law.
std::vector<life::Level> cycles_of(const Loading& loading);

/// The highest stress that the loading itself reaches. Without a peak, it is taken to start from 0.
double loading_peak(const Loading& loading);

/// Whether the request has a basis, and takes a K that can follow the root's free path.
inline bool basis_frees_root(const LifeRequest& request) {
  const KModel model = model_of(request);
  return request.basis && (model == KModel::fe || model == KModel::all);
}

/// The same request for the root's own crack: with a straight front, from the unfused length.
LifeRequest at_root(LifeRequest request);

/// What the metal's growth threshold is over steel's: the ratio of their moduli, but at most 1.
double share_of_steels_k(const LifeRequest& request);

/// The law that a request names, itself or by its basis. A named law is scaled to the metal.
std::optional<life::GrowthLaw> stated_law(const LifeRequest& request);

/// Fills in what the request's basis sets and the request leaves open, and lists it in the plan.
void apply_basis(LifeRequest& request, Plan& plan);

inline life::NamedLaw law_of_basis(Basis basis) {
  return basis == Basis::design ? life::NamedLaw::basis_design : life::NamedLaw::jcss_mean;
}

/// The JCSS code's mean depth and a/c of a flaw at a toe.
constexpr double mean_toe_flaw_mm = 0.15;
constexpr double mean_toe_aspect = 0.62;

}  // namespace weldcrack::assessment

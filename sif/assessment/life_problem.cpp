#include "sif/assessment/life_problem.hpp"

#include <algorithm>

#include "core/interrupt.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/basis.hpp"
#include "sif/assessment/site_growth.hpp"
#include "sif/dense_curves.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

void assume_law(LifeRequest& request, Messages& warnings) {
  if (!std::holds_alternative<std::monostate>(request.law)) return;
  request.law = life::NamedLaw::bs7910_simple;
  const bool welded = request.joint && mesh::kind_of(request.joint->type).is_welded();
  warnings.push_back(
      fmt::format("no growth law is given, so law = bs7910-simple is assumed{}",
                  welded && !request.flaw.initial_depth
                      ? "; basis = mean or design sets a flaw, a law and a shape that match tests"
                      : ""));
}

life::GrowthLaw law_of(const LifeRequest& request, Messages& warnings) {
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  life::GrowthLaw law = named != nullptr ? life::named_law(*named, request.units)
                                         : std::get<life::GrowthLaw>(request.law);
  for (size_t i = 1; i < law.stages.size(); ++i) {
    const life::Stage& last = law.stages[i - 1];
    life::Stage& stage = law.stages[i];
    if (stage.from != 0) continue;
    stage.from = std::pow(stage.c / last.c, 1 / (last.m - stage.m));
    if (!std::isnormal(stage.from * (last.m - stage.m)))
      reject("paris-m2", stage.m, "these stages never cross; give transition");
  }
  law.threshold = request.threshold.value_or(law.threshold);
  life::validate(law);
  add_new(warnings, life::doubts_of_law(law, request.units));
  return law;
}

void check_joint(const mesh::Joint& joint, const LifeRequest& request, KModel model,
                 Messages& warnings) {
  sif::validate(joint, request.options);
  const bool toe = joint.crack == mesh::CrackType::toe;
  const bool has_root = mesh::kind_of(joint.type).has_root_crack;
  if (request.root_too && !(has_root && toe))
    throw InputError("crack = both: only cruciform-lc, tee and butt have a root crack; use toe");
  if (has_root && toe && !request.root_too && joint.penetration_percent < 100)
    warnings.emplace_back("this joint may fail from its root first; crack = both checks that too");
  if (request.root_too && (model == KModel::table || sif::end_load(request.options).bending != 0))
    throw InputError("crack = both: it takes tension only, and no k-table; run root and toe apart");
  if (!request.girder) return;
  if (joint.type != mesh::JointType::stiffener || joint.thickness != request.girder->web_thickness)
    throw InputError("girder: its joint must be a stiffener as thick as its web");
  life::validate(*request.girder);
  if (request.options.load == sif::Load::bending)
    throw InputError(
        "load = bending: a girder's web is in tension; add bending-ratio for bending out of its "
        "plane");
}

std::optional<double> traffic_of(const LifeRequest& request) {
  if (request.cycles_per_year && request.blocks_per_year)
    throw InputError("cycles-per-year and blocks-per-year are both given; give one of them");
  if (request.cycles_per_year) require_positive("cycles-per-year", *request.cycles_per_year);
  if (!request.blocks_per_year) return request.cycles_per_year;
  require_positive("blocks-per-year", *request.blocks_per_year);
  if (!request.loading.from && request.loading.levels.size() == 1 &&
      request.loading.levels[0].count == 1)
    reject("blocks-per-year", *request.blocks_per_year,
           "a block is one spectrum or history; with stress-range, give cycles-per-year");
  return *request.blocks_per_year * life::total_count(request.loading.levels);
}

Outcome shut_crack(KModel model, double depth) {
  Outcome shut;
  shut.k_model = model;
  shut.end = life::End::arrest;
  shut.initial_depth = shut.final_depth = depth;
  shut.growth = {{depth, 0, 0}};
  shut.warnings = {
      "the load closes this crack, so it is not grown; with residual tension it still could"};
  return shut;
}

Outcome first_of(const Outcome& toe, const std::optional<Outcome>& root) {
  const bool root_first = root && root->life() < toe.life();
  Outcome first = root_first ? *root : toe;
  if (first.cycles) first.first = root_first ? mesh::CrackType::root : mesh::CrackType::toe;
  first.toe = toe;
  first.root = root;
  first.notes = toe.notes;
  first.warnings.clear();
  add_new(first.warnings, toe.warnings, "toe: ");
  if (root) add_new(first.warnings, root->warnings, "root: ");
  return first;
}

}  // namespace

LifeProblem::LifeProblem(LifeRequest given, LifeResult& shared)
    : request(std::move(given)), result(shared) {
  if (request.joint) request.joint = completed(*request.joint);
  apply_basis(request, result);
  const KModel model = result.used.k_model =
      request.k_model.value_or(request.k_table ? KModel::table : KModel::fe);
  if (request.joint) {
    if (model == KModel::surface) request.joint = sif::surface_joint(*request.joint, "k-model");
    check_joint(*request.joint, request, model, result.warnings);
  } else if (model != KModel::table || request.root_too || request.girder) {
    throw InputError("joint is missing: only a table of K can do without");
  }
  assume_law(request, result.warnings);
  result.law = law_of(request, result.warnings);
  if (const auto* named = std::get_if<life::NamedLaw>(&request.law)) result.used.law = *named;

  Loading& loading = request.loading;
  if (loading.levels.empty()) {
    if (!request.solve_for || request.solve_for->unknown != Unknown::stress_range)
      throw InputError("stress-range is missing: give it, or a spectrum or a history");
    // When the range is what is sought, any will do to start from.
    loading.levels = {{10 * request.units.ksi()}};
  }
  if (loading.from) {
    add_new(result.warnings, loading.from->warnings);
    add_new(result.notes, loading.from->notes);
  } else {
    life::check_stress("stress-range", life::largest_range(loading.levels), request.units,
                       result.warnings);
  }
  result.cycles_per_year = traffic_of(request);
  if (request.failure.tensile_strength && (!request.joint || request.girder)) {
    reject("tensile-strength", *request.failure.tensile_strength,
           request.girder ? "the assessment line has no reference stress for a girder; leave it "
                            "out, or use joint = stiffener for the crack in the web"
                          : "the assessment line needs a joint, for its K and its section");
  }
  check_failure(request.failure, joint_request(), result.warnings, result.notes);
  if (request.failure.tensile_strength)
    result.line = Strength(request.failure, joint_request()).line();
}

life::Limits LifeProblem::limits(double stress_scale) const {
  const Failure& failure = request.failure;
  const Loading& loading = request.loading;
  life::Limits limits{0, toughness_of(failure, joint_request()), failure.yield_stress};
  if (!limits.toughness && !limits.yield_stress) return limits;
  life::check_stress("yield-stress", failure.yield_stress.value_or(0), request.units,
                     result.warnings);
  if (failure.max_stress) {
    limits.max_stress = use(failure.max_stress, 0.0, result.used.max_stress);
    require_positive("max-stress", limits.max_stress);
    life::check_stress("max-stress", limits.max_stress, request.units, result.warnings);
    if (limits.max_stress < loading.peak.value_or(0))
      warn(fmt::format("max-stress is below the loading's own peak, {:.5g}",
                       loading.peak.value_or(0)));
    return limits;
  }
  limits.max_stress = stress_scale * loading.peak.value_or(life::largest_range(loading.levels));
  if (limits.max_stress <= 0)
    reject("max-stress", limits.max_stress,
           "the history never reaches tension; give the peak with its dead load");
  warn(
      fmt::format("no max-stress is given, so yield and toughness are checked at the {}, without "
                  "dead load{}",
                  !loading.peak     ? "largest range"
                  : loading.residue ? "history's peak"
                                    : "spectrum's peak",
                  failure.tensile_strength ? "" : " or residual stress"));
  return limits;
}

JointRequest LifeProblem::joint_request() const {
  return {request.joint.value_or(mesh::Joint()), request.options, request.units};
}

std::vector<std::optional<mesh::Joint>> LifeProblem::cracked_joints(const Trial& trial) const {
  if (!request.joint) return {std::nullopt};
  mesh::Joint joint = *request.joint;
  joint.penetration_percent = trial.penetration.value_or(joint.penetration_percent);
  mesh::Joint root = joint;
  if (trial.supports == Supports::freed) {
    joint.back_face = mesh::BackFace::free;
    if (mesh::is_cruciform(joint)) joint.toe_cracks = mesh::ToeCracks::one;
  }
  if (!request.root_too || root.penetration_percent >= 100) return {joint};
  root.crack = mesh::CrackType::root;
  root.crack_angle = 0;
  root.toe_cracks = mesh::ToeCracks::all;
  return {joint, root};
}

Outcome LifeProblem::evaluate(KModel model, const Trial& trial) const {
  allow_interrupt();
  std::vector<life::Level> levels = request.loading.levels;
  for (life::Level& level : levels) level.range *= trial.stress_scale;
  const Conditions conditions{{result.law, levels},
                              life::largest_range(levels),
                              limits(trial.stress_scale),
                              request.failure.tensile_strength
                                  ? std::optional(Strength(request.failure, joint_request()))
                                  : std::nullopt};
  std::vector<Outcome> outcomes;
  for (const auto& joint : cracked_joints(trial)) {
    try {
      outcomes.push_back(grow_site(request, make_site(*this, model, joint, trial), conditions));
    } catch (const sif::ShutCrack&) {
      // A one-sided gap, or a base that bends, can shut one crack while the other grows.
      if (!request.root_too) throw;
      outcomes.push_back(shut_crack(model, initial_depth(*this, joint, trial)));
    }
  }
  if (!request.root_too) return outcomes[0];
  return first_of(outcomes[0], outcomes.size() > 1 ? std::optional(outcomes[1]) : std::nullopt);
}

}  // namespace weldcrack::assessment

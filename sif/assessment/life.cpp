#include <fmt/format.h>

#include "sif/assessment/life_categories.hpp"
#include "sif/assessment/life_doubts.hpp"
#include "sif/assessment/life_inverse.hpp"
#include "sif/assessment/strength.hpp"
#include "sif/life/plausibility.hpp"

namespace weldcrack::assessment {
namespace {

struct Answer {
  Outcome outcome;
  Trial trial;
};

Answer answer(const LifeProblem& problem, KModel model) {
  const std::optional<Inverse>& inverse = problem.request.solve_for;
  const Solution solution = inverse ? solve_inverse(problem, model, *inverse) : Solution{};
  Outcome outcome = problem.evaluate(model, solution.trial);
  if (inverse) outcome.solution = solution.value;
  add_doubts(problem, model, solution.trial, outcome);
  add_new(problem.result.notes, outcome.notes);
  return {std::move(outcome), solution.trial};
}

/// The computed K's answer, with every model that applies listed in the result.
Answer side_by_side(const LifeProblem& problem) {
  LifeResult& result = problem.result;
  Answer computed;
  for (const auto& [model, name] : choices<KModel>) {
    const bool no_table = !problem.request.k_table || problem.request.root_too;
    if (model == KModel::all || (model == KModel::table && no_table)) continue;
    if (model == KModel::surface && !problem.request.flaw.pitch) continue;
    try {
      Answer next = answer(problem, model);
      result.models.push_back(next.outcome);
      for (const std::string& warning : std::exchange(next.outcome.warnings, {}))
        problem.warn(warning.find("k-model") != std::string::npos
                         ? warning
                         : fmt::format("{}: {}", name, warning));
      if (model == KModel::fe) computed = std::move(next);
    } catch (const InputError& error) {
      // A fault in the computed K is a fault in the case.
      if (model == KModel::fe) throw;
      result.not_applicable.push_back({model, error.what()});
    }
  }
  return computed;
}

std::vector<life::Level> sn_line(const LifeProblem& problem, KModel model, Trial trial) {
  const double range = life::equivalent_range(problem.request.loading.levels, problem.exponent());
  std::vector<life::Level> line;
  constexpr int steps = 60;
  for (int i = 0; i <= steps; ++i) {
    const double wanted = problem.request.units.ksi() * std::pow(80.0, 1.0 * i / steps);
    trial.stress_scale = wanted / range;
    const double cycles = problem.evaluate(model, trial).life();
    if (cycles > 0 && std::isfinite(cycles)) line.push_back({wanted, cycles});
  }
  return line;
}

LoadingSummary summary_of(const std::vector<life::Level>& levels, double scale, double exponent) {
  constexpr size_t most_listed = 64;
  const double largest = life::largest_range(levels);
  std::vector<life::Level> listed = levels;
  if (levels.size() > most_listed) {
    listed.assign(most_listed, {0, 0});
    for (const life::Level& level : levels) {
      if (level.count == 0) continue;
      life::Level& group = listed[std::min(
          most_listed - 1, static_cast<size_t>(level.range / (largest / most_listed)))];
      group.count += level.count;
      group.range += (level.range - group.range) * level.count / group.count;
    }
  }
  std::erase_if(listed, [](const life::Level& level) { return level.count == 0; });
  for (life::Level& level : listed) level.range *= scale;
  return {life::total_count(levels), scale * largest,
          scale * life::equivalent_range(levels, exponent), listed};
}

Messages notes_on(const LifeProblem& problem) {
  const LifeRequest& request = problem.request;
  const LifeResult& result = problem.result;
  Messages notes;
  const auto is_surface = [](const CrackLife& crack) {
    return crack.shape != life::Front::straight && crack.k_model != KModel::surface;
  };
  if (result.models.empty() ? is_surface(result.toe.value_or(CrackLife(result)))
                            : std::ranges::any_of(result.models, is_surface)) {
    notes.emplace_back(
        "A surface crack's K is a two-dimensional result times a shape correction. It is one crack "
        "alone: cracks that join along a toe grow faster. k-model = surface solves both in three "
        "dimensions.");
  }
  if (request.loading.residue) {
    notes.push_back(fmt::format("The history is counted by rainflow (ASTM E1049); {}.",
                                request.loading.residue == life::Residue::half
                                    ? "its residue counts as half cycles"
                                    : "it repeats, so its residue closes into whole cycles"));
  }
  if (!request.failure.yield_stress && !toughness_of(request.failure, problem.joint_request())) {
    notes.emplace_back(
        "Neither yield nor fracture is checked: give yield-stress or toughness, with max-stress, "
        "to end growth by them.");
  }
  add_new(notes, result.notes);
  return notes;
}

}  // namespace

LifeResult fatigue_life(const LifeRequest& request) {
  LifeResult result;
  const LifeProblem problem(request, result);
  const KModel model = result.used.k_model;
  const auto [outcome, trial] =
      model == KModel::all ? side_by_side(problem) : answer(problem, model);
  static_cast<ModelLife&>(result) = outcome;
  add_new(result.warnings, outcome.warnings);
  result.loading =
      summary_of(problem.request.loading.levels, trial.stress_scale, problem.exponent());
  if (request.solve_for && request.solve_for->unknown == Unknown::stress_range)
    life::check_stress("stress-range", result.solution.value_or(0), request.units, result.warnings);
  if (trial.initial_depth) result.used.flaw.initial_depth = trial.initial_depth;
  result.notes = notes_on(problem);
  result.categories = categories_of(problem, trial.stress_scale);
  if (request.with_sn_line) result.sn_line = sn_line(problem, result.k_model, trial);
  return result;
}

}  // namespace weldcrack::assessment

#include "sif/assessment/life_doubts.hpp"

#include <fmt/format.h>

#include "mesh/joint_traits.hpp"
#include "sif/life/plausibility.hpp"

namespace weldcrack::assessment {
namespace {

using Doubt = std::optional<std::string>;

/// A life that is longer than another by more than this, or 8% in K, is well above it.
constexpr double well_above = 1.25;

std::string times(double ratio) { return fmt::format("{:.{}f}", ratio, ratio < 10 ? 1 : 0); }

Doubt of_unit(const LifeProblem& problem, const Trial& trial, const Outcome& outcome) {
  if (trial.stress_scale != 1) return std::nullopt;
  const double range = life::largest_range(problem.request.loading.levels);
  const bool assumed = problem.request.loading.from && problem.request.loading.from->unit_assumed;
  const std::string given =
      fmt::format("the largest range, {:.4g} {}", range, problem.request.units.stress_unit());
  const std::string likely = life::likely_unit_of_small_range(range, problem.request.units);
  if (std::isfinite(outcome.life())) {
    if (range > 2 * problem.request.units.mpa()) return std::nullopt;
    return fmt::format("{}, is too small to matter to a weld; {}", given, likely);
  }
  const double share = outcome.growth.back().delta_k / problem.result.law.threshold;
  if (!(share < 0.5) && !assumed) return std::nullopt;
  return fmt::format(
      "the crack stops because {}, gives a ΔK of only {:.2g}% of the threshold; check the units{}: "
      "{}",
      given, 100 * share, assumed ? ", which the file does not state" : "", likely);
}

Doubt of_one_cycle(const LifeProblem& problem) {
  const Loading& loading = problem.request.loading;
  const auto share = life::share_of_largest_cycle(loading.levels, problem.exponent());
  if (!share || *share <= 0.5) return std::nullopt;
  return fmt::format(
      "one cycle, of {:.5g} {}, does {:.0f}% of the damage; check that it is real, and that it "
      "comes once in every block",
      life::largest_range(loading.levels), problem.request.units.stress_unit(), 100 * *share);
}

/// Solving the freed joint costs more than the life itself, so a formula screens for the need.
Doubt of_supports(const LifeProblem& problem, KModel model, Trial trial, Outcome& outcome) {
  constexpr double worth_solving = 1.6;
  const auto& joint = problem.request.joint;
  if (!joint || mesh::can_bend(*joint) || joint->section || model == KModel::table)
    return std::nullopt;
  // The formula changes only a straight front at a toe or an edge.
  const life::Front front = outcome.toe ? outcome.toe->shape : outcome.shape;
  if (front != life::Front::straight || joint->crack == mesh::CrackType::root) return std::nullopt;
  Trial freed = trial;
  freed.supports = Supports::freed_by_formula;
  const double estimate = outcome.life() / problem.evaluate(model, freed).life();
  if (!(estimate > well_above)) return std::nullopt;
  const bool symmetric = mesh::models_half_thickness(*joint);
  const char* const cause = symmetric ? "four equal cracks keep" : "the held back face keeps";
  const char* const release = symmetric ? "toe-cracks = one" : "back-face = free";
  if (estimate > worth_solving) {
    freed.supports = Supports::freed;
    trial.within_known = freed.within_known = true;
    try {
      const double held = problem.evaluate(KModel::fe, trial).life();
      const double free = problem.evaluate(KModel::fe, freed).life();
      if (held / free > well_above) {
        return fmt::format(
            "the supports matter: {} the plate from bending. With {}, k-model = fe gives {:.0f} "
            "cycles{}. "
            "So a straight front is not the most severe here, and a long surface crack may fail "
            "sooner too",
            cause, release, free, std::isinf(held) ? "" : fmt::format(", not {:.0f}", held));
      }
    } catch (const std::exception& error) {
      return fmt::format(
          "the supports may matter: {} the plate from bending, and {} cannot be checked ({})",
          cause, release, error.what());
    }
  }
  outcome.notes.push_back(
      fmt::format("The supports may lengthen this life, since {} the plate from bending. A "
                  "straight front is then not the most severe: try {}, and a long surface crack.",
                  cause, release));
  return std::nullopt;
}

Doubt of_model(const LifeProblem& problem, KModel model, Trial trial, const Outcome& outcome) {
  if (model == KModel::fe || model == KModel::surface || model == KModel::table)
    return std::nullopt;
  trial.within_known = true;
  try {
    const Outcome computed = problem.evaluate(KModel::fe, trial);
    const double ratio = outcome.life() / computed.life();
    if (!(ratio > well_above)) return std::nullopt;
    return fmt::format(
        "k-model = {} is on the unsafe side: {} the {:.0f} cycles of the computed K (k-model = fe, "
        "shape = {})",
        name_of(model),
        std::isinf(outcome.life()) ? "its crack stops, against"
        : std::isinf(ratio)        ? "its crack lasts, against"
                                   : "its life is " + times(ratio) + " times",
        computed.life(), name_of(computed.shape));
  } catch (const std::exception& error) {
    return fmt::format(
        "k-model = {} may be on the unsafe side, and the computed K cannot check it here ({})",
        name_of(model), error.what());
  }
}

}  // namespace

void add_doubts(const LifeProblem& problem, KModel model, const Trial& trial, Outcome& outcome) {
  for (const Doubt& doubt :
       {of_unit(problem, trial, outcome), of_one_cycle(problem),
        of_supports(problem, model, trial, outcome), of_model(problem, model, trial, outcome)}) {
    if (doubt) outcome.warnings.push_back(*doubt);
  }
}

}  // namespace weldcrack::assessment

#include "apps/commands/life_doubts.hpp"

#include <fmt/format.h>

#include "mesh/joint_traits.hpp"
#include "sif/life/plausibility.hpp"

namespace weldcrack::apps {
namespace {

using Doubt = std::optional<std::string>;

/// A life that is longer than another by more than this, or 8% in K, is well above it.
constexpr double well_above = 1.25;

std::string times(double ratio) { return fmt::format("{:.{}f}", ratio, ratio < 10 ? 1 : 0); }

Doubt of_unit(const LifeProblem& problem, const Trial& trial, const Outcome& outcome,
              const Units& units) {
  if (trial.stress_scale != 1) return std::nullopt;
  const double range = life::largest_range(problem.loading().levels);
  const bool assumed = problem.loading().reading.read.unit_assumed();
  const std::string given =
      fmt::format("the largest range, {:.4g} {}", range, units.label(Dimension::stress));
  const std::string likely = life::likely_unit_of_small_range(range, units.mpa());
  if (std::isfinite(outcome.cycles)) {
    if (range > 2 * units.mpa()) return std::nullopt;
    return fmt::format("{}, is too small to matter to a weld; {}", given, likely);
  }
  const double share =
      number_in(outcome.fields.at("growth").back(), "delta_K") / problem.law().threshold;
  if (!(share < 0.5) && !assumed) return std::nullopt;
  return fmt::format(
      "the crack stops because {}, gives a ΔK of only {:.2g}% of the threshold; check the units{}: "
      "{}",
      given, 100 * share, assumed ? ", which the file does not state" : "", likely);
}

Doubt of_one_cycle(const LifeProblem& problem, const Units& units) {
  const LifeLoading& loading = problem.loading();
  const auto share = life::share_of_largest_cycle(loading.levels, problem.law().stages.back().m);
  if (!share || *share <= 0.5) return std::nullopt;
  return fmt::format(
      "one cycle, of {:.5g} {}, does {:.0f}% of the damage; check that it is real, and that it "
      "comes once in every block",
      life::largest_range(loading.levels), units.label(Dimension::stress), 100 * *share);
}

/// Solving the freed joint costs more than the life itself, so a formula screens for the need.
Doubt of_supports(const LifeProblem& problem, const std::string& model, Trial trial,
                  Outcome& outcome) {
  constexpr double worth_solving = 1.6;
  const auto& joint = problem.joint();
  if (!joint || mesh::can_bend(*joint) || model == "table") return std::nullopt;
  Trial freed = trial;
  freed.supports = Supports::freed_by_formula;
  const double estimate = outcome.cycles / problem.evaluate(model, freed).cycles;
  if (!(estimate > well_above)) return std::nullopt;
  const bool symmetric = mesh::models_half_thickness(*joint);
  const char* const cause = symmetric ? "four equal cracks keep" : "the held back face keeps";
  const char* const release = symmetric ? "toe-cracks = one" : "back-face = free";
  if (estimate > worth_solving) {
    freed.supports = Supports::freed;
    trial.within_known = freed.within_known = true;
    try {
      const double held = problem.evaluate("fe", trial).cycles;
      const double free = problem.evaluate("fe", freed).cycles;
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

Doubt of_model(const LifeProblem& problem, const std::string& model, Trial trial,
               const Outcome& outcome) {
  if (model == "fe" || model == "table") return std::nullopt;
  trial.within_known = true;
  try {
    const Outcome computed = problem.evaluate("fe", trial);
    const double ratio = outcome.cycles / computed.cycles;
    if (!(ratio > well_above)) return std::nullopt;
    return fmt::format(
        "k-model = {} is on the unsafe side: {} the {:.0f} cycles of the computed K (k-model = fe, "
        "shape = {})",
        model,
        std::isinf(outcome.cycles) ? "its crack stops, against"
        : std::isinf(ratio)        ? "its crack lasts, against"
                                   : "its life is " + times(ratio) + " times",
        computed.cycles, computed.fields.at("shape").get<std::string>());
  } catch (const std::exception& error) {
    return fmt::format(
        "k-model = {} may be on the unsafe side, and the computed K cannot check it here ({})",
        model, error.what());
  }
}

}  // namespace

void add_doubts(const LifeProblem& problem, const std::string& model, const Trial& trial,
                const Units& units, Outcome& outcome) {
  for (const Doubt& doubt :
       {of_unit(problem, trial, outcome, units), of_one_cycle(problem, units),
        of_supports(problem, model, trial, outcome), of_model(problem, model, trial, outcome)}) {
    if (doubt) outcome.warnings.push_back(*doubt);
  }
}

}  // namespace weldcrack::apps

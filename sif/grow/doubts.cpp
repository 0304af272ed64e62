#include <fmt/format.h>

#include "sif/grow/grow.hpp"
#include "sif/life/unit_slips.hpp"
#include "sif/plan/alternatives.hpp"
#include "sif/solves/store.hpp"

namespace weldcrack::assessment {
namespace {

using Doubt = std::optional<std::string>;

/// A life that is longer than another by more than this, or 8% in K, is well above it.
constexpr double well_above = 1.25;

Doubt of_unit(const Plan& plan, const Trial& trial, const Outcome& outcome) {
  if (trial.stress_scale != 1) return std::nullopt;
  const double range = life::largest_range(plan.request().loading.levels);
  const bool assumed = plan.request().loading.from.value_or(Provenance()).unit_assumed;
  const std::string given =
      fmt::format("the largest range, {:.4g} {}", range, plan.request().units.stress_unit());
  const std::string likely = life::likely_unit_of_small_range(range, plan.request().units);
  if (std::isfinite(outcome.life())) {
    if (range > 2 * plan.request().units.mpa()) return std::nullopt;
    return fmt::format("{}, is too small to matter to a weld; {}", given, likely);
  }
  const double share = outcome.growth.back().delta_k / plan.law.threshold;
  if (!(share < 0.5) && !assumed) return std::nullopt;
  return fmt::format(
      "the crack stops because {}, gives a ΔK of only {:.2g}% of the threshold; check the units{}: "
      "{}",
      given, 100 * share, assumed ? ", which the file does not state" : "", likely);
}

Doubt of_one_cycle(const Plan& plan) {
  const Loading& loading = plan.request().loading;
  const auto share = life::share_of_largest_cycle(loading.levels, plan.law.stages.back().m);
  if (!share || *share <= 0.5) return std::nullopt;
  return fmt::format(
      "one cycle, of {:.5g} {}, does {:.0f}% of the damage; check that it is real, and that it "
      "comes once in every block",
      life::largest_range(loading.levels), plan.request().units.stress_unit(), 100 * *share);
}

Doubt of_peak(const LifeRequest& request, const Trial& trial) {
  if (!request.failure.max_stress) return std::nullopt;
  const double given = *request.failure.max_stress;
  const double peak = trial.stress_scale * request.loading.peak.value_or(0);
  if (given < peak) return fmt::format("max-stress is below the loading's own peak, {:.5g}", peak);
  const double range = trial.stress_scale * life::largest_range(request.loading.levels);
  if (given >= range / 2) return std::nullopt;
  return fmt::format(
      "max-stress = {0:.4g} {1} is far below the largest range, {2:.4g} {1}, so that cycle would "
      "be "
      "mostly in compression; give the peak stress with its dead load, and check the units",
      given, request.units.stress_unit(), range);
}

/// Warns if the error in a free path could change this life. `planned` is the crack's own request.
Doubt of_free_path(const LifeRequest& planned, const Trial& trial, const CrackLife& crack) {
  if (!crack.crack_path) return std::nullopt;
  const mesh::Joint joint = joint_in(planned, trial).joint;
  const auto error = shared_path_error(joint, planned.options);
  if (error->has_doubtful_end()) return sif::PathError::doubt_of_end;
  // Each stretch counts by the cycles that are spent on it.
  double weighted = 0;
  for (size_t i = 1; i < crack.growth.size(); ++i)
    weighted += error->at(crack.growth[i].a / joint.thickness) *
                (crack.growth[i].cycles - crack.growth[i - 1].cycles);
  const double mean = weighted / crack.growth.back().cycles;
  if (!(mean > 0.01)) return std::nullopt;
  return fmt::format(
      "the free path is unstable, and may put K out by {:.0f}% over this life; try accuracy = fine",
      100 * mean);
}

/// The life of a request that serves only for comparison.
Outcome yardstick_life(const LifeRequest& request) {
  return grow(resolve(request), {.within_known = true});
}

Doubt of_model(const LifeRequest& request, const Outcome& outcome) {
  const KModel model = outcome.k_model;
  if (model == KModel::fe || model == KModel::surface || model == KModel::table)
    return std::nullopt;
  try {
    const Outcome computed = yardstick_life(with_own_k(request));
    const double ratio = outcome.life() / computed.life();
    if (!(ratio > well_above)) return std::nullopt;
    return fmt::format(
        "k-model = {} is on the unsafe side: {} the {:.0f} cycles of the computed K (k-model = fe, "
        "shape = {})",
        name_of(model),
        std::isinf(outcome.life()) ? "its crack stops, against"
        : std::isinf(ratio)        ? "its crack lasts, against"
                            : fmt::format("its life is {:.{}f} times", ratio, ratio < 10 ? 1 : 0),
        computed.life(), name_of(computed.shape));
  } catch (const std::exception& error) {
    return fmt::format(
        "k-model = {} may be on the unsafe side, and the computed K cannot check it here ({})",
        name_of(model), error.what());
  }
}

/// The request with a trial's values in place of its inverse question.
LifeRequest as_tried(LifeRequest request, const Plan& plan, const Trial& trial) {
  request.solve_for.reset();
  request.loading = plan.request().loading;
  for (life::Level& level : request.loading.levels) level.range *= trial.stress_scale;
  if (request.loading.peak) *request.loading.peak *= trial.stress_scale;
  if (trial.initial_depth) {
    request.flaw.initial_depth = trial.initial_depth;
    request.flaw.measured.height.reset();
    if (request.flaw.measured.through) request.flaw.measured.length = 2 * *trial.initial_depth;
  }
  if (request.joint && trial.penetration) request.joint->penetration_percent = *trial.penetration;
  return request;
}

}  // namespace

void add_doubts(const LifeRequest& given, const Plan& plan, const Trial& trial,
                bool with_alternatives, Outcome& outcome) {
  const LifeRequest request = as_tried(given, plan, trial);
  for (const Doubt& doubt :
       {of_unit(plan, trial, outcome), of_one_cycle(plan), of_peak(plan.request(), trial),
        of_model(request, outcome),
        of_free_path(plan.request(), trial, outcome.toe.value_or(CrackLife(outcome))),
        of_free_path(plan.cracks.back(), trial, outcome.root.value_or(CrackLife()))}) {
    if (doubt) add_new(outcome.warnings, {*doubt});
  }
  if (!with_alternatives) return;
  const auto figure = [](const LifeRequest& other) {
    const Outcome grown = yardstick_life(other);
    return Figure{
        grown.life(),
        fmt::format("k-model = {} gives {}", name_of(grown.k_model),
                    grown.cycles ? fmt::format("{:.0f} cycles", grown.life()) : "no failure")};
  };
  const auto turns = [](double own, double other) { return own > well_above * other; };
  const auto is_worth_freeing = [&](const char* release) {
    constexpr double worth_solving = 1.6;
    Trial freed = trial;
    freed.as_if_free = true;
    const double estimate = grow(plan, freed).life();
    if (outcome.life() > worth_solving * estimate) return true;
    if (outcome.life() > well_above * estimate)
      outcome.notes.push_back(fmt::format(
          "The supports may lengthen this life, since they keep the plate from bending. With {}, "
          "Tada's strips put it at about {:.2g} cycles; a long surface crack may fail sooner too.",
          release, estimate));
    return false;
  };
  weigh_alternatives(request, plan,
                     {"the life", "the life is shorter", {}, figure, turns, is_worth_freeing},
                     outcome.warnings, outcome.notes);
}

}  // namespace weldcrack::assessment

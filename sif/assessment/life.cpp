#include <fmt/format.h>

#include "sif/grow/grow.hpp"
#include "sif/life/unit_slips.hpp"

namespace weldcrack::assessment {
namespace {

struct Answer {
  Outcome outcome;
  Trial trial;
};

Answer answer(const LifeRequest& given, const Plan& plan, bool with_alternatives) {
  const Solution solution = solve_inverse(plan);
  Outcome outcome = grow(plan, solution.trial);
  outcome.solution = solution.value;
  add_new(outcome.warnings, solution.warnings);
  add_doubts(given, plan, solution.trial, with_alternatives, outcome);
  return {std::move(outcome), solution.trial};
}

/// Notes the values that an answer used, unless an earlier one has settled them.
void note_used(const Plan& plan, const Answer& found, LifeResult::Used& used) {
  const LifeRequest& request = plan.request();
  const Outcome& outcome = found.outcome;
  const auto note = [](auto& kept, const auto& value) {
    if (!kept) kept = value;
  };
  note(used.flaw.shape, request.flaw.shape);
  for (const auto size : {&Flaw::aspect, &Flaw::width, &Flaw::pitch})
    note(used.flaw.*size, request.flaw.*size);
  if (!used.flaw.measured.is_given() || request.flaw.measured.length)
    used.flaw.measured = request.flaw.measured;
  if (!request.flaw.measured.through && (request.flaw.initial_depth || !found.trial.penetration))
    note(used.flaw.initial_depth, starting_depth(request, found.trial));
  if (!request.girder && request.breakthrough == Breakthrough::stop)
    note(used.flaw.final_depth, request.flaw.final_depth.value_or(outcome.asked_depth));
  note(used.scf.value, outcome.used_scf.value);
  note(used.scf.depth, outcome.used_scf.depth);
  if (request.k_model == KModel::table && request.k_table && request.k_table->needs_stress)
    note(used.table_stress, request.k_table->stress.value_or(1));
}

/// Lists every model that applies beside the computed K, whose outcome is given.
void add_models(const LifeRequest& given, const Outcome& computed, LifeResult& result) {
  const auto list = [&](const Outcome& outcome, std::string_view name) {
    result.models.push_back(outcome);
    add_new(result.notes, outcome.notes);
    for (const std::string& warning : outcome.warnings) {
      const bool names_model = warning.find("k-model") != std::string::npos;
      add_new(result.warnings, {warning}, names_model ? "" : fmt::format("{}: ", name));
    }
  };
  for (const auto& [model, name] : choices<KModel>) {
    if (model == KModel::fe) list(computed, name);
    if (model == KModel::fe || model == KModel::all) continue;
    if (model == KModel::table && (!given.k_table || given.root_too)) continue;
    if (model == KModel::surface && !given.flaw.pitch && !given.basis &&
        !given.flaw.measured.length)
      continue;
    try {
      LifeRequest request = given;
      request.k_model = model;
      const Plan plan = resolve(request);
      const Answer found = answer(request, plan, false);
      list(found.outcome, name);
      note_used(plan, found, result.used);
      add_new(result.warnings, plan.warnings);
    } catch (const InputError& error) {
      result.not_applicable.push_back({model, error.what()});
    }
  }
}

std::vector<life::Level> sn_line(const Plan& plan, Trial trial) {
  const LifeRequest& request = plan.request();
  const double range = life::equivalent_range(cycles_of(request.loading), plan.law.stages.back().m);
  std::vector<life::Level> line;
  constexpr int steps = 60;
  for (int i = 0; i <= steps; ++i) {
    const double wanted = request.units.ksi() * std::pow(80.0, 1.0 * i / steps);
    trial.stress_scale = wanted / range;
    const double cycles = grow(plan, trial).life();
    if (cycles > 0 && std::isfinite(cycles)) line.push_back({wanted, cycles});
  }
  return line;
}

LoadingSummary summary_of(const Loading& loading, double scale, double exponent) {
  constexpr size_t most_listed = 64;
  const std::vector<life::Level> levels = cycles_of(loading);
  const double largest = life::largest_range(loading.levels);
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

Messages notes_on(const LifeRequest& request, const LifeResult& result) {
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
  add_new(notes, result.notes);
  return notes;
}

}  // namespace

LifeResult fatigue_life(const LifeRequest& request) {
  const Plan plan = resolve(request);
  const LifeRequest& planned = plan.request();
  const Answer found = answer(request, plan, true);
  const Trial& trial = found.trial;
  LifeResult result;
  static_cast<ModelLife&>(result) = found.outcome;
  result.law = plan.law;
  result.basis = plan.basis;
  result.cycles_per_year = plan.cycles_per_year;
  result.warnings = plan.warnings;
  result.notes = plan.notes;
  add_new(result.notes, found.outcome.notes);

  LifeResult::Used& used = result.used;
  used.k_model = request.k_model.value_or(planned.k_model.value_or(KModel::fe));
  used.max_stress = planned.failure.max_stress;
  if (const auto* named = std::get_if<life::NamedLaw>(&planned.law)) used.law = *named;
  used.joint = planned.joint;
  if (used.joint && trial.penetration) used.joint->penetration_percent = *trial.penetration;
  note_used(plan, found, used);
  if (used.k_model == KModel::all) {
    add_models(request, found.outcome, result);
  } else {
    add_new(result.warnings, found.outcome.warnings);
  }

  result.loading = summary_of(planned.loading, trial.stress_scale, plan.law.stages.back().m);
  if (seeks(request, Unknown::stress_range))
    life::check_stress("stress-range", result.solution.value_or(0), request.units, result.warnings);
  result.notes = notes_on(request, result);
  result.line = line_of({planned.failure, joint_request(planned), 1});
  result.categories = categories_of(plan, trial, result);
  if (request.with_sn_line) result.sn_line = sn_line(plan, trial);
  return result;
}

}  // namespace weldcrack::assessment

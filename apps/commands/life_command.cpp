#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/commands/life_doubts.hpp"
#include "apps/commands/life_inverse.hpp"
#include "apps/commands/toe_models.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::apps {
namespace {

struct Answer {
  Outcome outcome;
  Trial trial;
};

Answer answer(const LifeProblem& problem, const std::string& model, Case& input) {
  const Solution solution =
      input.has("solve-for") ? solve_inverse(problem, model, input) : Solution{};
  Outcome outcome = problem.evaluate(model, solution.trial);
  if (input.has("solve-for")) outcome.fields["solution"] = solution.value;
  add_doubts(problem, model, solution.trial, input.units(), outcome);
  for (const std::string& note : outcome.notes) input.note(note);
  return {std::move(outcome), solution.trial};
}

/// The first model that applies, with all of them listed in its fields.
Answer side_by_side(const LifeProblem& problem, Case& input) {
  std::optional<Answer> first;
  Json models = Json::array();
  Json passed_over = Json::array();
  for (const std::string& model : require_key("k-model").choices) {
    if (model == "all" ||
        (model == "table" && (!input.has("k-table") || problem.has_both_cracks())))
      continue;
    try {
      Answer next = answer(problem, model, input);
      models.push_back(next.outcome.fields);
      for (const std::string& warning : next.outcome.warnings) {
        input.warn(warning.find("k-model") != std::string::npos
                       ? warning
                       : fmt::format("{}: {}", model, warning));
      }
      next.outcome.warnings.clear();
      if (!first) first = std::move(next);
    } catch (const InputError& error) {
      // The computed K comes first, and a fault there is a fault in the case.
      if (!first) throw;
      passed_over.push_back({{"k_model", model}, {"reason", error.what()}});
    }
  }
  Answer result = first.value_or(Answer{});
  result.outcome.fields.update({{"models", models}, {"not_applicable", passed_over}});
  return result;
}

Json sn_line(const LifeProblem& problem, const std::string& model, Trial trial,
             const Units& units) {
  const double range =
      life::equivalent_range(problem.loading().levels, problem.law().stages.back().m);
  Json line = Json::array();
  constexpr int steps = 60;
  for (int i = 0; i <= steps; ++i) {
    const double wanted = units.ksi() * std::pow(80.0, 1.0 * i / steps);
    trial.stress_scale = wanted / range;
    const double cycles = problem.evaluate(model, trial).cycles;
    if (cycles > 0 && std::isfinite(cycles))
      line.push_back({{"range", wanted}, {"cycles", cycles}});
  }
  return line;
}

Json notes_on(const Json& fields, Case& input) {
  Json notes = Json::array();
  const Json models = fields.value("models", fields.value("cracks", Json::array({fields})));
  if (std::any_of(models.begin(), models.end(),
                  [](const Json& m) { return m.at("shape") != "straight"; })) {
    notes.push_back(
        "A surface crack's K is a two-dimensional result times a shape correction. It is one crack "
        "alone: cracks that join along a toe grow faster.");
  }
  if (input.has("history")) {
    notes.push_back(
        input.word("residue") == "half"
            ? "The history is counted by rainflow (ASTM E1049); its residue counts as half cycles."
            : "The history is counted by rainflow (ASTM E1049); it repeats, so its residue closes "
              "into whole cycles.");
  }
  if (!input.has("yield-stress") && !input.has("toughness")) {
    notes.push_back(
        "Neither yield nor fracture is checked: give yield-stress or toughness, with max-stress, "
        "to end growth by them.");
  }
  return notes;
}

}  // namespace

Json run_life(Case& input, bool with_sn_line) {
  const LifeProblem problem(input);
  const std::string model = input.word("k-model", input.has("k-table") ? "table" : "fe");
  Answer result = model == "all" ? side_by_side(problem, input) : answer(problem, model, input);
  input.warn(result.outcome.warnings);

  Json fields = std::move(result.outcome.fields);
  fields["law"] = law_result(problem.law(), input.units());
  fields["loading"] =
      loading_result(problem.loading(), result.trial.stress_scale, problem.law().stages.back().m);
  if (input.has("history") || input.has("spectrum")) {
    fields["blocks"] = number_in(fields, "cycles") / life::total_count(problem.loading().levels);
  } else if (input.has("solve-for") && input.word("solve-for") == "stress-range") {
    input.record("stress-range", fields.at("solution"));
  }
  if (input.has("solve-for") && input.word("solve-for") == "stress-range")
    input.check_stress("stress-range", fields.at("solution"));
  if (result.trial.initial_depth) input.record("initial-depth", *result.trial.initial_depth);
  if (result.trial.penetration) input.record("penetration-percent", *result.trial.penetration);
  fields["notes"] = notes_on(fields, input);
  if (with_sn_line)
    fields["sn_line"] = sn_line(problem, fields.at("k_model"), result.trial, input.units());
  return input.result(fields);
}

}  // namespace weldcrack::apps

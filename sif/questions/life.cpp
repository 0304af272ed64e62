#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "sif/plane/options.hpp"
#include "sif/questions/answers.hpp"

namespace weldcrack::assessment {
namespace {

/// The request's values that had an effect at a site with its own flaw.
LifeResult::Used used_at(const Study& study, const Site& site, const Outcome& outcome) {
  LifeResult::Used used{site.k_model, site.sizes,     outcome.used_scf, study.failure.max_stress,
                        {},           study.named_law};
  Flaw& flaw = used.flaw;
  const bool is_sought_gap =
      site.place.flaw == FlawOrigin::gap && study.seeks(Unknown::penetration_percent);
  if (site.place.is_through || is_sought_gap) flaw.initial_depth.reset();
  // Each place has a final depth of its own, for which no one value of the key stands.
  const bool has_one_place = std::ranges::all_of(study.sites, [&](const Site& other) {
    return !other.decides || !other.is_asked || other.place.crack == site.place.crack;
  });
  const bool goes_past_wall = site.has_ends() && outcome.crack_path;
  if (!flaw.final_depth && has_one_place && !goes_past_wall && !study.girder &&
      site.breakthrough == Breakthrough::stop)
    flaw.final_depth = outcome.asked_depth;
  if (site.k_model == KModel::table && study.k_table && study.k_table->needs_stress)
    used.table_stress = study.k_table->stress.value_or(1);
  return used;
}

/// Adds the values that another model used, unless an earlier one has settled them.
void add_used(const LifeResult::Used& more, LifeResult::Used& used) {
  const auto add = [](auto& kept, const auto& value) {
    if (!kept) kept = value;
  };
  for (const auto size : {&Flaw::aspect, &Flaw::width, &Flaw::pitch})
    add(used.flaw.*size, more.flaw.*size);
  add(used.flaw.measured.length, more.flaw.measured.length);
  add(used.scf.value, more.scf.value);
  add(used.scf.depth, more.scf.depth);
  add(used.table_stress, more.table_stress);
}

/// Lists every model that applies, beside the computed K that the result holds.
void add_models(const LifeRequest& given, LifeResult& result) {
  result.used.k_model = KModel::all;
  const ModelLife computed = result;
  const Messages common = result.warnings;
  for (const auto& [model, name] : choices<KModel>) {
    if (model == KModel::fe) result.models.push_back(computed);
    if (model == KModel::fe || model == KModel::all) continue;
    if (model == KModel::table && !given.k_table) continue;
    if (model == KModel::formula && !given.k_formula) continue;
    if (model == KModel::surface && !given.flaw.pitch && !given.basis &&
        !given.flaw.measured.length)
      continue;
    try {
      LifeRequest request = given;
      request.k_model = model;
      const LifeResult life = life_of(resolve(request));
      result.models.push_back(life);
      result.models.back().k_model = model;
      add_used(life.used, result.used);
      add_new(result.notes, life.notes);
      for (const Message& warning : life.warnings) {
        if (std::ranges::count(common, warning) > 0) continue;
        add_new(result.warnings, {warning},
                warning.key == "k-model" ? "" : fmt::format("{}: ", name));
      }
    } catch (const InputError& error) {
      result.not_applicable.push_back({model, error.what()});
    }
  }
}

std::vector<life::Level> sn_line(const Study& study) {
  const double largest = life::largest_range(study.loading.levels);
  const double range =
      life::equivalent_range(cycles_of(study.loading), study.laws.acting().stages.back().m);
  std::vector<life::Level> line;
  constexpr int steps = 60;
  for (int i = 0; i <= steps; ++i) {
    const double wanted = study.units.ksi() * std::pow(80.0, 1.0 * i / steps);
    const double cycles =
        shortest_life(with_value(study, Unknown::stress_range, largest * wanted / range));
    if (cycles > 0 && std::isfinite(cycles)) line.push_back({wanted, cycles});
  }
  return line;
}

LoadingSummary summary_of(const Loading& loading, double exponent) {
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
  return {life::total_count(levels), largest, life::equivalent_range(levels, exponent), listed};
}

Messages notes_on(const Study& study, const Site& site) {
  Messages notes;
  if (site.has_ends() && site.k_model != KModel::surface) {
    say(notes, "k-model",
        "A surface crack's K is a two-dimensional result times a shape correction. It is one crack "
        "alone: cracks that join along a toe grow faster. k-model = surface solves both in three "
        "dimensions.");
  }
  if (study.loading.residue) {
    say(notes, "residue", "The history is counted by rainflow (ASTM E1049); {}.",
        study.loading.residue == life::Residue::half
            ? "its residue counts as half cycles"
            : "it repeats, so its residue closes into whole cycles");
  }
  return notes;
}

/// In bending, a lone crack runs far along the toe as its depth nears the neutral plane. Its life
/// then turns on where the plate's edges are, which has no bound.
void require_width(const Study& study, const Site& site, const Outcome& outcome) {
  constexpr double most_thicknesses = 10;
  if (!study.asks_for_width || study.girder || !site.decides || site.sizes.width ||
      site.sizes.pitch || sif::end_load(site.model.options).bending == 0)
    return;
  double length = 0;
  for (const GrowthRow& row : outcome.growth) length = std::max(length, 2 * row.c.value_or(0));
  if (length <= most_thicknesses * site.model.joint.thickness || outcome.cycles == 0) return;
  throw MissingKey(
      "width", fmt::format("in bending this crack grows {:.3g} {} long, so its life turns on the "
                           "plate's width. Give that, or width = unlimited",
                           length, study.units.length_unit()));
}

/// The result of a study whose values are all known.
LifeResult known_life(const Study& study) {
  const Conditions conditions = conditions_of(study);
  std::vector<Outcome> outcomes(study.sites.size());
  SiteFigures lives = ask_each_site(study, Figure::cycles,
                                    [&](const Site& site, size_t i) -> std::optional<double> {
                                      // A search may have fused the root.
                                      if (depth_of(site.flaw()) == 0) return std::nullopt;
                                      return (outcomes[i] = grow(study, site, conditions)).life();
                                    });
  const auto worst = [&](const auto& counts) {
    return worst_site(study, lives, [&](const Site& site) { return site.decides && counts(site); });
  };
  const std::optional<size_t> open =
      worst([&](const Site& site) { return !outcomes[&site - study.sites.data()].is_shut; });
  if (!open) throw sif::ShutCrack();
  for (size_t i = 0; i < outcomes.size(); ++i) require_width(study, study.sites[i], outcomes[i]);
  require_residual_stress(study, lives, [](const Study& other, const Site& site) {
    return grow(other, site, conditions_of(other)).life();
  });
  const size_t leader = leading_site(study, lives);
  const Site& site = study.sites[leader];
  Outcome& outcome = outcomes[leader];
  add_doubts(study, site, outcome);

  LifeResult result;
  static_cast<CrackLife&>(result) = outcome;
  result.places = ranked_places(study, lives);
  if (study.root_too) {
    const auto life_at = [&](mesh::CrackType crack) -> std::optional<CrackLife> {
      const auto found = worst([&](const Site& other) { return other.place.crack == crack; });
      return found ? std::optional(outcomes[*found]) : std::nullopt;
    };
    result.toe = life_at(study.sites[0].place.crack);
    result.root = life_at(mesh::CrackType::root);
    if (outcome.cycles) result.first = site.place.crack;
  }
  const size_t own = worst([](const Site& other) { return other.is_asked; }).value_or(0);
  result.used = used_at(study, study.sites[own], outcomes[own]);
  if (site.has_joint()) result.used.joint = site.shown_joint();
  result.law = study.laws.acting();
  if (!site.takes_threshold) result.law.threshold = 0;
  result.basis = site.basis;
  result.cycles_per_year = study.cycles_per_year;
  result.loading = summary_of(study.loading, result.law.stages.back().m);
  result.line = line_of({study.failure, site.has_plateau, site.model, 1});
  result.categories = categories_of(study, site, outcome);
  result.warnings = joined({study.warnings, site.warnings, outcome.warnings, lives.warnings});
  if (std::ranges::any_of(outcomes, &Outcome::is_shut)) {
    say(lives.notes, "crack",
        "The load closes the crack at a site that is listed without a failure, so it is not grown; "
        "with residual tension it still could be.");
  }
  result.notes =
      joined({notes_on(study, site), study.notes, site.notes, outcome.notes, lives.notes});
  return result;
}

}  // namespace

double shortest_life(const Study& study) {
  const Conditions conditions = conditions_of(study);
  const SiteFigures lives = ask_each_site(study, Figure::cycles, [&](const Site& site, size_t) {
    return site.decides ? std::optional(grow(study, site, conditions).life()) : std::nullopt;
  });
  return lives.values[leading_site(study, lives)].value_or(life::unlimited);
}

LifeResult life_of(const Study& asked, bool with_sn_line) {
  Messages warnings;
  Messages notes;
  std::optional<double> solution;
  Study study = asked;
  if (const std::optional<Inverse>& question = asked.solve_for) {
    solution = solve_inverse(asked, *question, notes);
    study = with_value(asked, question->unknown, *solution);
    if (question->unknown == Unknown::stress_range)
      check_stress("stress-range", *solution, asked.units, warnings);
  }
  LifeResult result = known_life(study);
  result.solution = solution;
  add_new(result.warnings, warnings);
  add_new(result.notes, notes);
  if (with_sn_line) result.sn_line = sn_line(study);
  return result;
}

LifeResult fatigue_life(const LifeRequest& request) {
  LifeResult result = life_of(resolve(request), request.with_sn_line);
  if (request.k_model == KModel::all) add_models(request, result);
  return result;
}

}  // namespace weldcrack::assessment

#include "sif/study/grow.hpp"

#include "core/require.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

void add_notes(const SolvedSite& solved, Outcome& outcome) {
  const Study& study = *solved.study;
  const Site& site = *solved.site;
  const bool is_buried = kind_of(solved.start) == FlawKind::buried;
  if (site.feels_edges) explain_edges(site, solved.room, outcome.notes);
  if (!site.has_ends()) return;
  explain_sizes(study, site, solved.room, outcome.warnings, outcome.notes);
  const auto is_at_surface = [](const GrowthRow& row) { return !row.ligament && !row.is_through; };
  if (std::ranges::any_of(outcome.growth, &GrowthRow::is_through) && !study.girder)
    outcome.notes.emplace_back("crack", note_on_through_crack);
  if (is_buried && study.environment != life::Environment::air)
    say(outcome.notes, "environment", "The flaw is dry while it is buried, and grows as in air.");

  if (std::ranges::none_of(outcome.growth, is_at_surface)) return;
  const life::KSource& source = solved.k->source;
  const bool reached =
      outcome.end == life::End::final_depth && is_at_surface(outcome.growth.back());
  if (!source.solid) {
    const double share = solved.final_depth / solved.section.thickness;
    if (site.sizes.final_depth || share >= 0.79 || !reached) return;
    say(outcome.notes, "final-depth",
        "The surface crack ends at {:.2f} of the thickness, as far as this model's K is known; "
        "final-depth takes it further.",
        share);
    return;
  }
  const double pitch = solved.shape.pitch;
  if (outcome.joined_depth) {
    const double a = *outcome.joined_depth;
    say(outcome.notes, "pitch", "At a = {:.4g} {}, and the front goes on as a straight one.", a,
        pitch == solved.room.width ? "the crack fills the width" : "the cracks join");
  } else if (std::isinf(pitch) && !is_buried) {
    say(outcome.notes, "pitch",
        "This is one crack alone. For a row of them, which join and grow faster, give pitch.");
  }
  if (!study.girder && reached && outcome.final_depth < solved.final_depth * (1 - 1e-6)) {
    say(outcome.notes, "final-depth",
        "K is known to a = {:.4g}, and no cycles are counted past it.", outcome.final_depth);
  }
}

/// A surface crack takes the site's free path only once its front is straight.
void add_free_path(const Site& site, Outcome& outcome) {
  if (site.has_ends() && !outcome.joined_depth) return;
  const std::optional<sif::CrackPath>& path = outcome.crack_path = free_path_of(site);
  if (!path) return;
  outcome.notes.push_back(sif::note_on(*path));
  if (const auto doubt = sif::doubt_of(*path)) outcome.warnings.emplace_back("path", *doubt);
  if (path->end == sif::PathEnd::hole || path->end == sif::PathEnd::gap)
    say(outcome.notes, "path",
        "No cycles are counted for a crack that starts again beyond that end.");
}

Outcome grown(const SolvedSite& solved, const Conditions& conditions) {
  Outcome outcome = grow_stages(solved, conditions);
  outcome.scf = solved.k->scf;
  outcome.used_scf = solved.k->used_scf;
  outcome.asked_depth = solved.final_depth;
  add_new(outcome.warnings, solved.k->warnings);
  add_new(outcome.notes, solved.k->notes);
  add_notes(solved, outcome);
  add_free_path(*solved.site, outcome);
  if (!outcome.last_on_line) return outcome;
  add_new(outcome.warnings, doubt_of_chi(*outcome.last_on_line, outcome.final_depth));
  const AnyFlaw last = outcome.crack_path ? StraightFlaw{outcome.final_depth} : solved.start;
  solved.flaws->ligament(last).explain(last, outcome.warnings, outcome.notes);
  return outcome;
}

}  // namespace

Conditions conditions_of(const Study& study) {
  const std::vector<life::Level> cycles = cycles_of(study.loading);
  std::optional<life::GrowthRate> dry_rate;
  if (study.laws.in_air) dry_rate.emplace(*study.laws.in_air, cycles);
  return {{study.laws.acting(), cycles},
          dry_rate,
          life::largest_range(study.loading.levels),
          study.failure,
          std::max(study.failure.max_stress.value_or(0), study.loading.peak.value_or(0))};
}

Outcome grow(const Study& study, const Site& site, const Conditions& conditions) {
  const double a = depth_of(site.flaw());
  Outcome outcome;
  outcome.end = life::End::arrest;
  outcome.final_depth = outcome.asked_depth = a;
  outcome.growth = {{a, 0, 0}};
  try {
    if (a > 0) outcome = grown(solve(study, site), conditions);
  } catch (const sif::ShutCrack&) {
    // A one-sided gap, or a base that bends, can shut one crack while another grows.
    outcome.is_shut = true;
  }
  outcome.k_model = site.k_model;
  outcome.shape = site.shape;
  outcome.initial_depth = a;
  return outcome;
}

}  // namespace weldcrack::assessment

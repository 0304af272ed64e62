#include "sif/study/grow.hpp"

#include "core/require.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

/// Warns if a flaw spends much of its life outside the range of the factors for free edges.
void doubt_width(const SolvedSite& solved, Outcome& outcome) {
  double cycles = 0;
  for (size_t i = 1; i < outcome.growth.size(); ++i) {
    const GrowthRow& row = outcome.growth[i];
    // A flaw that fills the width has no ends, and needs no factor for them.
    const double share = 2 * row.c.value_or(0) / solved.room.width;
    if (!row.is_through && share > most_checked_share && share < 1.001 * life::joined_share)
      cycles += row.cycles - outcome.growth[i - 1].cycles;
  }
  if (!(cycles > 0.01 * outcome.growth.back().cycles)) return;
  say(outcome.warnings, "width",
      "past {:g} of the width, the factors for free edges are outside their range; about {:.0f}% "
      "of the cycles are spent there",
      most_checked_share, 100 * cycles / outcome.growth.back().cycles);
}

void add_notes(const SolvedSite& solved, Outcome& outcome) {
  const Study& study = *solved.study;
  const Site& site = *solved.site;
  const bool is_buried = kind_of(solved.start) == FlawKind::buried;
  if (!site.has_ends()) return;
  explain_sizes(study, site, solved.room, outcome.warnings, outcome.notes);
  const auto is_at_surface = [](const GrowthRow& row) { return !row.ligament && !row.is_through; };
  if (std::ranges::any_of(outcome.growth, &GrowthRow::is_through) && !study.girder)
    outcome.notes.emplace_back("crack", note_on_through_crack);
  if (is_buried && study.environment != life::Environment::air)
    say(outcome.notes, "environment",
        "The law for sea water is used while the flaw is buried too.");
  if (solved.k->source.solid) doubt_width(solved, outcome);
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
        pitch >= 2 * a / source.least_aspect ? "the crack is 100 times as long as it is deep"
        : pitch == solved.room.width         ? "the crack fills the width"
                                             : "the cracks join");
  } else if (std::isinf(pitch) && !is_buried) {
    say(outcome.notes, "pitch",
        "This is one crack alone. Cracks that join along a toe grow faster: give pitch, or basis.");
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
  return {{study.law, cycles_of(study.loading)},
          life::largest_range(study.loading.levels),
          study.failure,
          study.failure.max_stress.value_or(loading_peak(study.loading))};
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

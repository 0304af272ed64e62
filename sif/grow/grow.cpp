#include "sif/grow/grow.hpp"

#include <fmt/format.h>

#include "core/interrupt.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/plane/dense_curves.hpp"
#include "sif/grow/course.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/plan/sizes.hpp"

namespace weldcrack::assessment {
namespace {

/// Warns if a flaw spends much of its life outside the range of the factors for free edges.
void doubt_width(const Site& site, Outcome& outcome) {
  double cycles = 0;
  for (size_t i = 1; i < outcome.growth.size(); ++i) {
    const GrowthRow& row = outcome.growth[i];
    // A flaw that fills the width has no ends, and needs no factor for them.
    const double share = 2 * row.c.value_or(0) / site.room.width;
    if (!row.is_through && share > most_checked_share && share < 1.001 * life::joined_share)
      cycles += row.cycles - outcome.growth[i - 1].cycles;
  }
  if (!(cycles > 0.01 * outcome.growth.back().cycles)) return;
  outcome.warnings.push_back(
      fmt::format("past {:g} of the width, the factors for free edges are outside their range; "
                  "about {:.0f}% of the cycles are spent there",
                  most_checked_share, 100 * cycles / outcome.growth.back().cycles));
}

void add_notes(const Site& site, Outcome& outcome) {
  const LifeRequest& request = *site.crack;
  if (outcome.shape == life::Front::straight) return;
  explain_sizes(sizes_at(request.flaw, site.start.a), site.room, request, outcome.warnings,
                outcome.notes);
  const auto is_at_surface = [](const GrowthRow& row) { return !row.ligament && !row.is_through; };
  if (std::ranges::any_of(outcome.growth, &GrowthRow::is_through) && !request.girder)
    outcome.notes.emplace_back(note_on_through_crack);
  if (site.start.ligament && request.environment != life::Environment::air)
    outcome.notes.emplace_back("The law for sea water is used while the flaw is buried too.");
  if (site.k->source.solid) doubt_width(site, outcome);
  if (std::ranges::none_of(outcome.growth, is_at_surface)) return;
  const life::KSource& source = site.k->source;
  const bool reached =
      outcome.end == life::End::final_depth && is_at_surface(outcome.growth.back());
  if (!source.solid) {
    const double share = site.flaw.final_depth / site.section.thickness;
    if (request.flaw.final_depth || share >= 0.79 || !reached) return;
    outcome.notes.push_back(
        fmt::format("The surface crack ends at {:.2f} of the thickness, as far as this model's K "
                    "is known; final-depth takes it further.",
                    share));
    return;
  }
  const double pitch = site.flaw.shape.pitch;
  if (outcome.joined_depth) {
    const double a = *outcome.joined_depth;
    outcome.notes.push_back(fmt::format(
        "At a = {:.4g} {}, and the front goes on as a straight one.", a,
        pitch >= 2 * a / source.least_aspect ? "the crack is 100 times as long as it is deep"
        : pitch == site.room.width           ? "the crack fills the width"
                                             : "the cracks join"));
  } else if (std::isinf(pitch) && !site.start.ligament) {
    outcome.notes.emplace_back(
        "This is one crack alone. Cracks that join along a toe grow faster: give pitch, or basis.");
  }
  if (!request.girder && reached && outcome.final_depth < site.flaw.final_depth * (1 - 1e-6)) {
    outcome.notes.push_back(fmt::format(
        "K is known to a = {:.4g}, and no cycles are counted past it.", outcome.final_depth));
  }
}

Outcome shut_crack(KModel model, double depth) {
  Outcome shut;
  shut.k_model = model;
  shut.end = life::End::arrest;
  shut.initial_depth = shut.final_depth = shut.asked_depth = depth;
  shut.growth = {{depth, 0, 0}};
  shut.warnings = {
      "the load closes this crack, so it is not grown; with residual tension it still could"};
  return shut;
}

/// The toe's outcome, with the life of whichever crack fails first.
Outcome first_of(const Outcome& toe, const std::optional<Outcome>& root) {
  const bool root_first = root && root->life() < toe.life();
  Outcome first = toe;
  if (root_first) static_cast<CrackLife&>(first) = *root;
  if (first.cycles) first.first = root_first ? mesh::CrackType::root : mesh::CrackType::toe;
  first.toe = toe;
  first.root = root;
  first.warnings.clear();
  add_new(first.warnings, toe.warnings, "toe: ");
  if (root) add_new(first.warnings, root->warnings, "root: ");
  // The root's other notes repeat the toe's.
  if (root && root->crack_path)
    first.notes.push_back(sif::note_on(*root->crack_path, "The root crack"));
  return first;
}

}  // namespace

Outcome grow(const Site& site, const Conditions& conditions) {
  Outcome outcome = follow_course(site, conditions);
  outcome.k_model = site.crack->k_model.value_or(KModel::fe);
  outcome.shape = site.flaw.shape.front;
  outcome.scf = site.k->scf;
  outcome.used_scf = site.k->used_scf;
  outcome.initial_depth = site.flaw.initial_depth;
  outcome.asked_depth = site.flaw.final_depth;
  if (conditions.precision == life::Precision::quick) return outcome;
  outcome.crack_path = site.k->crack_path;
  add_new(outcome.warnings, site.k->warnings);
  add_new(outcome.notes, site.k->notes);
  add_notes(site, outcome);
  if (!outcome.last_on_line) return outcome;
  if (const auto doubt = doubt_of_chi(*outcome.last_on_line, outcome.final_depth))
    outcome.warnings.push_back(*doubt);
  site.flaws->ligament().explain(site.start.through, outcome.warnings, outcome.notes);
  return outcome;
}

Conditions conditions_of(const Plan& plan, const Trial& trial) {
  const LifeRequest& request = plan.request();
  std::vector<life::Level> levels = cycles_of(request.loading);
  for (life::Level& level : levels) level.range *= trial.stress_scale;
  return {{plan.law, levels},
          trial.stress_scale * life::largest_range(request.loading.levels),
          request.failure,
          request.failure.max_stress.value_or(trial.stress_scale * loading_peak(request.loading))};
}

Outcome grow(const Plan& plan, const Trial& trial) {
  allow_interrupt();
  const LifeRequest& request = plan.request();
  const Conditions conditions = conditions_of(plan, trial);
  if (!request.root_too) return grow(make_site(request, trial), conditions);
  const auto grown = [&](const LifeRequest& crack) {
    try {
      return grow(make_site(crack, trial), conditions);
    } catch (const sif::ShutCrack&) {
      // A one-sided gap, or a base that bends, can shut one crack while the other grows.
      return shut_crack(crack.k_model.value_or(KModel::fe), starting_depth(crack, trial));
    }
  };
  const Outcome toe = grown(request);
  const LifeRequest& root = plan.cracks.back();
  return first_of(toe, starting_depth(root, trial) > 0 ? std::optional(grown(root)) : std::nullopt);
}

}  // namespace weldcrack::assessment

#include "sif/grow/grow.hpp"

#include <fmt/format.h>

#include "core/interrupt.hpp"
#include "sif/crack_path.hpp"
#include "sif/dense_curves.hpp"
#include "sif/life/girder.hpp"

namespace weldcrack::assessment {
namespace {

void add_growth(const life::Life& life, double range, Outcome& outcome) {
  const double done = outcome.growth.empty() ? 0 : outcome.growth.back().cycles;
  const auto stage =
      outcome.stages.empty() ? std::nullopt : std::optional(outcome.stages.back().number);
  for (const life::GrowthPoint& point : life.growth) {
    // The secant corrections are infinite where the section is severed.
    const bool severed = &point == &life.growth.back() && point.k > 1e4 * life.growth.front().k;
    outcome.growth.push_back(
        {point.a, done + point.cycles, severed ? std::nan("") : range * point.k, point.c, stage});
  }
  outcome.final_depth = life.growth.back().a;
}

AnyFlaw flaw_at(const Site& site, double a, std::optional<double> c) {
  return flaw_of(a, c, std::min(site.flaw.shape.pitch, site.section.width));
}

/// A service that ends growth when judge() fails the crack. The other arguments must outlive it.
life::Service service_for(const Site& site, const Conditions& conditions,
                          const Criterion& criterion) {
  life::Service service{conditions.rate, {}, conditions.precision};
  if (!criterion.checks_anything()) return service;
  service.fails = [&](const life::CrackState& state) {
    const AnyFlaw flaw = flaw_at(site, state.a, state.c);
    if (criterion.has_line) {
      // The initial flaw is solved as a verdict solves it, so that the two always agree.
      const bool is_initial = conditions.precision == life::Precision::full &&
                              state.a == site.flaw.initial_depth &&
                              (!state.c || state.c == life::half_length(site.flaw.shape, state.a));
      return judge(criterion,
                   site.flaws->response(flaw, is_initial ? Lookup::exact : Lookup::interpolated),
                   conditions.max_stress);
    }
    // A girder's stages know their own sections.
    const bool has_ligament = site.flaws && !site.crack->girder;
    return judge(criterion,
                 {{Eigen::Array<double, 1, 4>(state.peak_k, 0, 0, 0)},
                  has_ligament ? site.flaws->ligament().net_stress(flaw) : state.net_stress},
                 conditions.max_stress);
  };
  return service;
}

void grow_in_joint(const Site& site, const life::Service& service, double range, Outcome& outcome) {
  const life::Assessment grown = life::assess(site.k->source, site.section, site.flaw, service);
  add_growth(grown.life, range, outcome);
  outcome.cycles = grown.life.cycles;
  outcome.end = grown.life.end;
  outcome.joined_depth = grown.straight_from;
  outcome.warnings = grown.warnings;
  if (outcome.cycles == 0)
    outcome.warnings.push_back(
        fmt::format("the initial crack already fails, by {}", name_of(outcome.end)));
}

void grow_in_girder(const Site& site, const Conditions& conditions, const life::Girder& girder,
                    const life::Service& in_web, Outcome& outcome) {
  // Stage 1 has no net stress: a ligament that gives way only lets the crack through the web.
  life::Assessment web = life::assess(site.k->source, site.section, site.flaw, in_web);
  outcome.joined_depth = web.straight_from;
  if (web.straight_from) life::give_length_to_joined(web.life);
  if (web.life.end == life::End::toughness) {
    life::GrowthPoint& last = web.life.growth.back();
    web.warnings.push_back(fmt::format(
        "K reaches the toughness at a depth of {:.4g}, and the crack jumps through the web",
        last.a));
    last.c = std::max(last.c.value_or(0), site.section.thickness);
    web.life.end = life::End::final_depth;
  }
  const Criterion of_flange(conditions.failure, site.joint, girder.flange_thickness);
  const life::GirderLife life =
      life::grow_through_girder(girder, web.life, in_web, service_for(site, conditions, of_flange),
                                site.crack->visible_length);
  for (const auto& [name, stage] : life.stages) {
    outcome.stages.push_back({static_cast<int>(outcome.stages.size()) + 1, name, stage.cycles,
                              stage.growth.back().cycles / life.cycles.value_or(std::nan("")),
                              stage.growth.front().a, stage.growth.back().a});
    add_growth(stage, conditions.largest_range, outcome);
  }
  outcome.cycles = life.cycles;
  outcome.end = life.end;
  outcome.cycles_after_visible = life.cycles_after_visible;
  outcome.warnings = life.warnings;
  add_new(outcome.warnings, web.warnings, "stage 1: ");
  if (const double toughness = of_flange.toughness.value_or(0);
      toughness > 0 && !conditions.failure.toughness &&
      conditions.precision == life::Precision::full)
    outcome.notes.push_back(
        fmt::format("In the flange, which is {:.4g} thick, the toughness is {:.4g} {}.",
                    girder.flange_thickness, toughness, site.joint.units.k_unit()));
}

void add_notes(const Site& site, Outcome& outcome) {
  const LifeRequest& request = *site.crack;
  if (outcome.shape == life::Front::straight) return;
  const life::KSource& source = site.k->source;
  const bool reached = outcome.end == life::End::final_depth;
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
  const auto is_wide = [&](const GrowthRow& row) {
    return row.stage.value_or(1) == 1 && row.c > pitch / 4;
  };
  if (pitch == request.flaw.width && std::ranges::any_of(outcome.growth, is_wide)) {
    outcome.warnings.emplace_back(
        "the crack grows past half the width; k-model = surface keeps the plate's edges straight, "
        "and free ones would raise K further");
  }
  if (outcome.joined_depth) {
    const double a = *outcome.joined_depth;
    outcome.notes.push_back(fmt::format(
        "At a = {:.4g} {}, and the front goes on as a straight one.", a,
        pitch < 2 * a / source.least_aspect ? "the cracks join"
                                            : "the crack is 100 times as long as it is deep"));
  } else if (std::isinf(pitch)) {
    outcome.notes.emplace_back(
        "This is one crack alone. Cracks that join along a toe grow faster: give pitch, or basis.");
  }
  if (!request.girder && reached && outcome.final_depth < site.flaw.final_depth * (1 - 1e-6)) {
    outcome.notes.push_back(fmt::format(
        "K is known to a = {:.4g}, and no cycles are counted past it.", outcome.final_depth));
  }
}

void add_diagram(const Site& site, const Conditions& conditions, Outcome& outcome) {
  std::optional<std::string> doubt;
  for (GrowthRow& row : outcome.growth) {
    const LinePoint point = place(site, conditions, row);
    row.on_diagram = DiagramPoint{point.lr, point.kr};
    doubt = doubt_of_chi(point, row.a);
  }
  if (doubt) outcome.warnings.push_back(*doubt);
  site.flaws->ligament().explain(outcome.warnings, outcome.notes);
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

LinePoint place(const Site& site, const Conditions& conditions, const GrowthRow& row) {
  return place({conditions.failure, site.joint, site.wall},
               site.flaws->response(flaw_at(site, row.a, row.c), Lookup::interpolated),
               conditions.max_stress);
}

Outcome grow(const Site& site, const Conditions& conditions) {
  const Criterion criterion(conditions.failure, site.joint, site.wall);
  const life::Service service = service_for(site, conditions, criterion);
  Outcome outcome;
  outcome.k_model = site.crack->k_model.value_or(KModel::fe);
  outcome.shape = site.flaw.shape.front;
  outcome.scf = site.k->scf;
  outcome.used_scf = site.k->used_scf;
  outcome.initial_depth = site.flaw.initial_depth;
  outcome.asked_depth = site.flaw.final_depth;
  if (const auto& girder = site.crack->girder) {
    grow_in_girder(site, conditions, *girder, service, outcome);
  } else {
    grow_in_joint(site, service, conditions.largest_range, outcome);
  }
  if (conditions.precision == life::Precision::quick) return outcome;
  outcome.crack_path = site.k->crack_path;
  add_new(outcome.warnings, site.k->warnings);
  add_new(outcome.notes, site.k->notes);
  add_notes(site, outcome);
  if (criterion.has_line) add_diagram(site, conditions, outcome);
  return outcome;
}

Outcome grow(const Plan& plan, const Trial& trial) {
  allow_interrupt();
  const LifeRequest& request = plan.request();
  std::vector<life::Level> levels = cycles_of(request.loading);
  for (life::Level& level : levels) level.range *= trial.stress_scale;
  const Conditions conditions{
      {plan.law, levels},
      trial.stress_scale * life::largest_range(request.loading.levels),
      request.failure,
      request.failure.max_stress.value_or(trial.stress_scale * loading_peak(request.loading))};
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

#include "sif/assessment/site_growth.hpp"

#include <fmt/format.h>

#include <algorithm>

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

void grow(const Site& site, const life::Service& service, double range, Outcome& outcome) {
  const life::Assessment grown =
      life::assess(site.described.source, site.section, site.flaw, service);
  add_growth(grown.life, range, outcome);
  outcome.cycles = grown.life.cycles;
  outcome.end = grown.life.end;
  outcome.joined_depth = grown.straight_from;
  outcome.warnings = grown.warnings;
  if (outcome.cycles == 0)
    outcome.warnings.push_back(
        fmt::format("the initial crack already fails, by {}", name_of(outcome.end)));
}

void grow_girder(const LifeRequest& request, const Site& site, const life::Service& whole,
                 double range, Outcome& outcome) {
  // A ligament that gives way in stage 1 only lets the crack through the web.
  life::Service local = whole;
  local.limits.yield_stress.reset();
  life::Assessment web = life::assess(site.described.source, site.section, site.flaw, local);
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
  const life::GirderLife life = life::grow_through_girder(request.girder.value_or(life::Girder{}),
                                                          web.life, whole, request.visible_length);
  for (const auto& [name, stage] : life.stages) {
    outcome.stages.push_back({static_cast<int>(outcome.stages.size()) + 1, name, stage.cycles,
                              stage.growth.back().cycles / life.cycles.value_or(std::nan("")),
                              stage.growth.front().a, stage.growth.back().a});
    add_growth(stage, range, outcome);
  }
  outcome.cycles = life.cycles;
  outcome.end = life.end;
  outcome.cycles_after_visible = life.cycles_after_visible;
  outcome.warnings = life.warnings;
  add_new(outcome.warnings, web.warnings, "stage 1: ");
}

void add_notes(const LifeRequest& request, const Site& site, Outcome& outcome) {
  if (outcome.shape == life::Front::straight) return;
  const life::KSource& source = site.described.source;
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
    const LinePoint point = place_on_diagram(site, conditions, row.a, row.c);
    row.on_diagram = DiagramPoint{point.lr, point.kr};
    doubt = doubt_of_chi(point, row.a);
  }
  if (doubt) outcome.warnings.push_back(*doubt);
  site.fracture->ligament().explain(outcome.warnings, outcome.notes);
}

}  // namespace

LinePoint place_on_diagram(const Site& site, const Conditions& conditions, double a,
                           std::optional<double> c) {
  if (!conditions.strength) throw std::logic_error("this life has no assessment line");
  const double pitch = std::min(site.flaw.shape.pitch, site.section.width);
  return conditions.strength->place(site.fracture->at({a, c, pitch}), conditions.limits.max_stress);
}

Outcome grow_site(const LifeRequest& request, const Site& site, const Conditions& conditions) {
  life::Service service{conditions.rate, conditions.limits, {}, conditions.precision};
  if (conditions.strength) {
    service.limits = {};
    service.is_unacceptable = [&](double a, std::optional<double> c) {
      return !place_on_diagram(site, conditions, a, c).is_acceptable();
    };
  }
  Outcome outcome;
  outcome.k_model = site.model;
  outcome.shape = site.flaw.shape.front;
  outcome.scf = site.described.scf;
  outcome.initial_depth = site.flaw.initial_depth;
  request.girder ? grow_girder(request, site, service, conditions.largest_range, outcome)
                 : grow(site, service, conditions.largest_range, outcome);
  if (conditions.precision == life::Precision::quick) return outcome;
  add_new(outcome.warnings, site.described.warnings);
  add_notes(request, site, outcome);
  if (conditions.strength) add_diagram(site, conditions, outcome);
  return outcome;
}

}  // namespace weldcrack::assessment

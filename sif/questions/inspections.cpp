#include "sif/questions/inspections.hpp"

#include "core/require.hpp"

namespace weldcrack::assessment {
namespace {

/// DNV-RP-C210, from a public transcription.
DetectionCurve curve_in_mm(Technique technique) {
  switch (technique) {
    case Technique::ndt_good: return {0.40, 1.43};
    case Technique::ndt_normal: return {0.45, 0.90};
    case Technique::ndt_bad: return {1.16, 0.90};
    default: return {37.15, 0.954};
  }
}

}  // namespace

std::vector<double> times_in_cycles(const std::string& key, std::vector<double> cycles,
                                    const std::vector<double>& years,
                                    std::optional<double> cycles_per_year) {
  for (const double time : cycles) require_within(key + "-cycles", time, 0, 1e30);
  for (const double time : years) {
    require_within(key + "-years", time, 0, 1500, " (years from the start, not dates)");
    if (!cycles_per_year)
      reject(key + "-years", time, "years need cycles-per-year or blocks-per-year");
    cycles.push_back(time * *cycles_per_year);
  }
  return cycles;
}

Inspections::Inspections(const RiskRequest& request, const Study& study, Messages& notes)
    : times_(times_in_cycles("inspected", request.inspected_cycles, request.inspected_years,
                             study.cycles_per_year)) {
  if (times_.empty()) return;
  if (times_.size() > 100) reject(times_key(request), "the limit is 100 inspections");
  std::ranges::sort(times_);
  const Site& asked = study.sites[0];
  thickness_ = asked.model.joint.thickness;
  if (const auto* technique = std::get_if<Technique>(&request.detection)) {
    if (asked.place.crack == mesh::CrackType::root || asked.place.crack == mesh::CrackType::centre)
      reject("inspection",
             "its curves are for cracks at the surface; for a buried one, give pod-x0 and pod-b");
    by_length_ = *technique == Technique::visual;
    if (by_length_ && !asked.has_ends())
      reject("inspection", "visual",
             "it finds a crack by its length, which a straight front lacks; give a shape or basis");
    curve_ = curve_in_mm(*technique);
    curve_.x0 *= study.units.mm();
  } else if (const auto* own = std::get_if<DetectionCurve>(&request.detection)) {
    curve_ = *own;
    finds_buried_ = true;
    require_positive("pod-x0", curve_.x0);
    require_positive("pod-b", curve_.b);
  } else {
    throw MissingKey("inspection",
                     "one of ndt-good, ndt-normal, ndt-bad, visual; or give pod-x0 and pod-b");
  }
  const bool hides_root = std::ranges::any_of(study.sites, [](const Site& site) {
    return site.decides && !site.is_asked && site.place.crack == mesh::CrackType::root;
  });
  say(notes, "inspection",
      "Each inspection finds {} crack of {} x with the probability 1 − 1/(1 + (x/{:.4g} {})^{:g}), "
      "whatever the earlier ones missed.{}",
      hides_root ? "only a toe's" : "a", by_length_ ? "length" : "depth", curve_.x0,
      study.units.length_unit(), curve_.b,
      std::holds_alternative<Technique>(request.detection)
          ? " That is DNV-RP-C210's curve, from a public transcription."
          : "");
  if (asked.sizes.measured.ligament)
    notes.emplace_back("inspection", finds_buried_
                                         ? "While the flaw is buried, x is its height."
                                         : "That technique finds nothing while the flaw is buried; "
                                           "for ultrasound, give pod-x0 and pod-b.");
  if (study.failure.max_stress)
    say(notes, "max-stress",
        "That the joint stood at an inspection is no proof that it has borne max-stress, unless "
        "the loading itself reaches that stress.");
}

double Inspections::shown_size(const GrowthRow& row) const {
  if (row.ligament) return finds_buried_ ? 2 * row.a : 0;
  if (by_length_) return 2 * row.c.value_or(0);
  return row.is_through ? thickness_ : row.a;
}

double Inspections::shown_size(const std::vector<GrowthRow>& growth, double time) const {
  double size = 0;
  double reached = 0;
  // A crack that has joined others, or gone through the wall, is taken to show no more than it last
  // did.
  for (const GrowthRow& row : growth) {
    if ((row.is_through && size > 0) || (by_length_ && !row.c)) break;
    const double next = shown_size(row);
    if (row.cycles > time) {
      if (size > 0) size *= std::pow(next / size, (time - reached) / (row.cycles - reached));
      break;
    }
    size = next;
    reached = row.cycles;
  }
  return size;
}

double Inspections::chance_to_miss(double size) const {
  return 1 / (1 + std::pow(size / curve_.x0, curve_.b));
}

}  // namespace weldcrack::assessment

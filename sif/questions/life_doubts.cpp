#include <fmt/format.h>

#include "sif/life/unit_slips.hpp"
#include "sif/questions/answers.hpp"

namespace weldcrack::assessment {
namespace {

using Doubt = std::optional<std::string>;

/// A life that is longer than another by more than this, or 8% in K, is well above it.
constexpr double well_above = 1.25;

const char* loading_key(const Loading& loading) {
  return !loading.from ? "stress-range" : loading.residue ? "history" : "spectrum";
}

Doubt of_unit(const Study& study, const Outcome& outcome) {
  if (study.seeks(Unknown::stress_range)) return std::nullopt;
  const double range = life::largest_range(study.loading.levels);
  const bool stops = !std::isfinite(outcome.life());
  if (!stops && range > 2 * study.units.mpa()) return std::nullopt;
  const std::string given =
      fmt::format("the largest range, {:.4g} {}", range, study.units.stress_unit());
  // A slip of unit would pass for a joint that never fails.
  if (study.loading.from.value_or(Provenance()).unit_assumed) {
    const std::string key = loading_key(study.loading);
    reject(key, fmt::format("the file states no unit, and {}, is too small to grow the crack. Give "
                            "its unit with {} or {}",
                            given, offer_flag("file-unit", key + ": MPa"),
                            offer_flag("file-unit", key + ": ksi")));
  }
  if (study.loading.from) return std::nullopt;
  const std::string likely = life::likely_unit_of_small_range(range, study.units);
  if (!stops) return fmt::format("{}, is too small to matter to a weld; {}", given, likely);
  const double share = outcome.growth.back().delta_k / study.laws.stated.threshold;
  if (!(share < 0.5)) return std::nullopt;
  return fmt::format(
      "the crack stops because {}, gives a ΔK of only {:.2g}% of the threshold; check the units: "
      "{}",
      given, 100 * share, likely);
}

Doubt of_one_cycle(const Study& study) {
  const Loading& loading = study.loading;
  const auto share =
      life::share_of_largest_cycle(loading.levels, study.laws.acting().stages.back().m);
  if (!share || *share <= 0.5) return std::nullopt;
  return fmt::format(
      "one cycle, of {:.5g} {}, does {:.0f}% of the damage; check that it is real, and that it "
      "comes once in every block",
      life::largest_range(loading.levels), study.units.stress_unit(), 100 * *share);
}

Doubt of_peak(const Study& study) {
  if (!study.failure.max_stress) return std::nullopt;
  const double given = *study.failure.max_stress;

  const double range = life::largest_range(study.loading.levels);
  if (std::max(given, study.loading.peak.value_or(0)) >= range / 2) return std::nullopt;
  return fmt::format(
      "max-stress = {0:.4g} {1} is far below the largest range, {2:.4g} {1}, so that cycle would "
      "be mostly in compression; give the peak stress with its dead load, and check the units",
      given, study.units.stress_unit(), range);
}

/// Warns if the error in a free path could change this life.
Doubt of_free_path(const Site& site, const CrackLife& crack) {
  if (!crack.crack_path) return std::nullopt;
  const auto error = path_error_of(site);
  if (error->has_doubtful_end()) return sif::PathError::doubt_of_end;
  // Each stretch counts by the cycles that are spent on it, once the front is straight.
  double weighted = 0;
  for (size_t i = 1; i < crack.growth.size(); ++i)
    weighted += (crack.growth[i].c ? 0 : 1) *
                error->at(crack.growth[i].a / site.model.joint.thickness) *
                (crack.growth[i].cycles - crack.growth[i - 1].cycles);
  const double mean = weighted / crack.growth.back().cycles;
  if (!(mean > 0.01)) return std::nullopt;
  return fmt::format(
      "the free path is unstable, and may put K out by {:.0f}% over this life; try accuracy = fine",
      100 * mean);
}

/// A formula may end while the crack has much of its life left, as at a root with a long gap.
Doubt of_formulas_end(const Site& site, const Outcome& outcome) {
  const std::vector<GrowthRow>& rows = outcome.growth;
  if (site.k_model != KModel::formula || site.sizes.final_depth ||
      outcome.end != life::End::final_depth || rows.size() < 2)
    return std::nullopt;
  const GrowthRow& last = rows.back();
  const GrowthRow& before = rows[rows.size() - 2];
  // The cycles for each unit of length fall to nothing at w′, about as the ligament's square.
  const double left = (last.cycles - before.cycles) / (last.a - before.a) *
                      (mesh::reference_length(site.model.joint) - last.a) / 3;
  // Less than this is within what a formula's own error does to a life.
  constexpr double noticeable_share = 0.02;
  if (!(left > noticeable_share * last.cycles)) return std::nullopt;
  return fmt::format(
      "the formula ends at a = {:.4g}, and so does this life; the rest of the section would add "
      "about {:.0f}%. Give final-depth, or fit a sweep of longer cracks",
      last.a, 100 * left / last.cycles);
}

/// Checks a published model against the joint's own K, as far as that is known.
Doubt of_model(const Study& study, const Site& site, const Outcome& outcome) {
  const KModel model = site.k_model;
  if (site.has_own_k() || model == KModel::table) return std::nullopt;
  Site own = site;
  own.k_model = KModel::fe;
  own.feels_edges = true;
  own.sizes.shape = own.shape = site.own_k_shape;
  own.ends_where_known = true;
  try {
    const Outcome computed = grow(study, own, conditions_of(study));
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

}  // namespace

void add_doubts(const Study& study, const Site& site, Outcome& outcome) {
  const char* const loading = loading_key(study.loading);
  for (const auto& [key, doubt] : {std::pair{loading, of_unit(study, outcome)},
                                   {loading, of_one_cycle(study)},
                                   {"max-stress", of_peak(study)},
                                   {"k-model", of_model(study, site, outcome)},
                                   {"k-formula", of_formulas_end(site, outcome)},
                                   {"path", of_free_path(site, outcome)}}) {
    if (doubt) outcome.warnings.emplace_back(key, *doubt);
  }
}

}  // namespace weldcrack::assessment

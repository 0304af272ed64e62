// The steps of resolve() that all the sites share: the loading and what breaks the joint.

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/weibull.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

void check_weibull(const Loading& loading, Messages& notes) {
  if (!loading.weibull) return;
  const auto [shape, cycles] = *loading.weibull;
  if (loading.from || loading.levels.size() > 1)
    reject("weibull-shape", shape,
           "it spreads one stress-range; leave out the spectrum or history");
  require_within("weibull-shape", shape, 0.3, 10);
  require_within("weibull-cycles", cycles, 10, 1e15);
  say(notes, "weibull-shape",
      "The ranges follow Weibull's distribution of shape {:g}, and stress-range is exceeded once "
      "in {:.4g} cycles. The rarer ranges above it are counted too.",
      shape, cycles);
}

/// For a study that checks yield or fracture.
void check_peak(Study& study) {
  const Failure& failure = study.failure;
  const char* const unit = study.units.stress_unit();
  if (!failure.max_stress) {
    throw MissingKey(
        "max-stress",
        fmt::format("yield and fracture come under the highest stress, and the loading "
                    "does not show the dead load; give the peak with it ({})",
                    unit));
  }
  require_positive("max-stress", *failure.max_stress);
  check_stress("max-stress", *failure.max_stress, study.units, study.warnings);
  if (study.loading.peak > failure.max_stress && !study.seeks(Unknown::stress_range)) {
    say(study.notes, "max-stress",
        "The loading's own peak, {:.5g} {}, is above max-stress, and takes its place.",
        study.loading.peak.value_or(0), unit);
  }
  if (!has_toughness(failure))
    say(study.notes, "toughness", "Fracture is not checked: give a toughness for that.");
  if (!failure.yield_stress)
    say(study.notes, "yield-stress", "Yield is not checked, and no residual stress adds to K.");
}

}  // namespace

void resolve_loading(const LifeRequest& request, Study& study) {
  Loading& loading = study.loading = request.loading;
  if (loading.levels.empty()) {
    if (!seeks(request, Unknown::stress_range))
      throw MissingKey("stress-range", "give it, or a spectrum or a history");
    // When the range is what is sought, any will do to start from.
    loading.levels = {{10 * request.units.ksi()}};
  }
  check_weibull(loading, study.notes);
  if (loading.from) {
    const char* const key = loading.residue ? "history" : "spectrum";
    add_new(study.warnings, about(key, loading.from->warnings));
    add_new(study.notes, about(key, loading.from->notes));
  } else {
    check_stress("stress-range", life::largest_range(loading.levels), request.units,
                 study.warnings);
  }
  forbid_both("cycles-per-year", "blocks-per-year",
              request.cycles_per_year && request.blocks_per_year);
  study.cycles_per_year = request.cycles_per_year;
  if (request.cycles_per_year) require_positive("cycles-per-year", *request.cycles_per_year);
  if (!request.blocks_per_year) return;
  require_positive("blocks-per-year", *request.blocks_per_year);
  if (!loading.from && loading.levels.size() == 1 && loading.levels[0].count == 1)
    reject("blocks-per-year", *request.blocks_per_year,
           "a block is one spectrum or history; with stress-range, give cycles-per-year");
  study.cycles_per_year = *request.blocks_per_year * life::total_count(loading.levels);
}

void resolve_failure(const LifeRequest& request, Study& study) {
  Failure& failure = study.failure = request.failure;
  study.assumes_residual = leaves_residual_open(failure);
  if (failure.tensile_strength && !request.joint) {
    reject("tensile-strength", *failure.tensile_strength,
           "the assessment line needs a joint, for its K and its section");
  }
  if (failure.yield_stress && !request.joint)
    reject("yield-stress", *failure.yield_stress, "needs a joint, to give the net section");
  for (Site& site : study.sites) {
    // A toughness depends on the wall that the site's crack cuts.
    check_failure(failure, site.model, site.warnings, site.notes);
    if (!is_on_line(failure)) continue;
    say(site.notes, "yield-plateau",
        "The assessment line is BS 7910's Option 1, {}, without partial factors. Its formulas come "
        "from public transcriptions, not from the standard itself.",
        site.has_plateau ? "with a yield plateau" : "for continuous yielding");
  }
  if (failure.yield_stress || has_toughness(failure)) return check_peak(study);
  failure.max_stress.reset();
  say(study.notes, "yield-stress",
      "Neither yield nor fracture is checked: give yield-stress and a toughness, with max-stress, "
      "to end growth by them.");
}

std::vector<life::Level> cycles_of(const Loading& loading) {
  if (!loading.weibull) return loading.levels;
  return life::weibull_levels(life::largest_range(loading.levels), loading.weibull->shape,
                              loading.weibull->cycles);
}

double loading_peak(const Loading& loading) {
  const double range = life::largest_range(loading.levels);
  // Only a history shows every stress. A spectrum's mean may be left out for some of its rows.
  return loading.residue ? loading.peak.value_or(range) : std::max(range, loading.peak.value_or(0));
}

}  // namespace weldcrack::assessment

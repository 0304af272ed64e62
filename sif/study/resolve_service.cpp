// The steps of resolve() that all the sites share: the law, the loading and what breaks the joint.

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/unit_slips.hpp"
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

}  // namespace

void resolve_law(const LifeRequest& request, Study& study) {
  LifeRequest stated = request;
  if (std::holds_alternative<std::monostate>(request.law))
    stated.law = request.basis ? law_of_basis(*request.basis) : life::NamedLaw::bs7910_simple;
  if (!stated_law(request)) {
    const bool could_take_basis = request.joint && mesh::kind_of(request.joint->type).is_welded() &&
                                  !request.flaw.initial_depth && !request.flaw.measured.is_given();
    say(study.warnings, "law", "no growth law is given, so law = bs7910-simple is assumed{}",
        could_take_basis
            ? "; basis = mean or design sets a flaw, a law and a shape that match tests"
            : "");
  }
  if (const auto* const named = std::get_if<life::NamedLaw>(&stated.law)) study.named_law = *named;
  study.environment = request.environment;
  const bool in_air = request.environment == life::Environment::air;
  if (!in_air && !study.named_law) {
    reject(
        "environment", name_of(request.environment),
        "it picks the constants of a bs7910 law, but paris-c gives them; leave out one of the two");
  }
  explain_sea_water(request, study.warnings, study.notes);
  life::GrowthLaw& law = study.law = stated_law(stated).value_or(life::GrowthLaw());
  for (size_t i = 1; i < law.stages.size(); ++i) {
    if (law.stages[i].from != 0) continue;
    law.stages[i].from = life::crossing(law.stages[i - 1], law.stages[i]);
    if (!std::isnormal(law.stages[i].from * (law.stages[i - 1].m - law.stages[i].m)))
      reject("paris-m2", law.stages[i].m, "these stages never cross; give transition");
  }
  law.threshold = request.threshold.value_or(law.threshold);
  life::validate(law);
  const double share = share_of_steels_k(request.options, request.units);
  life::GrowthLaw doubted = law;
  // Sea water truly is far faster than air, so there only the threshold can be a slip of units.
  if (!in_air) doubted.stages = life::named_law(life::NamedLaw::hirt_fisher, request.units).stages;
  add_new(study.warnings, life::doubts_of_law(doubted, request.units, share));
  if (is_steel(request.options, request.units) || !study.named_law) return;
  say(study.warnings, "youngs-modulus",
      "youngs-modulus = {:.6g} {} is not steel's, but the named laws and the bases are. {}; give "
      "paris-c for this metal's own law",
      request.options.material.youngs_modulus, request.units.stress_unit(),
      share < 1
          ? fmt::format("As BS 7910 allows, the law is scaled to act at {:.3g} of its ΔK", share)
          : "The law is used as it stands");
}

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
  study.assumes_residual = failure.tensile_strength && !failure.residual &&
                           !failure.residual_stress && !failure.residual_profile;
  if (failure.tensile_strength && !request.joint) {
    reject("tensile-strength", *failure.tensile_strength,
           "the assessment line needs a joint, for its K and its section");
  }
  if (failure.yield_stress && !request.joint)
    reject("yield-stress", *failure.yield_stress, "needs a joint, to give the net section");
  for (Site& site : study.sites) {
    // A toughness depends on the wall that the site's crack cuts.
    check_failure(failure, site.model, site.warnings, site.notes);
    if (!failure.tensile_strength) continue;
    say(site.notes, "yield-plateau",
        "The assessment line is BS 7910's Option 1, {}, without partial factors. Its formulas come "
        "from public transcriptions, not from the standard itself.",
        site.has_plateau ? "with a yield plateau" : "for continuous yielding");
  }
  if (!failure.yield_stress && !toughness_of(failure, joint_request(request), 1)) {
    failure.max_stress.reset();
    say(study.notes, "yield-stress",
        "Neither yield nor fracture is checked: give yield-stress or toughness, with max-stress, "
        "to end growth by them.");
  } else if (failure.max_stress) {
    require_positive("max-stress", *failure.max_stress);
    check_stress("max-stress", *failure.max_stress, request.units, study.warnings);
  } else {
    const Loading& loading = study.loading;
    if (loading_peak(loading) <= 0)
      reject("max-stress", loading_peak(loading),
             "the history never reaches tension; give the peak with its dead load");
    say(study.warnings, "max-stress",
        "no max-stress is given, so yield and toughness are checked at the {}, without dead load{}",
        loading.residue                                               ? "history's peak"
        : loading_peak(loading) > life::largest_range(loading.levels) ? "spectrum's peak"
                                                                      : "largest range",
        failure.tensile_strength ? "" : " or residual stress");
  }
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

double share_of_steels_k(const sif::Options& options, UnitSystem units) {
  const double modulus = modulus_in_mpa(options, units);
  // Below 40 GPa it is no metal's modulus, but one in another unit.
  const bool softer = !is_steel(options, units) && modulus >= 40'000;
  return softer ? std::min(modulus / steel_modulus_mpa, 1.0) : 1;
}

std::optional<life::GrowthLaw> stated_law(const LifeRequest& request) {
  if (const auto* own = std::get_if<life::GrowthLaw>(&request.law)) return *own;
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (named == nullptr && !request.basis) return std::nullopt;
  const life::NamedLaw name =
      named != nullptr ? *named : law_of_basis(request.basis.value_or(Basis::mean));
  // Scaling ΔK is the same as a change in the unit of stress.
  return life::in_units(life::named_law(name, request.environment, request.units), 1,
                        1 / share_of_steels_k(request.options, request.units));
}

void explain_sea_water(const LifeRequest& request, Messages& warnings, Messages& notes) {
  if (request.environment == life::Environment::air) return;
  say(notes, "environment",
      "The law is BS 7910's for environment = {}, from public transcriptions. It rests on tests at "
      "0.17 to 0.5 Hz, up to 20 °C; slower cycles or warmer water grow a crack faster.",
      name_of(request.environment));
  if (request.failure.yield_stress > 600 * request.units.mpa())
    say(warnings, "environment",
        "the laws for sea water hold only up to a yield-stress of 600 MPa");
  if (request.failure.temperature > 20)
    say(warnings, "environment", "the laws for sea water hold only up to a temperature of 20 °C");
}

}  // namespace weldcrack::assessment

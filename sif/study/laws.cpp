#include "sif/study/laws.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/flaw/metal.hpp"
#include "sif/life/growth_rate.hpp"
#include "sif/life/unit_slips.hpp"
#include "sif/study/resolve.hpp"

namespace weldcrack::assessment {
namespace {

/// No metal's own rate is this far from steel's, but a C in other units is.
constexpr double most_rate_over_steel = 20;

void check_rate(const LifeRequest& request, Study& study) {
  const UnitSystem units = request.units;
  const double ratio = life::rate_over_steel(life::in_units(
      study.laws.stated, units.mm(), units.mpa() * share_of_steels_k(request.options, units)));
  const double factor = std::max(ratio, 1 / ratio);
  if (factor <= most_rate_over_steel) return;
  const std::string pace = fmt::format("cracks {:.3g} times {} than in a typical steel", factor,
                                       ratio > 1 ? "faster" : "slower");
  if (request.paris_units) return say(study.notes, "paris-c", "This law grows {}.", pace);
  throw MissingKey(
      "paris-units",
      fmt::format("as {} per cycle with ΔK in {}, paris-c = {:g} grows {}. Say what its units are: "
                  "mm (with MPa√mm), m (with MPa√m) or in (with ksi√in)",
                  units.inches ? "inches" : "mm", units.k_unit(), study.laws.stated.stages[0].c,
                  pace));
}

void explain_metal(const LifeRequest& request, Messages& warnings) {
  if (is_steel(request.options, request.units)) return;
  const double share = share_of_steels_k(request.options, request.units);
  say(warnings, "youngs-modulus",
      "youngs-modulus = {:.6g} {} is not steel's, but the named laws and the bases are. {}; give "
      "paris-c for this metal's own law",
      request.options.material.youngs_modulus, request.units.stress_unit(),
      share < 1
          ? fmt::format("As BS 7910 allows, the law is scaled to act at {:.3g} of its ΔK", share)
          : "The law is used as it stands");
}

}  // namespace

life::GrowthLaw Laws::acting() const { return in_air ? life::faster_of(stated, *in_air) : stated; }

ParisScale::ParisScale(const LifeRequest& request) {
  if (!request.paris_units) return;
  const UnitSystem units = request.units;
  const bool inches = request.paris_units == ParisUnits::in;
  length_ = inches ? units.inch() : units.mm() * (request.paris_units == ParisUnits::m ? 1000 : 1);
  k_ = (inches ? units.ksi() : units.mpa()) * std::sqrt(length_);
}

life::GrowthLaw ParisScale::from_paris_units(life::GrowthLaw law) const {
  for (life::Stage& stage : law.stages) stage.c *= length_ / std::pow(k_, stage.m);
  return law;
}

life::GrowthLaw ParisScale::to_paris_units(life::GrowthLaw law) const {
  for (life::Stage& stage : law.stages) stage.c /= length_ / std::pow(k_, stage.m);
  return law;
}

std::optional<Laws> stated_laws(const LifeRequest& request) {
  if (const auto* own = std::get_if<life::GrowthLaw>(&request.law))
    return Laws{ParisScale(request).from_paris_units(*own)};
  const auto* const named = std::get_if<life::NamedLaw>(&request.law);
  if (named == nullptr && !request.basis) return std::nullopt;
  const life::NamedLaw name =
      named != nullptr ? *named : law_of_basis(request.basis.value_or(Basis::mean));
  const auto for_metal = [&](const life::GrowthLaw& steels) {
    // Scaling ΔK is the same as a change in the unit of stress.
    return life::in_units(steels, 1, 1 / share_of_steels_k(request.options, request.units));
  };
  const life::GrowthLaw in_air = for_metal(life::named_law(name, request.units));
  if (request.environment == life::Environment::air) return Laws{in_air};
  return Laws{for_metal(life::sea_law(name, request.environment, request.units)), in_air};
}

void resolve_law(const LifeRequest& request, Study& study) {
  LifeRequest stated = request;
  if (std::holds_alternative<std::monostate>(request.law))
    stated.law = request.basis ? law_of_basis(*request.basis) : life::NamedLaw::bs7910_simple;
  if (!stated_laws(request)) {
    const bool could_take_basis = request.joint && mesh::kind_of(request.joint->type).is_welded() &&
                                  !request.flaw.initial_depth && !request.flaw.measured.is_given();
    say(study.notes, "law",
        "No growth law is given, so BS 7910's upper bound, bs7910-simple, is taken.{}",
        could_take_basis
            ? " basis = mean or design sets a flaw, a law and a shape that match tests."
            : "");
  }
  if (const auto* const named = std::get_if<life::NamedLaw>(&stated.law)) study.named_law = *named;
  study.environment = request.environment;
  if (request.environment != life::Environment::air && !study.named_law) {
    reject(
        "environment", name_of(request.environment),
        "it picks the constants of a named law, but paris-c gives them; leave out one of the two");
  }
  explain_sea_water(request, study.warnings, study.notes);
  study.paris_scale = ParisScale(request);
  study.laws = stated_laws(stated).value_or(Laws());
  life::GrowthLaw& law = study.laws.stated;
  for (size_t i = 1; i < law.stages.size(); ++i) {
    if (law.stages[i].from != 0) continue;
    law.stages[i].from = life::crossing(law.stages[i - 1], law.stages[i]);
    if (!std::isnormal(law.stages[i].from * (law.stages[i - 1].m - law.stages[i].m)))
      reject("paris-m2", law.stages[i].m, "these stages never cross; give transition");
  }
  if (request.threshold) law.threshold = *request.threshold;
  if (request.threshold && study.laws.in_air) study.laws.in_air->threshold = *request.threshold;
  life::validate(law);
  study.named_law ? explain_metal(request, study.warnings) : check_rate(request, study);
  if (!request.threshold && study.named_law) drop_threshold_of_usual_flaws(study);
}

void drop_threshold_of_usual_flaws(Study& study) {
  if (study.laws.stated.threshold == 0) return;
  for (Site& site : study.sites) {
    if (site.place.flaw != FlawOrigin::usual) continue;
    site.takes_threshold = false;
    say(site.notes, "threshold",
        "The flaw is only assumed, so it takes no threshold: a slightly deeper one would pass "
        "that. Give the flaw, or threshold, for a crack that may stop.");
  }
}

void explain_sea_water(const LifeRequest& request, Messages& warnings, Messages& notes) {
  if (request.environment == life::Environment::air) return;
  say(notes, "environment",
      "The law is BS 7910's for environment = {}, from public transcriptions, or that in air "
      "wherever it is faster. It rests on tests at 0.17 to 0.5 Hz, up to 20 °C; slower cycles or "
      "warmer water grow a crack faster.",
      name_of(request.environment));
  if (request.failure.yield_stress > 600 * request.units.mpa())
    say(warnings, "environment",
        "the laws for sea water hold only up to a yield-stress of 600 MPa");
  if (request.failure.temperature > 20)
    say(warnings, "environment", "the laws for sea water hold only up to a temperature of 20 °C");
}

double share_of_steels_k(const sif::Options& options, UnitSystem units) {
  const double modulus = modulus_in_mpa(options, units);
  // Below 40 GPa it is no metal's modulus, but one in another unit.
  const bool softer = !is_steel(options, units) && modulus >= 40'000;
  return softer ? std::min(modulus / steel_modulus_mpa, 1.0) : 1;
}

}  // namespace weldcrack::assessment

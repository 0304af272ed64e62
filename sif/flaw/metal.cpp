#include "sif/flaw/metal.hpp"

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::assessment {
namespace {

constexpr double fracture_probability = 0.05;

double k_per_mm_unit(UnitSystem units) { return units.mpa() * std::sqrt(units.mm()); }

double above_t0(const Failure& failure) {
  return failure.temperature.value_or(0) -
         failure.t0.value_or(published::t0_from_t27j(failure.t27j.value_or(0)));
}

void check_tensile(const Failure& failure, const JointRequest& joint, Messages& warnings) {
  const UnitSystem units = joint.units;
  if (!failure.yield_stress)
    throw MissingKey("yield-stress",
                     fmt::format("tensile-strength needs it ({})", units.stress_unit()));
  const double yield = *failure.yield_stress;
  const double tensile = failure.tensile_strength.value_or(0);
  require_positive("tensile-strength", tensile);
  if (tensile < yield)
    reject("tensile-strength", tensile, "must be at least yield-stress = {:.6g}", yield);
  if (tensile > 3 * yield)
    reject("tensile-strength", tensile,
           "must be at most three times yield-stress = {:.6g}; check their units", yield);
  if (yield < 150 * units.mpa() && is_steel(joint.options, units))
    say(warnings, "yield-stress",
        "yield-stress = {:.5g} {} is below any structural steel's; check its unit", yield,
        units.stress_unit());
  if (failure.has_yield_plateau && yield >= 1000 * units.mpa())
    reject("yield-stress", yield, "with yield-plateau it must be below {:.4g}", 1000 * units.mpa());
  require_within("youngs-modulus", modulus_in_mpa(joint.options, units) * units.mpa(),
                 4e4 * units.mpa(), 4.5e5 * units.mpa(), " for the assessment line");
}

void check_residual(const Failure& failure, const JointRequest& joint, Messages& warnings,
                    Messages& notes) {
  if (!failure.residual && !failure.residual_stress && !failure.residual_profile)
    say(notes, "residual",
        "No residual stress is given, so it is taken as welded: uniform, and of yield size.");
  double peak = failure.residual_stress.value_or(0);
  if (!std::isfinite(peak)) reject("residual-stress", peak, "must be finite");
  if (peak < 0 || failure.residual_profile)
    say(notes, "residual-stress",
        "Where the residual stress presses the crack shut, it counts for nothing, as in BS 7910.");
  if (failure.residual_profile) {
    for (const double stress : failure.residual_profile->normal)
      peak = std::max(peak, std::abs(stress));
  }
  const char* const key = failure.residual_profile ? "stress-profile" : "residual-stress";
  check_stress(key, std::abs(peak), joint.units, warnings);
  if (std::abs(peak) > 1.2 * failure.yield_stress.value_or(0))
    say(warnings, key, "{} reaches {:.4g}, well above the yield stress", key, peak);
}

void check_toughness(const Failure& failure, const JointRequest& joint, Messages& warnings,
                     Messages& notes) {
  const UnitSystem units = joint.units;
  const bool by_temperature = failure.t0 || failure.t27j;
  if (std::ranges::count(std::array{&failure.toughness, &failure.charpy, &failure.ctod, &failure.t0,
                                    &failure.t27j},
                         true, [](const auto* measure) { return measure->has_value(); }) > 1)
    throw InputError("toughness", "toughness, charpy, ctod, t0 and t27j: give only one of them");
  if ((failure.charpy || by_temperature) && joint.joint.thickness <= 0)
    throw MissingKey("joint", "charpy, t0 and t27j need its thickness; or give toughness");
  if ((failure.charpy || by_temperature) && !is_steel(joint.options, units))
    reject("youngs-modulus", joint.options.material.youngs_modulus,
           "this is no steel, and charpy, t0 and t27j give a toughness only for steel; give "
           "toughness or ctod");
  if (failure.toughness) require_positive("toughness", *failure.toughness);
  if (failure.charpy) require_within("charpy", *failure.charpy, 3, 500, " J");
  if (failure.ctod)
    require_within("ctod", *failure.ctod, 1e-3 * units.mm(), 5 * units.mm(),
                   fmt::format(" {}", units.length_unit()));
  if (by_temperature) {
    if (!failure.temperature)
      throw MissingKey("temperature", "the lowest in service (°C), for t0 or t27j");
    require_within("temperature", *failure.temperature, -200, 200, " °C");
    require_within(failure.t0 ? "t0" : "t27j", failure.t0.value_or(failure.t27j.value_or(0)), -200,
                   200, " °C");
    if (std::abs(above_t0(failure)) > 50) {
      say(warnings, "temperature",
          "T − T₀ = {:.0f} °C is outside the Master Curve's range of ±50{}", above_t0(failure),
          above_t0(failure) > 0 ? ", so it is taken as 50" : "");
    }
  }
  const double thickness = mesh::whole_wall_thickness(joint.joint);
  const std::optional<double> toughness = toughness_of(failure, joint, thickness);
  if (!toughness) return;
  if (failure.toughness) {
    // In MPa√m; no steel is below 20.
    const double usual = *toughness / k_per_mm_unit(units) / std::sqrt(1000.0);
    if (failure.tensile_strength &&
        (usual < (is_steel(joint.options, units) ? 19.9 : 5) || usual > 600)) {
      say(warnings, "toughness",
          "toughness = {:.5g} {} is {:.3g} MPa√m, unlike any steel's; give its unit, as in '90 "
          "MPa√m'",
          *toughness, units.k_unit(), usual);
    }
    return;
  }
  const std::string size = fmt::format("a thickness of {:.4g} {}", thickness, units.length_unit());
  say(notes, "toughness", "The toughness is {:.4g} {}, from {}.", *toughness, units.k_unit(),
      failure.ctod ? "the CTOD"
      : failure.charpy
          ? fmt::format("{:.3g} J at the service temperature, for {}", *failure.charpy, size)
          : fmt::format("the Master Curve at 5% and T − T₀ = {:.0f} °C, for {}{}",
                        above_t0(failure), size,
                        failure.t27j ? "; T₀ is the 95% upper bound from T27J" : ""));
}

}  // namespace

published::TensileProperties tensile_properties(const Failure& failure, const JointRequest& joint) {
  const double mpa = joint.units.mpa();
  return {failure.yield_stress.value_or(0) / mpa, failure.tensile_strength.value_or(0) / mpa,
          modulus_in_mpa(joint.options, joint.units)};
}

std::optional<double> toughness_of(const Failure& failure, const JointRequest& joint,
                                   double thickness) {
  const double mm = joint.units.mm();
  const double unit = k_per_mm_unit(joint.units);
  thickness /= mm;
  if (failure.charpy) return unit * published::toughness_from_charpy(*failure.charpy, thickness);
  if (failure.ctod)
    return unit * published::toughness_from_ctod(*failure.ctod / mm,
                                                 tensile_properties(failure, joint),
                                                 joint.options.material.poisson);
  if (failure.t0 || failure.t27j)
    return unit * published::master_curve_toughness(std::min(above_t0(failure), 50.0), thickness,
                                                    fracture_probability);
  return failure.toughness;
}

void check_failure(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes) {
  const auto residuals = std::ranges::count(
      std::array{failure.residual.has_value(), failure.residual_stress.has_value(),
                 failure.residual_profile.has_value()},
      true);
  if (residuals > 1)
    throw InputError(failure.residual ? "residual" : "residual-stress",
                     "residual, residual-stress and stress-profile: give only one of them");
  if (failure.yield_stress) {
    require_positive("yield-stress", *failure.yield_stress);
    check_stress("yield-stress", *failure.yield_stress, joint.units, warnings);
  }
  if (failure.tensile_strength) {
    check_tensile(failure, joint, warnings);
  } else if (residuals > 0 || failure.ctod || failure.restraint || failure.has_yield_plateau) {
    throw MissingKey("tensile-strength",
                     fmt::format("ctod, residual stress, restraint and yield-plateau need it ({})",
                                 joint.units.stress_unit()));
  }
  check_toughness(failure, joint, warnings, notes);
  if (!failure.tensile_strength) return;
  if (!toughness_of(failure, joint, 1))
    throw MissingKey("toughness", fmt::format("give it ({}), or charpy, ctod, t0 or t27j",
                                              joint.units.k_unit()));
  check_residual(failure, joint, warnings, notes);
}

}  // namespace weldcrack::assessment

#include "sif/flaw/metal.hpp"

#include "core/require.hpp"
#include "core/stress_limits.hpp"
#include "sif/flaw/toughness.hpp"

namespace weldcrack::assessment {
namespace {

/// Throws InputError unless the keys that are given make a whole check.
void require_companions(const Failure& failure, const JointRequest& joint) {
  const UnitSystem units = joint.units;
  const bool has_residual = failure.residual_stress || failure.residual_profile ||
                            failure.residual.value_or(Residual::none) != Residual::none;
  const bool needs_line = failure.tensile_strength || has_residual || failure.ctod ||
                          failure.restraint || failure.has_yield_plateau;
  if (needs_line && !failure.yield_stress)
    throw MissingKey("yield-stress",
                     fmt::format("the assessment line needs it ({})", units.stress_unit()));
  if (needs_line && !has_toughness(failure))
    throw MissingKey("toughness",
                     fmt::format("the assessment line needs it ({}), or charpy, ctod, t0 or t27j",
                                 units.k_unit()));
  const bool may_be_welded =
      joint.joint.thickness > 0 && joint.joint.type != mesh::JointType::plate;
  if (has_toughness(failure) && !failure.yield_stress && !failure.residual && may_be_welded) {
    throw MissingKey(
        "yield-stress",
        fmt::format("a weld's residual stress is of yield size, and adds to K. Give it "
                    "({}), or residual = none if the crack lies in no such stress",
                    units.stress_unit()));
  }
}

void check_tensile(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes) {
  const UnitSystem units = joint.units;
  const double yield = failure.yield_stress.value_or(0);
  const double tensile = failure.tensile_strength.value_or(yield);
  if (!failure.tensile_strength)
    say(notes, "tensile-strength",
        "No tensile-strength is given, so the line ends at yield, and the load relaxes no residual "
        "stress. Both are on the safe side.");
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
  if (leaves_residual_open(failure))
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

}  // namespace

published::TensileProperties tensile_properties(const Failure& failure, const JointRequest& joint) {
  const double mpa = joint.units.mpa();
  const double yield = failure.yield_stress.value_or(0);
  return {yield / mpa, failure.tensile_strength.value_or(yield) / mpa,
          modulus_in_mpa(joint.options, joint.units)};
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
  require_companions(failure, joint);
  if (is_on_line(failure)) check_tensile(failure, joint, warnings, notes);
  check_toughness(failure, joint, warnings, notes);

  if (is_on_line(failure)) check_residual(failure, joint, warnings, notes);
}

}  // namespace weldcrack::assessment

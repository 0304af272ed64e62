#include "sif/flaw/toughness.hpp"

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"

namespace weldcrack::assessment {
namespace {

constexpr double fracture_probability = 0.05;

double k_per_mm_unit(UnitSystem units) { return units.mpa() * std::sqrt(units.mm()); }

double above_t0(const Failure& failure) {
  return failure.temperature.value_or(0) -
         failure.t0.value_or(published::t0_from_t27j(failure.t27j.value_or(0)));
}

/// These three are in MPa√mm, for a length in mm.
double master_curve(const Failure& failure, double length) {
  return published::master_curve_toughness(std::min(above_t0(failure), 50.0), length,
                                           fracture_probability);
}

double estimate_from_charpy(const Failure& failure, double thickness) {
  return failure.t27j ? master_curve(failure, thickness)
                      : published::lower_shelf_toughness(failure.charpy.value_or(0), thickness);
}

/// Without an energy at the service temperature, only the 27 J of t27j are known.
double cap_from_charpy(const Failure& failure) {
  return published::upper_shelf_cap(failure.charpy.value_or(27));
}

void check_measure(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes) {
  const UnitSystem units = joint.units;
  const bool by_temperature = failure.t0 || failure.t27j;
  if (std::ranges::count(std::array{failure.toughness.has_value(), failure.charpy || failure.t27j,
                                    failure.ctod.has_value(), failure.t0.has_value()},
                         true) > 1)
    throw InputError(
        "toughness",
        "toughness, charpy, ctod, t0 and t27j: give only one of them, or charpy with t27j");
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
    if (above_t0(failure) > 50) {
      say(notes, "temperature",
          "T − T₀ = {:.0f} °C is past the Master Curve's range, so it is taken as 50.",
          above_t0(failure));
    } else if (above_t0(failure) < -50) {
      say(warnings, "temperature", "T − T₀ = {:.0f} °C is outside the Master Curve's range of ±50",
          above_t0(failure));
    }
  }
  if (!failure.toughness) return;
  // In MPa√m; no steel is below 20.
  const double usual = *failure.toughness / k_per_mm_unit(units) / std::sqrt(1000.0);
  if (is_on_line(failure) && (usual < (is_steel(joint.options, units) ? 19.9 : 5) || usual > 600)) {
    say(warnings, "toughness",
        "toughness = {:.5g} {} is {:.3g} MPa√m, outside the range of the metals that the "
        "assessment line was made for",
        *failure.toughness, units.k_unit(), usual);
  }
}

/// Says where a toughness that is not given itself comes from.
void explain_toughness(const Failure& failure, const JointRequest& joint, Messages& notes) {
  const UnitSystem units = joint.units;
  const double thickness = mesh::whole_wall_thickness(joint.joint);
  const std::string kmat =
      fmt::format("{:.4g} {}", Toughness(failure, joint, thickness).at(HUGE_VAL), units.k_unit());
  if (failure.ctod) return say(notes, "toughness", "The toughness is {}, from the CTOD.", kmat);
  const std::string curve =
      fmt::format("the Master Curve at 5% and T − T₀ = {:.0f} °C", above_t0(failure));
  if (failure.t0) {
    return say(
        notes, "toughness",
        "The toughness is from {}, for the length of the crack's front. It is {} for a front "
        "of {:.4g} {} or more, which is twice the thickness.",
        curve, kmat, 2 * thickness, units.length_unit());
  }
  const double estimate = estimate_from_charpy(failure, thickness / units.mm());
  const bool is_capped = estimate > cap_from_charpy(failure);
  if (is_capped && failure.yield_stress >= published::most_yield_of_cap * units.mpa()) {
    throw MissingKey(
        "toughness",
        fmt::format(
            "the estimate from Charpy tests is past their cap of 0.54 Cv + 55 MPa√m, which "
            "is known to hold only below a yield-stress of {:.4g} {}. Give it ({}), or ctod "
            "or t0, in place of {}",
            published::most_yield_of_cap * units.mpa(), units.stress_unit(), units.k_unit(),
            failure.t27j ? "t27j" : "charpy"));
  }
  if (is_capped) {
    return say(notes, "toughness", "The toughness is {}: the cap for {:.3g} J.{}", kmat,
               failure.charpy.value_or(27),
               failure.charpy ? "" : " Give charpy, at the service temperature, to raise it.");
  }
  say(notes, "toughness", "The toughness is {}, for a thickness of {:.4g} {}, from {}.", kmat,
      thickness, units.length_unit(),
      failure.t27j
          ? curve + "; T₀ is the 95% upper bound from T27J"
          : fmt::format("{:.3g} J at the service temperature", failure.charpy.value_or(0)));
}

}  // namespace

Toughness::Toughness(const Failure& failure, const JointRequest& joint, double thickness)
    : longest_front_(2 * thickness), at_longest_(failure.toughness.value_or(0)) {
  const double mm = joint.units.mm();
  const double unit = k_per_mm_unit(joint.units);
  if (failure.charpy || failure.t27j) {
    at_longest_ =
        unit * std::min(estimate_from_charpy(failure, thickness / mm), cap_from_charpy(failure));
  }
  if (failure.ctod) {
    at_longest_ = unit * published::toughness_from_ctod(*failure.ctod / mm,
                                                        tensile_properties(failure, joint),
                                                        joint.options.material.poisson);
  }
  if (failure.t0) at_longest_ = unit * master_curve(failure, longest_front_ / mm);
  least_ = failure.t0 ? unit * master_curve(failure, HUGE_VAL) : at_longest_;
}

double Toughness::at(double front_length) const {
  if (least_ == at_longest_ || front_length >= longest_front_) return at_longest_;
  return least_ + (at_longest_ - least_) * std::sqrt(std::sqrt(longest_front_ / front_length));
}

void check_toughness(const Failure& failure, const JointRequest& joint, Messages& warnings,
                     Messages& notes) {
  check_measure(failure, joint, warnings, notes);
  if (has_toughness(failure) && !failure.toughness) explain_toughness(failure, joint, notes);
}

}  // namespace weldcrack::assessment

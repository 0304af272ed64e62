#pragma once

#include "core/messages.hpp"
#include "sif/assessment/failure.hpp"
#include "sif/assessment/sif.hpp"
#include "sif/published/assessment_line.hpp"

namespace weldcrack::assessment {

constexpr double steel_modulus_mpa = 207'000;

/// Young's modulus in MPa. The library's own default is 1, which stands for steel's.
inline double modulus_in_mpa(const sif::Options& options, UnitSystem units) {
  const double given = options.material.youngs_modulus;
  return given == 1 ? steel_modulus_mpa : given / units.mpa();
}

/// The modulus is all that a case says of its metal. Steels, stainless ones too, lie in this range.
inline bool is_steel(const sif::Options& options, UnitSystem units) {
  return modulus_in_mpa(options, units) >= 185'000 && modulus_in_mpa(options, units) <= 225'000;
}

inline bool has_toughness(const Failure& failure) {
  return failure.toughness || failure.charpy || failure.ctod || failure.t0 || failure.t27j;
}

/// Whether a flaw is judged on BS 7910's line, and not by yield or fracture alone.
inline bool is_on_line(const Failure& failure) {
  return failure.yield_stress && has_toughness(failure);
}

/// Whether the line takes a residual stress that the request does not state.
inline bool leaves_residual_open(const Failure& failure) {
  return is_on_line(failure) && !failure.residual && !failure.residual_stress &&
         !failure.residual_profile;
}

/// Without a yield plateau. An unknown tensile strength is taken as the yield stress.
published::TensileProperties tensile_properties(const Failure& failure, const JointRequest& joint);

/// Throws InputError for what is impossible or missing, and says what is doubtful or assumed.
void check_failure(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes);

}  // namespace weldcrack::assessment

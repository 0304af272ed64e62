#pragma once

#include <map>

#include "core/messages.hpp"
#include "sif/assessment/risk.hpp"
#include "sif/reliability/variate.hpp"
#include "sif/study/names.hpp"

namespace weldcrack {

WELDCRACK_CHOICES(assessment::RandomKey, {initial_depth, "initial-depth"},
                  {final_depth, "final-depth"}, {aspect, "aspect"}, {width, "width"},
                  {pitch, "pitch"}, {paris_c, "paris-c"}, {paris_m, "paris-m"},
                  {paris_c2, "paris-c2"}, {paris_m2, "paris-m2"}, {transition, "transition"},
                  {threshold, "threshold"}, {stress_range, "stress-range"}, {scale, "scale"},
                  {stress_per_unit, "stress-per-unit"}, {max_stress, "max-stress"},
                  {cycles_per_year, "cycles-per-year"}, {blocks_per_year, "blocks-per-year"},
                  {toughness, "toughness"}, {charpy, "charpy"}, {ctod, "ctod"}, {t0, "t0"},
                  {t27j, "t27j"}, {temperature, "temperature"}, {yield_stress, "yield-stress"},
                  {tensile_strength, "tensile-strength"}, {residual_stress, "residual-stress"},
                  {stress_factor, "stress-factor"}, {scf_factor, "scf-factor"},
                  {k_factor, "k-factor"}, {flaw_height, "flaw-height"},
                  {flaw_length, "flaw-length"}, {ligament, "ligament"});

namespace assessment {

/// The member that a key names; null for the others.
std::optional<double>* member_of(RandomKey key, Flaw& flaw);
std::optional<double>* member_of(RandomKey key, Failure& failure);
/// Null too for the second stage of a law that has none.
double* member_of(RandomKey key, life::GrowthLaw& law);

/// Whether the key may be 0 or less.
inline bool is_signed(RandomKey key) {
  using enum RandomKey;
  return key == t0 || key == t27j || key == temperature || key == residual_stress;
}

/// A life with each variable at its mean.
struct RandomLife {
  LifeRequest request;
  std::vector<RandomVariable> variables;  ///< In the keys' order, with those of the scatter set.
  /// Those of the scatter set's variables that describe a weld's usual flaw.
  std::vector<RandomKey> of_usual_flaw = {};
  bool assumes_residual = false;   ///< Whether the residual stress is the scatter set's.
  bool assumes_threshold = false;  ///< The same for the threshold.
  /// In sea water, the CoV that each C of the scatter set has in air.
  std::map<RandomKey, double> cov_in_air = {};
  bool stages_cross = false;  ///< Whether the second stage starts wherever it meets the first.
  Messages warnings = {};
  Messages notes = {};

  [[nodiscard]] bool is_of_usual_flaw(RandomKey key) const {
    return std::ranges::count(of_usual_flaw, key) > 0;
  }
};

/// Throws InputError for a setting or a variable that cannot be, or that this life cannot take.
RandomLife random_life(const RiskRequest& request);

}  // namespace assessment
}  // namespace weldcrack

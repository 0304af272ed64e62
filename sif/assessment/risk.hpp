#pragma once

#include <cstdint>

#include "../reliability/distribution.hpp"
#include "life.hpp"

/// The probability that a crack has failed at any site, against cycles. The variables are
/// independent, and all samples share the joint's solves. A seed gives the same result on any
/// number of cores.
namespace weldcrack::assessment {

/// Each is the key of that name. Its mean takes the place of the request's own value.
enum class RandomKey {
  initial_depth,
  final_depth,
  aspect,
  width,
  pitch,
  paris_c,
  paris_m,
  paris_c2,
  paris_m2,
  transition,
  threshold,
  stress_range,
  scale,  ///< The loading is given at the mean of this, and of the next.
  stress_per_unit,
  max_stress,
  cycles_per_year,
  blocks_per_year,
  toughness,
  charpy,
  ctod,
  t0,
  t27j,
  temperature,
  yield_stress,
  tensile_strength,
  residual_stress,
  stress_factor,  ///< This and the next two multiply ΔK: for the global stress, the SCF and K.
  scf_factor,
  k_factor,
  flaw_height,
  flaw_length,
  ligament
};

struct RandomVariable {
  RandomKey key;
  reliability::Distribution distribution;
};

/// The variables of the JCSS Probabilistic Model Code, part 3, with its law of one or two stages.
enum class Scatter { jcss, jcss_two_stage };

/// DNV-RP-C210's curves: for eddy current, magnetic particle or ACFM in three conditions, which
/// find a crack by its depth, and for the eye, which finds it by its length.
enum class Technique { ndt_good, ndt_normal, ndt_bad, visual };

/// POD = 1 − 1/(1 + (a/x0)^b).
struct DetectionCurve {
  double x0;
  double b;
};

enum class Sampling { importance, plain };

struct RiskRequest {
  LifeRequest life;
  std::vector<RandomVariable> variables = {};  ///< They win over those of `scatter`.
  std::optional<Scatter> scatter = {};
  Sampling sampling = Sampling::importance;
  std::uint64_t samples = 40'000;
  std::uint64_t seed = 1;
  /// Years need the life's traffic. Without either, the whole curve is given.
  std::vector<double> at_cycles = {};
  std::vector<double> at_years = {};
  double survival = 0.977;
  /// The times, from the start, of inspections that found nothing.
  std::vector<double> inspected_cycles = {};
  std::vector<double> inspected_years = {};
  std::variant<std::monostate, Technique, DetectionCurve> detection = {};
  std::optional<double> target_beta = {};
};

struct RiskPoint {
  double cycles;
  /// Of failure by then, given that the joint stood at each earlier inspection, and showed nothing.
  double probability;
  double standard_error;
  double beta;  ///< −Φ⁻¹(probability); infinite at 0 and 1.
  double beta_error;
  double uninspected;  ///< The probability without those inspections.
  double uninspected_error;
};

/// A time from the start, given all the inspections; infinite if it never comes.
struct RiskTime {
  double cycles = 0;
  double standard_error = 0;
};

struct Importance {
  RandomVariable variable;
  double share;  ///< α²: they add up to 1. NaN if no sample failed, or all did.
  double standard_error;
  bool harms_when_high;
};

/// Samples that left a model's range. They stay in every figure.
struct OutOfRange {
  std::string what;
  std::string treatment;
  std::uint64_t samples;
  double probability;
  bool is_safe = false;  ///< Whether that treatment can only shorten their lives.
};

struct RiskResult {
  LifeResult at_means;  ///< Its warnings and notes are repeated below.
  std::vector<RiskPoint> curve;
  std::vector<RiskPoint> whole_curve;  ///< From a probability of about 1e-6 to 0.99.
  RiskTime life_at_survival;
  RiskTime median_life;
  std::optional<RiskTime> next_inspection;  ///< When the index falls to target_beta.
  std::vector<double> inspections;          ///< In cycles, rising.
  /// That the joint would have stood at those inspections, and shown nothing.
  std::optional<double> nothing_found;
  /// The most important first, among the failures by the next inspection, or else by the life at
  /// survival.
  std::vector<Importance> variables;
  std::vector<OutOfRange> out_of_range;
  Messages warnings;
  Messages notes;
};

RiskResult failure_risk(const RiskRequest& request);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/judge/judge.hpp"
#include "sif/plan/site.hpp"

namespace weldcrack::assessment {

/// One trial's life, with what was doubted and assumed in growing it.
struct Outcome : ModelLife {
  Messages warnings;
  Messages notes;
  ModelScf used_scf;
  double asked_depth = 0;  ///< Where growth would have ended, had the crack not failed or stopped.
  std::optional<LinePoint> last_on_line;  ///< At quick precision, only if the crack fails.

  /// Infinite where the crack stops.
  [[nodiscard]] double life() const { return cycles.value_or(life::unlimited); }
};

/// Grows each of the plan's cracks, and gives the first to fail.
Outcome grow(const Plan& plan, const Trial& trial = {});

/// The growth law, loading and failure limits for one integration.
struct Conditions {
  life::GrowthRate rate;
  double largest_range;
  const Failure& failure;
  double max_stress;
  life::Precision precision = life::Precision::full;
};

/// The plan must outlive them.
Conditions conditions_of(const Plan& plan, const Trial& trial);

/// Grows one crack until judge() fails it. At quick precision there are no messages, and no points
/// on the diagram. Threads may call this at once.
Outcome grow(const Site& site, const Conditions& conditions);

struct Solution {
  Trial trial;
  std::optional<double> value =
      {};  ///< Of the key that was solved for; a spectrum's largest range.
  Messages warnings = {};
};

/// Answers the plan's solve-for, if it has one, on the side where the life is at least
/// target-cycles. Throws InputError, with the lives that can be had, if no value gives it.
Solution solve_inverse(const Plan& plan);

/// Warns of a life that may be far too long, or that rests on one doubtful input. `given` is the
/// request that the plan came from.
void add_doubts(const LifeRequest& given, const Plan& plan, const Trial& trial,
                bool with_alternatives, Outcome& outcome);

/// Where a life lies among the codes' details for steel. Unset if the crack does not fail.
std::optional<Categories> categories_of(const Plan& plan, const Trial& trial,
                                        const ModelLife& life);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/flaw/judge.hpp"
#include "sif/study/solved_site.hpp"

namespace weldcrack::assessment {

/// One site's life, with what was doubted and assumed in growing it.
struct Outcome : CrackLife {
  Messages warnings;
  Messages notes;
  ModelScf used_scf;
  double asked_depth = 0;  ///< Where growth would have ended, had the crack not failed or stopped.
  std::optional<LinePoint> last_on_line;  ///< At quick precision, only if the crack fails.
  bool is_shut = false;                   ///< Whether the load closes the crack.

  /// Infinite where the crack stops.
  [[nodiscard]] double life() const { return cycles.value_or(life::unlimited); }
};

/// The growth law, loading and failure limits for one integration.
struct Conditions {
  life::GrowthRate rate;
  std::optional<life::GrowthRate> dry_rate;  ///< For a buried flaw, if it differs.
  double largest_range;
  const Failure& failure;
  double max_stress;
  life::Precision precision = life::Precision::full;
};

/// The study must outlive them.
Conditions conditions_of(const Study& study);

/// Follows a crack through its stages: buried, at the surface, and then through the wall or the
/// girder. Each stage starts with what next_stage() leaves of the last, and judge() ends it. At
/// quick precision there are no messages, and no points on the diagram. Threads may call this at
/// once.
Outcome grow_stages(SolvedSite solved, const Conditions& conditions);

/// Solves a site and grows its crack. One that is shut or fused lasts for ever.
Outcome grow(const Study& study, const Site& site, const Conditions& conditions);

}  // namespace weldcrack::assessment

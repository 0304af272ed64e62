#pragma once

#include "life.hpp"

/// Which flaws may be left in: the largest height at each length that suits every site.
namespace weldcrack::assessment {

struct TolerableRequest {
  /// Its joint and failure are a verdict's. The flaws lie at the surface, or at its flaw's
  /// ligament, and that flaw's own length is among those of the chart.
  LifeRequest life;
  /// With it, a flaw must also last so long under the life's loading and law.
  std::optional<double> target_cycles = {};
};

struct TolerableFlaw {
  double length;
  double height;        ///< The largest that is acceptable, and that lasts for any target_cycles.
  double height_today;  ///< The largest that is acceptable now.
  /// Every height may stay up to the tallest that is solved as such a flaw, which `height` then is.
  /// A taller surface flaw is past where K is known, and a taller buried one is taken as open.
  bool is_capped = false;
};

struct TolerableResult {
  std::vector<TolerableFlaw> flaws;  ///< By rising length.
  Messages warnings;
  Messages notes;
  mesh::Joint joint = {};  ///< As it was solved.
  /// With target_cycles, the life of a flaw in the middle of the chart, which shows the law and the
  /// loading.
  std::optional<LifeResult> example = {};
  std::vector<Place> places = {};  ///< For that flaw, by its life or else by its verdict.
  std::vector<double> barred_lengths =
      {};  ///< Those at which no flaw may stay, and `flaws` has none.
};

TolerableResult tolerable_flaws(const TolerableRequest& request);

}  // namespace weldcrack::assessment

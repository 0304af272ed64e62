#pragma once

#include <functional>

#include "sif/plan/plan.hpp"

/// A request names one place in its joint, and may leave choices open. Its answer can be right and
/// still mislead, so the other places and choices are answered too, and the worse ones reported.
namespace weldcrack::assessment {

/// A life or a load factor. The lower, the worse.
struct Figure {
  double value;
  std::string text;  ///< A clause, such as "the load factor is 1.2".
};

/// How one kind of question compares two requests.
struct Yardstick {
  const char* answer;    ///< "the life" or "the verdict".
  const char* if_lower;  ///< A clause, such as "the life is shorter".
  /// That of the request itself. Unset: it is worked out by the joint's own K, like the others.
  std::optional<Figure> own;
  std::function<Figure(const LifeRequest&)> figure;
  /// Whether the answer turns, in going from the first value to the second.
  std::function<bool(double, double)> turns;
  /// Freeing a held plate costs more than a life does, so a life may first estimate the effect.
  /// It is told how a user frees the plate. It is not asked on the assessment line.
  std::function<bool(const char*)> is_worth_freeing = {};
};

/// `given` is the request as it came, and `plan` what it resolved to. Warns of each place that
/// fails sooner, and of each choice on which the answer turns. The free path is such a choice.
/// Lesser differences get a note.
void weigh_alternatives(const LifeRequest& given, const Plan& plan, const Yardstick& yardstick,
                        Messages& warnings, Messages& notes);

/// The same request with the joint's own K in place of a formula's or a table's.
LifeRequest with_own_k(LifeRequest request);

}  // namespace weldcrack::assessment

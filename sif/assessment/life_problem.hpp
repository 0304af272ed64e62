#pragma once

#include "core/messages.hpp"
#include "sif/assessment/names.hpp"
#include "sif/life/girder.hpp"

namespace weldcrack::assessment {

/// A plate that cannot bend may be freed to, in the model or by an estimate of a straight front's
/// K.
enum class Supports { as_given, freed, freed_by_formula };

/// Values that stand in for the request's own, in a search or a comparison.
struct Trial {
  double stress_scale = 1;
  std::optional<double> initial_depth = {};
  std::optional<double> penetration = {};
  /// For a life that is only a yardstick: it ends where K is last known, whatever final-depth is.
  bool within_known = false;
  Supports supports = Supports::as_given;
  double shallowest = life::unlimited;  ///< Of the flaws that will share these solves.
};

struct Outcome : ModelLife {
  Messages warnings;
  Messages notes;

  /// Infinite where the crack stops.
  [[nodiscard]] double life() const { return cycles.value_or(life::unlimited); }
};

/// A request, checked once and then grown under any model and trial. Whatever holds for all of them
/// goes straight into `result`: the law, the values used, and the warnings on the input.
class LifeProblem {
 public:
  LifeProblem(LifeRequest given, LifeResult& shared);

  [[nodiscard]] Outcome evaluate(KModel model, const Trial& trial = {}) const;

  /// The joint of each crack that grows: one, or with root_too the toe's and then the root's.
  [[nodiscard]] std::vector<std::optional<mesh::Joint>> cracked_joints(const Trial& trial) const;
  [[nodiscard]] JointRequest joint_request() const;
  [[nodiscard]] life::Limits limits(double stress_scale) const;

  void warn(const std::string& warning) const { add_new(result.warnings, {warning}); }
  [[nodiscard]] double exponent() const { return result.law.stages.back().m; }

  LifeRequest request;  ///< With its joint completed, and a loading.
  LifeResult& result;
};

}  // namespace weldcrack::assessment

#pragma once

#include "sif/judge/judge.hpp"
#include "sif/plan/plan.hpp"

namespace weldcrack::assessment {

/// How one flaw stands under max-stress.
struct Standing {
  AnyFlaw flaw;  ///< What it is judged as.
  FlawResponse response;
  double load_factor;  ///< Above 1 exactly when it is acceptable.
  /// Set if its own ligament fails, so that `flaw` is what it then turns into: the Lr of that
  /// failure.
  std::optional<double> snapped_at = {};
};

/// A verdict's joint, steel and load, for a flaw of any size. Threads may share it.
class Proof {
 public:
  /// The request is a verdict's, from its plan, and must outlive this. No surface flaw will be
  /// shallower than `shallowest`.
  Proof(const LifeRequest& planned, double shallowest);

  [[nodiscard]] Standing of(const FlawSizes& sizes) const;
  [[nodiscard]] LinePoint place(const Standing& standing) const {
    return assessment::place(criterion_, standing.response, stress_);
  }

  /// The range of a in which the request's kind of flaw can be judged.
  [[nodiscard]] std::pair<double, double> range() const;

  [[nodiscard]] const Criterion& criterion() const { return criterion_; }
  [[nodiscard]] const Ligament& ligament() const { return flaws_.ligament(); }
  [[nodiscard]] const Room& room() const { return room_; }

 private:
  [[nodiscard]] Standing alone(const FlawSizes& sizes) const;

  const LifeRequest& request_;
  double stress_;
  Room room_;
  Criterion criterion_;
  FlawModel flaws_;
};

/// The last value from `acceptable` towards `failing` at which margin() is above 0. It is given at
/// both ends, and need not be continuous.
double last_acceptable(const std::function<double(double)>& margin, double acceptable,
                       double failing, double at_acceptable, double at_failing, int bits);

}  // namespace weldcrack::assessment

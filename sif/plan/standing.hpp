#pragma once

#include "sif/judge/judge.hpp"
#include "sif/plan/plan.hpp"

namespace weldcrack::assessment {

/// How one flaw stands under max-stress.
struct Standing {
  AnyFlaw flaw;  ///< What it is judged as.
  FlawResponse response;
  double load_factor;  ///< Above 1 exactly when it is acceptable.
  /// Set if the given flaw's ligament fails, and `flaw` is therefore a later kind. It is the given
  /// flaw's own Lr, which tells yield from fracture.
  std::optional<double> snapped_at = {};
};

/// Puts flaws of any size under one verdict's max-stress, in its joint and steel, as a proof test
/// would. Threads may share it.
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

/// Finds where margin() stops being above 0, and returns the value just on the acceptable side.
/// `at_acceptable` and `at_failing` are the margins at the two ends. The margin may jump.
double last_acceptable(const std::function<double(double)>& margin, double acceptable,
                       double failing, double at_acceptable, double at_failing, int bits);

}  // namespace weldcrack::assessment

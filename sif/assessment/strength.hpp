#pragma once

#include "core/messages.hpp"
#include "sif/assessment/failure.hpp"
#include "sif/assessment/sif.hpp"
#include "sif/front_k.hpp"
#include "sif/published/assessment_line.hpp"

namespace weldcrack::assessment {

/// What a flaw does under a unit nominal stress, and under a unit residual stress or the profile.
struct FlawResponse {
  sif::FrontKs front;
  double reference;  ///< σref.
};

/// A flaw on the diagram, at the point of its front where Kr is highest.
struct LinePoint : DiagramPoint {
  double kr_limit;
  double reference_stress;
  double residual_stress;  ///< 1 for a profile.
  double k_primary;
  double k_secondary;  ///< What the residual stress adds to it.
  double chi;
  double rho;
  Eigen::Index point;

  [[nodiscard]] bool is_acceptable() const { return kr < kr_limit; }
};

/// Kmat, from whichever measure is given. A Charpy energy or a temperature needs the thickness.
std::optional<double> toughness_of(const Failure& failure, const JointRequest& joint);

/// Throws InputError for what is impossible or missing, and says what is doubtful or assumed.
void check_failure(const Failure& failure, const JointRequest& joint, Messages& warnings,
                   Messages& notes);

/// A steel with its residual stress: all that the diagram needs but the flaw and the load.
class Strength {
 public:
  /// Takes what check_failure has passed, with a tensile strength.
  Strength(const Failure& failure, const JointRequest& joint);

  [[nodiscard]] LinePoint place(const FlawResponse& flaw, double stress) const;

  [[nodiscard]] double toughness() const { return toughness_; }
  [[nodiscard]] double most_lr() const { return published::collapse_ratio(steel_); }
  /// The stress at which this flaw's section collapses.
  [[nodiscard]] double collapse_stress(const FlawResponse& flaw) const {
    return most_lr() * steel_.yield * mpa_ / flaw.reference;
  }
  /// From Lr = 0 down to the foot of the cut-off.
  [[nodiscard]] std::vector<DiagramPoint> line() const;

 private:
  published::TensileProperties steel_;  ///< In MPa.
  double mpa_;
  double toughness_;
  std::optional<double> fixed_residual_;  ///< Unset as welded.
};

inline bool is_past_rho(const LinePoint& point) {
  return point.chi > published::most_chi && point.rho > 0;
}

std::optional<std::string> doubt_of_chi(const LinePoint& point, double depth);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/flaw/flaw_model.hpp"
#include "sif/flaw/toughness.hpp"
#include "sif/life/integrator.hpp"
#include "sif/published/assessment_line.hpp"

/// The one place that says whether a flaw fails. A verdict, a critical depth, the end of a life and
/// each sample of a risk all ask judge().
namespace weldcrack::assessment {

/// What the metal can bear, in the request's units.
struct Criterion {
  /// Takes what check_failure() has passed. The toughness is that of a wall so thick.
  Criterion(const Failure& failure, bool has_plateau, const JointRequest& joint, double thickness);

  [[nodiscard]] bool checks_anything() const { return toughness || yield_stress; }

  std::optional<Toughness> toughness;
  std::optional<double> yield_stress;
  /// With both of those, a flaw is judged on BS 7910's line, and the rest of these apply.
  bool has_line;
  published::TensileProperties tensile;  ///< In MPa.
  double mpa;
  std::optional<double> fixed_residual;  ///< Unset where the load relaxes it.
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
  double toughness;

  [[nodiscard]] bool is_past_rho() const { return chi > published::most_chi && rho > 0; }
};

/// Why the flaw fails as the nominal stress rises from zero to `stress`; nothing if it bears that.
/// Without a line, the flaw fails when its K reaches the toughness or its section stress the yield
/// stress.
std::optional<life::End> judge(const Criterion& criterion, const FlawResponse& flaw, double stress);

/// Where the flaw lies on the diagram under this one stress.
LinePoint place(const Criterion& criterion, const FlawResponse& flaw, double stress);

/// Points of the line, from Lr = 0 down to the foot of the cut-off. Empty if there is none.
std::vector<DiagramPoint> line_of(const Criterion& criterion);

Messages doubt_of_chi(const LinePoint& point, double depth);

}  // namespace weldcrack::assessment

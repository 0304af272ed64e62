#pragma once

#include "sif.hpp"

namespace weldcrack::assessment {

/// A source of K: the joint's own solution, a published formula, or a table.
enum class KModel {
  fe,
  frank,
  harrison,
  albrecht_fisher,
  albrecht_fisher_parabolic,
  zettlemoyer_fisher,
  zettlemoyer_fisher_ellipse,
  bs7910,
  table,
  all,      ///< Every one that applies, side by side; `surface` only with a pitch.
  surface,  ///< A semi-elliptical crack, or a row of them, solved in three dimensions.
  formula,  ///< One that was fitted to the joint's family.
};

/// The stress concentration factor that a published model takes.
struct ModelScf {
  std::optional<double> value = {};  ///< Unset: the model's own, or else K_t at `depth`.
  std::optional<double> depth = {};  ///< Unset: 0.001 in.
};

struct StressRequest : JointRequest {
  std::vector<double> depths = {};  ///< Along the crack's path. Empty: 0.001 to 0.8 of w′.
  bool compare = true;              ///< Whether to add M_k and the published predictions.
  ModelScf scf = {};
  std::optional<double> notch_radius = {};  ///< For the effective notch stress. Unset: 1 mm.
  bool with_effective_notch = true;         ///< It costs a solve for each size of joint.
};

/// The uncracked joint at one depth.
struct PathPoint {
  double depth;
  double kt;      ///< The stress across the path, over σ.
  double fg;      ///< Its Green's-function mean from the surface.
  double normal;  ///< The tractions under σ, as a StressProfile takes them.
  double shear;
  std::optional<double> mk = {};  ///< K over the plain plate's. NaN beyond the K curve.
};

/// Each is there where its definition applies.
struct Scfs {
  std::optional<double> frank_element;  ///< In a CST of area (w′/10)² at a sharp toe.
  std::optional<double> at_depth;
  std::optional<double> hot_spot;  ///< Extrapolated from 0.4 and 1.0 thicknesses.
  std::optional<double> notch;     ///< The peak on a rounded toe.
  /// The IIW's effective notch stress at the toe and at the root, and the larger of them.
  std::optional<double> effective_toe = {};
  std::optional<double> effective_root = {};
  std::optional<double> effective_notch = {};
};

struct Prediction {
  KModel model;  ///< `fe` for Zettlemoyer and Fisher's Eq. 8 on the computed K_t.
  std::string source;
  std::string range;
  std::optional<double> scf = {};
  std::optional<bool> within_range = {};
  std::vector<double> values = {};  ///< F_g or M_k at each point of the path.
};

struct StressResult {
  double w_prime = 0;
  std::vector<PathPoint> path;
  Scfs scf;
  std::vector<Prediction> published;
  ModelScf used;  ///< Those of the request's that had an effect, or their defaults.
  Messages warnings;
  Messages notes;
  sif::MeshCount mesh = {};  ///< Of the mesh that the path came from.
};

StressResult stress(const StressRequest& request);

/// The text of a .vtu file of the uncracked joint.
std::string stress_field_file(const StressRequest& request, const FieldOptions& options);

}  // namespace weldcrack::assessment

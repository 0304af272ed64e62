#pragma once

#include "sif.hpp"

/// K along the front of a semi-elliptical crack, solved in three dimensions. The crack lies at one
/// toe of the whole joint, whatever `toe_cracks` says, and the weld is endless.
namespace weldcrack::assessment {

/// The options' method, element and plane have no effect.
struct SurfaceRequest : JointRequest {
  double aspect = 0;  ///< a/c, from 0.02 to 2.
  /// Along the crack's path, up to 0.9 w′. Empty: the options' `at`, or else the usual ones that
  /// fit.
  std::vector<double> depths = {};
  std::optional<double> pitch = {};  ///< Between the centres of an endless row of equal cracks.
};

/// The point at the depth a sin φ, and c cos φ along the weld.
struct FrontPoint {
  double phi;  ///< Degrees: 0 at the surface, 90 at the deepest point.
  double k;    ///< √(E′G), with the sign of K_I.
  double k_opening;
  double k_sliding;  ///< Positive slides the left face, seen along the growth, towards the front.
  double k_tearing;
};

/// Each Y is a K over σ √(πa).
struct SurfaceCrack {
  double a;
  double c;
  double y;         ///< At the deepest point.
  double y_depth;   ///< The root of the mean K² that deepening releases.
  double y_length;  ///< The same for lengthening.
  double error;     ///< Estimated, relative: the largest of those three's.
  /// Every 5° from 5° to 90°. Where the front meets the surface, K does not exist.
  std::vector<FrontPoint> front;
};

struct SurfaceResult {
  double w_prime = 0;  ///< Of the joint with one toe crack.
  std::vector<SurfaceCrack> cracks;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  mesh::Joint joint = {};  ///< As it was solved.
};

SurfaceResult surface_k(const SurfaceRequest& request);

/// For each of those cracks, the text of a .vtu file with its two faces and their opening.
std::vector<std::string> surface_field_files(const SurfaceRequest& request);

}  // namespace weldcrack::assessment

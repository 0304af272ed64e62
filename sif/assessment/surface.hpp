#pragma once

#include "flaw.hpp"
#include "sif.hpp"

/// K along the front of an elliptical crack, solved in three dimensions. The crack lies at or below
/// one toe of the whole joint, whatever `toe_cracks` says, and the weld is endless.
namespace weldcrack::assessment {

/// The options' method, element, degree and plane have no effect.
struct SurfaceRequest : JointRequest {
  double aspect = 0;  ///< a/c, from 0.02 to 2.
  /// Along the crack's path, up to 0.9 w′. Empty: the options' `at`, or else the usual ones that
  /// fit.
  std::vector<double> depths = {};
  std::optional<double> pitch = {};  ///< Between the centres of an endless row of equal cracks.
  MeasuredFlaw measured = {};        ///< In place of depths and aspect, which is then left at 0.
  std::optional<double> width = {};  ///< Of the plate, between its free edges.
};

/// The point at the depth a sin φ below the ellipse's centre, and c cos φ along the weld.
struct FrontPoint {
  double phi;  ///< Degrees: 0 at the surface, 90 at the deepest point, −90 at a buried crack's near
               ///< tip.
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
  /// Every 5° from 5° to 90°. Where the front meets the surface, K does not exist. A buried crack's
  /// runs from −90°.
  std::vector<FrontPoint> front;
  /// For a buried crack, y_depth is the mean that a move of the far tip releases, and this that of
  /// the near tip.
  std::optional<double> y_near = {};
  std::optional<double> ligament = {};
  /// BS 7910's formula for its point nearest to a face; only in tension, and for a ≤ c.
  std::optional<double> y_handbook = {};
  double y_at_near_tip = 0;

  /// A buried flaw is listed by its worse tip, and a surface crack by its deepest point.
  [[nodiscard]] bool is_listed_by_near_tip() const { return ligament && y_at_near_tip > y; }
  [[nodiscard]] const FrontPoint& listed_point() const {
    return is_listed_by_near_tip() ? front.front() : front.back();
  }
};

struct SurfaceResult {
  double w_prime = 0;  ///< Of the joint with one toe crack.
  std::vector<SurfaceCrack> cracks;
  Messages warnings;
  Messages notes;
  mesh::Joint joint = {};  ///< As it was solved.
  /// Of the section, whose nodes have three unknowns at each wavenumber.
  sif::MeshCount mesh = {};
};

SurfaceResult surface_k(const SurfaceRequest& request);

/// For each of those cracks, the text of a .vtu file with its two faces and their opening.
/// Its field data hold a, c, the K of listed_point(), and the units.
std::vector<std::string> surface_field_files(const SurfaceRequest& request);

}  // namespace weldcrack::assessment

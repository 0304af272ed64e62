#pragma once

#include <memory>

#include "core/memo.hpp"
#include "sif/elliptic/crack_grid.hpp"
#include "sif/plane/seam_solution.hpp"

/// K all along a crack's front under two loads, so that they can be added in any proportion: the
/// end load, and a stress on the crack's path. At unit thickness.
namespace weldcrack::sif {

/// A semi-ellipse's front is read at φ = 5°, 10°, … 90°. Where it meets a toe, K does not exist.
/// A buried one's is read from −90°, its near tip.
constexpr int front_points = 18;
constexpr int buried_points = 37;
inline double front_degrees(Eigen::Index point, Eigen::Index points) {
  return 90 - 5.0 * static_cast<double>(points - 1 - point);
}

struct FrontKs {
  enum Column { primary_opening, primary_shear, secondary_opening, secondary_shear };
  /// A row for each point; a straight front has one. Shear is the size of all but K_I in √(E′G).
  Eigen::Array<double, Eigen::Dynamic, 4, Eigen::ColMajor, buried_points, 4> k;
  double error = 0;  ///< Estimated, relative to the largest primary K. Only `solve` gives it.
};

/// From a crack's solutions under the primary and the secondary load.
FrontKs read_front(const std::vector<compliance::CrackSolution>& both);

/// The last few ellipses that were solved. Sites that differ only in their steel or their path ask
/// for the same ones.
using SolvedFronts = Memo<FrontKs, std::array<double, 4>>;
inline std::array<double, 4> sizes_of(const Ellipse& crack) {
  return {crack.depth, crack.half_length, crack.pitch, crack.centre};
}

/// Threads may share either of these. `at` interpolates what `solve` gives.
class StraightFronts {
 public:
  StraightFronts(const Model& model, const EndLoad& primary, PathLoad secondary, Accuracy accuracy);

  [[nodiscard]] FrontKs solve(double depth) const;
  [[nodiscard]] FrontKs at(double depth) const;

 private:
  Model model_;
  PathLoad load_;
  double notch_;
  double shortest_;
  double deepest_;
  double reach_;                                        ///< From the end of the notch.
  std::unique_ptr<const StraightFronts> within_notch_;  ///< K jumps at the kink that ends it.
  SeamSolution seam_;
  SeamSolution::Trace primary_;
  SeamSolution::Trace secondary_;
  std::vector<double> body_error_;
  double first_;
  double step_;
  std::vector<Eigen::Array4d> table_;
};

class SurfaceFronts {
 public:
  /// The section must serve the grid_range.
  SurfaceFronts(std::shared_ptr<const SurfaceSection> section, PathLoad secondary,
                double least_depth, double pitch);

  [[nodiscard]] FrontKs solve(const Ellipse& crack) const;
  [[nodiscard]] FrontKs at(const Ellipse& crack) const;

 private:
  std::shared_ptr<const SurfaceSection> section_;
  PathLoad load_;
  CrackGrid grid_;
  mutable SolvedFronts solved_;
};

}  // namespace weldcrack::sif

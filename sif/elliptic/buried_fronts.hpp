#pragma once

#include "sif/elliptic/front_k.hpp"

namespace weldcrack::sif {

/// A buried crack's K at any size, for growing it and for judging it. At unit thickness; threads
/// may share it.
class BuriedFronts {
 public:
  /// The section must serve the buried_range.
  BuriedFronts(std::shared_ptr<const SurfaceSection> section, PathLoad secondary, double pitch);

  /// The front is read every 5°, from the near tip to the far one.
  [[nodiscard]] FrontKs solve(const Ellipse& crack) const;
  [[nodiscard]] FrontKs at(const Ellipse& crack) const;

  /// The K that moves the near tip, the far tip and the ends, under the end load: a column for
  /// each, with its opening and then the rest. As for a surface crack, a tip has its own K, and the
  /// ends the mean that lengthening releases.
  [[nodiscard]] Eigen::Array<double, 2, 3> growing(const Ellipse& crack) const;

 private:
  [[nodiscard]] Eigen::ArrayXd values_of(const Ellipse& crack) const;

  std::shared_ptr<const SurfaceSection> section_;
  PathLoad load_;
  CrackGrid grid_;
  mutable SolvedFronts solved_;
};

}  // namespace weldcrack::sif

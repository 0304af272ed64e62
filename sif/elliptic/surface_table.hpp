#pragma once

#include <memory>

#include "sif/elliptic/crack_grid.hpp"

namespace weldcrack::sif {

/// The K that grows a crack's depth and its length, for one crack or a row.
class SurfaceTable {
 public:
  /// The section must serve the grid_range. `pitch` is infinite for one crack alone.
  SurfaceTable(const std::shared_ptr<const SurfaceSection>& section, double least_depth,
               double pitch);

  struct Entry {
    double deepest;      ///< K; 0 where that point is shut.
    double lengthening;  ///< The mean K that lengthening releases.
    double error;        ///< From the basis, relative to the larger.
  };

  /// Threads may call this at once.
  [[nodiscard]] Entry at(const Ellipse& crack) const;

 private:
  CrackGrid grid_;
};

}  // namespace weldcrack::sif

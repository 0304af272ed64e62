#pragma once

#include <vector>

namespace weldcrack::life {

/// da/dN = c ΔKᵐ, for ΔK from `from` up to the next stage's.
struct Stage {
  double c;
  double m;
  double from = 0;
};

/// Paris's law in one or more stages. The crack stands still at ΔK ≤ threshold.
struct GrowthLaw {
  std::vector<Stage> stages;  ///< In rising order, the first from 0.
  double threshold = 0;
};

}  // namespace weldcrack::life

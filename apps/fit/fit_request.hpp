#pragma once

#include "apps/fit/fitted.hpp"
#include "apps/fit/swept_column.hpp"

namespace weldcrack::apps {

struct SweptSamples {
  Fitted fitted;  ///< Without its formula.
  formula::FitRequest request;
  std::vector<double> scales;  ///< For each sample, the column's value over the sample's.
};

/// The samples of a column, in variables that serve every size of joint where the column does.
SweptSamples samples_of(const SweptColumn& swept);

}  // namespace weldcrack::apps

#pragma once

#include <vector>

#include "sif/life/life.hpp"

namespace weldcrack::life {

/// `cycles` ranges from Weibull's distribution, P(S > s) = exp(−(s/q)^shape), of which one exceeds
/// `range`. The levels are close enough to act as the smooth curve, and include its tail.
std::vector<Level> weibull_levels(double range, double shape, double cycles);

}  // namespace weldcrack::life

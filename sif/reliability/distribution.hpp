#pragma once

namespace weldcrack::reliability {

enum class Family { normal, lognormal, weibull, uniform };

/// Both are those of the variable itself, not of its logarithm. Weibull's has two parameters.
struct Distribution {
  Family family;
  double mean;
  double deviation;
};

}  // namespace weldcrack::reliability

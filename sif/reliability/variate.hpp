#pragma once

#include "core/choices.hpp"
#include "sif/reliability/distribution.hpp"

namespace weldcrack {

WELDCRACK_CHOICES(reliability::Family, {normal, "normal"}, {lognormal, "lognormal"},
                  {weibull, "weibull"}, {uniform, "uniform"});

namespace reliability {

/// Φ(−β), and its inverse, which is infinite at 0 and 1.
double probability_of_index(double beta);
double index_of_probability(double probability);

/// A distribution as a rising function of a standard normal variable.
class Variate {
 public:
  /// Throws InputError, without a key's name, for a distribution that does not exist.
  explicit Variate(const Distribution& distribution);

  [[nodiscard]] double at(double normal) const;

 private:
  Distribution given_;
  double scale_ = 0;
  double shape_ = 0;  ///< The deviation of the logarithm, or one over Weibull's exponent.
};

}  // namespace reliability
}  // namespace weldcrack

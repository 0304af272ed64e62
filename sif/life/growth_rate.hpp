#pragma once

#include <vector>

#include "sif/life/life.hpp"

namespace weldcrack::life {

void validate(const GrowthLaw& law);

/// A law applied to a spectrum: the mean advance per cycle, against K per unit stress. Running
/// sums over the sorted levels make each call a search, however many levels there are.
class GrowthRate {
 public:
  GrowthRate(GrowthLaw law, std::vector<Level> spectrum);

  [[nodiscard]] double operator()(double k) const;

  /// The same, with each jump spread over a thousandth of k. One end of a crack can ride along the
  /// threshold while the other grows, and a true jump there would stall an adaptive integrator.
  [[nodiscard]] double continuous(double k) const;

  /// Whether the largest range is above the threshold.
  [[nodiscard]] bool grows(double k) const { return k * ranges_.front() > law_.threshold; }

  /// The values of k at which the rate jumps or kinks; none for a spectrum of many levels, whose
  /// many small steps act as a smooth curve.
  [[nodiscard]] std::vector<double> breaks() const;

 private:
  GrowthLaw law_;
  std::vector<double> ranges_;                ///< Falling.
  std::vector<std::vector<double>> moments_;  ///< For each stage, Σ share · rangeᵐ so far.
};

/// The constant range that does the spectrum's damage in as many cycles: (Σ n Sᵐ / Σ n)^(1/m).
double equivalent_range(const std::vector<Level>& spectrum, double m);

double largest_range(const std::vector<Level>& spectrum);
double total_count(const std::vector<Level>& spectrum);

}  // namespace weldcrack::life

#pragma once

#include <cmath>
#include <memory>
#include <vector>

#include "sif/life/life.hpp"

namespace weldcrack::life {

void validate(const GrowthLaw& law);

/// The ΔK at which two stages give the same rate.
inline double crossing(const Stage& first, const Stage& second) {
  return std::pow(second.c / first.c, 1 / (first.m - second.m));
}

/// The stage that acts at this ΔK.
const Stage& stage_at(const GrowthLaw& law, double delta_k);

/// At each ΔK the stage of whichever law is the faster, with the lower of their thresholds.
GrowthLaw faster_of(const GrowthLaw& one, const GrowthLaw& other);

/// A law applied to a spectrum: the mean advance per cycle, against K per unit stress. Running
/// sums over the sorted levels make each call a search, however many levels there are.
class GrowthRate {
 public:
  GrowthRate(GrowthLaw law, std::vector<Level> spectrum);

  /// Under another law, and with the ranges times `scale`. Unless that law has a new exponent, this
  /// costs the same however many levels there are.
  [[nodiscard]] GrowthRate varied(GrowthLaw law, double scale) const;
  [[nodiscard]] GrowthRate without_threshold() const { return varied({law_.stages}, 1); }

  [[nodiscard]] double operator()(double k) const;

  /// The same, with each jump spread over the share `step` of k. One end of a crack can ride along
  /// the threshold while the other grows, and a true jump there would stall an adaptive integrator.
  [[nodiscard]] double continuous(double k, double step = 1e-3) const;

  /// How many times as fast as `other` it is at every k, thresholds aside. Unset unless both laws
  /// have a single stage, of the same exponent.
  [[nodiscard]] std::optional<double> multiple_of(const GrowthRate& other) const;

  /// Whether the largest range is above the threshold.
  [[nodiscard]] bool grows(double k) const { return k > least_k(); }
  [[nodiscard]] double least_k() const { return law_.threshold / largest_; }

  /// The values of k at which the rate jumps or kinks; none for a spectrum of more levels than
  /// this, whose many small steps act as a smooth curve.
  [[nodiscard]] std::vector<double> breaks(size_t most_levels) const;
  /// Whether it jumps or kinks between these two, however little.
  [[nodiscard]] bool has_break_between(double low_k, double high_k) const;

 private:
  using Sums = std::shared_ptr<const std::vector<double>>;
  [[nodiscard]] Sums moments(double m) const;
  /// How many levels are in this stage or a later one, and above the threshold. `k` is scaled.
  [[nodiscard]] std::ptrdiff_t levels_above(const Stage& stage, double k) const;

  GrowthLaw law_;
  std::shared_ptr<const std::vector<Level>> levels_;  ///< Falling; the counts add up to 1 or less.
  double scale_ = 1;
  double largest_ = 0;         ///< Of the scaled ranges.
  std::vector<Sums> moments_;  ///< For each stage, Σ share · rangeᵐ so far.
};

/// The constant range that does the spectrum's damage in as many cycles: (Σ n Sᵐ / Σ n)^(1/m).
double equivalent_range(const std::vector<Level>& spectrum, double m);

/// One row of a spectrum: the range of its cycles, and the highest stress that they reach.
struct Swing {
  double range;
  double peak;
};
inline Swing swing_between(double from, double to) {
  return {std::abs(to - from), std::max(from, to)};
}
inline Swing swing_about(double mean, double range) { return {range, mean + range / 2}; }

double largest_range(const std::vector<Level>& spectrum);
double total_count(const std::vector<Level>& spectrum);

}  // namespace weldcrack::life

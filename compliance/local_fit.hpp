#pragma once

#include <span>
#include <vector>

namespace weldcrack::compliance {

/// Moving least squares: a polynomial fitted to the samples near one position, with weights that
/// fade smoothly, so that the value and slope are smooth as the position moves.
class LocalFit {
 public:
  /// `positions` rise. `width` is the weights' half-width, counted in samples.
  LocalFit(std::span<const double> positions, double at, int degree, double width);

  [[nodiscard]] double value(std::span<const double> samples) const;
  [[nodiscard]] double slope(std::span<const double> samples) const;

 private:
  size_t first_;
  std::vector<double> value_weights_;
  std::vector<double> slope_weights_;
};

}  // namespace weldcrack::compliance

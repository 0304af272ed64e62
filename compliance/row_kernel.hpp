#pragma once

#include <array>
#include <span>

namespace weldcrack::compliance {

/// The sum of 1/r over the other cracks of an endless row, less a constant, between two lines along
/// z that are `across` apart in depth.
///
/// The two nearest cracks are summed as they are. The others are at least a pitch away, so their
/// sum is smooth, and a polynomial in z² interpolates it.
class RowKernel {
 public:
  RowKernel(double across, double pitch);

  /// The sum for each of the distances along z, which must be under a pitch.
  void evaluate(std::span<const double> along, std::span<double> into) const;

 private:
  /// Each one more makes the interpolation about 14 times as accurate.
  static constexpr int nodes = 6;

  double across_;
  double pitch_;
  std::array<double, nodes> squares_{};      ///< z² at each node.
  std::array<double, nodes> differences_{};  ///< Newton's divided differences on those.
};

}  // namespace weldcrack::compliance

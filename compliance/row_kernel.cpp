#include "compliance/row_kernel.hpp"

#include <cmath>
#include <numbers>

#include "core/wide_vectors.hpp"

namespace weldcrack::compliance {
namespace {

/// The sum over all but the two nearest cracks.
double far_cracks(double along, double across, double pitch) {
  constexpr int neighbours = 3;
  // The rest are an integral, from where that makes up for the midpoint rule's leading error.
  const double rest = std::sqrt((neighbours + 0.5) * (neighbours + 0.5) + 0.25) * pitch;
  const auto distance = [&](double z) { return std::sqrt(z * z + across * across); };
  double sum = 0;
  double product = 1;
  for (const double shift : {along, -along}) {
    for (int n = 2; n <= neighbours; ++n) sum += 1 / distance(n * pitch + shift);
    product *= (rest + shift + distance(rest + shift)) / pitch;
  }
  return sum - std::log(product) / pitch;
}

}  // namespace

RowKernel::RowKernel(double across, double pitch) : across_(across), pitch_(pitch) {
  // Chebyshev's nodes in z².
  static const auto shares = [] {
    std::array<double, nodes> sines{};
    for (int i = 0; i < nodes; ++i) sines[i] = std::sin(std::numbers::pi * (i + 0.5) / (2 * nodes));
    return sines;
  }();
  for (int i = 0; i < nodes; ++i) {
    const double along = pitch * shares[i];
    squares_[i] = along * along;
    differences_[i] = far_cracks(along, across, pitch);
    for (int j = 0; j < i; ++j)
      differences_[i] = (differences_[i] - differences_[j]) / (squares_[i] - squares_[j]);
  }
}

WELDCRACK_WIDE_VECTORS void RowKernel::evaluate(std::span<const double> along,
                                                std::span<double> into) const {
  // A copy cannot overlap `into`, which lets the loop be vectorised.
  const RowKernel own = *this;
  for (size_t i = 0; i < along.size(); ++i) {
    const double z = along[i];
    double far = own.differences_.back();
    for (int j = nodes - 2; j >= 0; --j)
      far = far * (z * z - own.squares_[j]) + own.differences_[j];
    const double ahead = std::sqrt((own.pitch_ - z) * (own.pitch_ - z) + own.across_ * own.across_);
    const double behind =
        std::sqrt((own.pitch_ + z) * (own.pitch_ + z) + own.across_ * own.across_);
    into[i] = far + (ahead + behind) / (ahead * behind);
  }
}

}  // namespace weldcrack::compliance

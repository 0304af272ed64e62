#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace weldcrack::compliance {

/// The modified Bessel functions K₀(x) and x K₁(x) for x above 0, to within 2e-8. A spectrum needs
/// millions of values.
///
/// Each octave of x is cut into equal pieces, so the leading bits of x number its piece and no
/// logarithm is taken. On a piece, each function is the cubic that has its values and slopes at
/// both ends.
class BesselTable {
 public:
  /// From here on both are taken as 0.
  static constexpr double most_x = 20;

  static const BesselTable& shared();

  [[nodiscard]] double k0(double x) const {
    return x < least_x ? std::cyl_bessel_k(0, x) : interpolate(k0_, x);
  }
  [[nodiscard]] double x_k1(double x) const { return x < least_x ? 1 : interpolate(x_k1_, x); }

 private:
  using Cubics = std::vector<std::array<double, 4>>;

  static constexpr double least_x = 0x1p-32;
  /// A double has 52 bits of fraction, so this leaves 32 pieces to an octave.
  static constexpr int bits_within_piece = 47;
  static constexpr uint64_t piece_size = uint64_t{1} << bits_within_piece;

  BesselTable();

  static double interpolate(const Cubics& cubics, double x) {
    if (!(x < most_x)) return 0;
    const uint64_t place = std::bit_cast<uint64_t>(x) - std::bit_cast<uint64_t>(least_x);
    const std::array<double, 4>& c = cubics[place / piece_size];
    const double t = static_cast<double>(place % piece_size) / piece_size;
    return c[0] + t * (c[1] + t * (c[2] + t * c[3]));
  }

  Cubics k0_;
  Cubics x_k1_;
};

}  // namespace weldcrack::compliance

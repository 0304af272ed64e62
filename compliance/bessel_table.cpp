#include "compliance/bessel_table.hpp"

namespace weldcrack::compliance {
namespace {

struct ValueAndSlope {
  double value;
  double slope;
};

/// Hermite's cubic, in powers of the share of the way along a piece.
std::array<double, 4> cubic_between(ValueAndSlope from, ValueAndSlope to, double width) {
  const double rise = to.value - from.value;
  return {from.value, width * from.slope, 3 * rise - width * (2 * from.slope + to.slope),
          width * (from.slope + to.slope) - 2 * rise};
}

}  // namespace

const BesselTable& BesselTable::shared() {
  static const BesselTable table;
  return table;
}

BesselTable::BesselTable() {
  const auto both_at = [](double x) {
    const double zeroth = std::cyl_bessel_k(0, x);
    const double first = std::cyl_bessel_k(1, x);
    return std::array<ValueAndSlope, 2>{{{zeroth, -first}, {x * first, -x * zeroth}}};
  };
  auto at_start = both_at(least_x);
  for (double start = least_x; start < most_x;) {
    const auto end = std::bit_cast<double>(std::bit_cast<uint64_t>(start) + piece_size);
    const auto at_end = both_at(end);
    k0_.push_back(cubic_between(at_start[0], at_end[0], end - start));
    x_k1_.push_back(cubic_between(at_start[1], at_end[1], end - start));
    start = end;
    at_start = at_end;
  }
}

}  // namespace weldcrack::compliance

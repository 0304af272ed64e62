#pragma once

#include <array>
#include <boost/math/tools/roots.hpp>
#include <functional>

#include "sif/life/growth_rate.hpp"

namespace weldcrack::life {

/// `quick` is for one sample among many.
enum class Precision { full, quick };

/// What drives a crack, and what ends it.
struct Service {
  GrowthRate rate;
  Limits limits = {};
  /// Whether a crack of this depth and half-length lies outside an assessment line.
  std::function<bool(double, std::optional<double>)> is_unacceptable = {};
  Precision precision = Precision::full;
};

Life grow(const Crack& crack, const Service& service);

using Pair = std::array<double, 2>;

/// A crack whose two lengths grow at their own rates: depth and half-length, or two tips.
struct TwoWayCrack {
  /// K per unit nominal stress at the ends of the two lengths.
  std::function<Pair(const Pair&)> k;
  Pair initial;
  double final_first;  ///< Growth ends when the first length reaches this.
  std::function<double(const Pair&)> net_stress = {};
  /// Growth also ends where this turns true, with the first length short of its final one.
  std::function<bool(const Pair&)> changes = {};
};

/// In the result, `a` is the first length and `c` the second.
Life grow(const TwoWayCrack& crack, const Service& service);

/// Throws InputError for limits that cannot be applied.
void validate(const Limits& limits, bool has_net_stress);

/// Why growth ends in a state with this peak K and net stress per unit stress, if it does.
std::optional<End> limit_reached(const Limits& limits, double peak_k,
                                 const std::function<double()>& net_stress);

/// The place between `before` and `after` where a condition turns true, from its true side.
template <class Condition>
double onset(double before, double after, const Condition& holds, int bits = 45) {
  const auto [low, high] = boost::math::tools::bisect(
      [&](double x) { return holds(x) ? 1.0 : -1.0; }, std::min(before, after),
      std::max(before, after), boost::math::tools::eps_tolerance<double>(bits));
  return before < after ? high : low;
}

}  // namespace weldcrack::life

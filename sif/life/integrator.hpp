#pragma once

#include <algorithm>
#include <array>
#include <boost/math/tools/roots.hpp>
#include <functional>

#include "core/mapped.hpp"
#include "sif/life/growth_rate.hpp"

namespace weldcrack::life {

/// `quick` is for one sample among many. `smooth` is the same with a tighter tolerance, for lives
/// that are to be interpolated.
enum class Precision { full, smooth, quick };

/// A crack at one moment of its growth. The last two are per unit nominal stress.
struct CrackState {
  double a;
  std::optional<double> c;
  double peak_k;                        ///< At the worst point of its front.
  double net_stress;                    ///< 0 for a crack that does not know its section.
  std::optional<double> ligament = {};  ///< Of a buried crack.
};

/// What drives a crack, and what ends it.
struct Service {
  GrowthRate rate;
  /// Why the crack fails in a state, if it does. Unset: it grows to its final depth.
  std::function<std::optional<End>(const CrackState&)> fails = {};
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

/// An ellipse below the surface, whose near tip, far tip and ends each grow at their own rate.
struct BuriedCrack {
  /// Those three K per unit nominal stress, for a state's a, c and ligament.
  std::function<std::array<double, 3>(const CrackState&)> k;
  CrackState initial;
  std::function<bool(const CrackState&)> opens;  ///< Growth ends where this turns true.
};

/// A life with the crack's whole state at each point of its growth.
struct TracedLife {
  Life life;
  std::vector<CrackState> states;
};

/// `state_at` gives the state at one point of the growth.
template <class StateAt>
TracedLife traced(Life life, const StateAt& state_at) {
  std::vector states = mapped(life.growth, state_at);
  return {std::move(life), std::move(states)};
}

/// The result's `k` is the larger of the two tips'.
TracedLife grow(const BuriedCrack& crack, const Service& service);

/// The limit that a crack reaches with this peak K and net stress per unit stress, if any.
std::optional<End> limit_reached(const Limits& limits, double peak_k, double net_stress);

/// The place between `before` and `after` where a condition turns true, from its true side.
template <class Condition>
double onset(double before, double after, const Condition& holds, int bits = 45) {
  const auto [low, high] = boost::math::tools::bisect(
      [&](double x) { return holds(x) ? 1.0 : -1.0; }, std::min(before, after),
      std::max(before, after), boost::math::tools::eps_tolerance<double>(bits));
  return before < after ? high : low;
}

}  // namespace weldcrack::life

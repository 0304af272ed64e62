#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "core/require.hpp"
#include "sif/life/integrator.hpp"

namespace weldcrack::life {
namespace {

struct Steps {
  int scanned;
  int reported;
  size_t most_levels;  ///< Of a spectrum whose every jump is found.
  int bits;
  double tolerance;
};

Steps steps_of(Precision precision) {
  return precision == Precision::full ? Steps{400, 50, 64, 45, 1e-7} : Steps{24, 12, 2, 14, 1e-3};
}

double log_step(double from, double to, int i, int steps) {
  return i == steps ? to : from * std::pow(to / from, static_cast<double>(i) / steps);
}

struct Course {
  double last_depth;
  End end;
  std::vector<double> breaks;  ///< Depths at which the rate is not smooth.
};

/// Walks the crack to the first depth at which it fails or stops.
Course survey(const Crack& crack, const Service& service) {
  const GrowthRate& rate = service.rate;
  const Steps steps = steps_of(service.precision);
  const auto end_at = [&](double a, double k) -> std::optional<End> {
    if (std::isnan(k)) reject("a", a, "K is not a number at this crack length");
    const auto failure = !service.fails
                             ? std::nullopt
                             : service.fails({a,
                                              {},
                                              crack.peak_k ? crack.peak_k(a) : k,
                                              crack.net_stress ? crack.net_stress(a) : 0});
    if (failure || rate.grows(k)) return failure;
    return End::arrest;
  };
  const std::vector<double> break_ks = rate.breaks(steps.most_levels);
  Course course{crack.final_depth, End::final_depth, {}};
  double a = crack.initial_depth;
  double k = crack.k(a);
  if (const auto end = end_at(a, k)) return {a, *end, {}};
  for (int i = 1; i <= steps.scanned && course.end == End::final_depth; ++i) {
    double next = log_step(crack.initial_depth, crack.final_depth, i, steps.scanned);
    double next_k = crack.k(next);
    if (const auto coarse = end_at(next, next_k)) {
      // The growth is bisected, not the depth, so that a very short life keeps its digits too.
      const double start = crack.initial_depth;
      const auto has_ended = [&, last = next - start](double grown) {
        return grown == last || end_at(start + grown, crack.k(start + grown)).has_value();
      };
      next = std::min(next, start + onset(a - start, next - start, has_ended, steps.bits));
      next_k = crack.k(next);
      course.last_depth = next;
      course.end = end_at(next, next_k).value_or(*coarse);
    }
    for (const double level : break_ks) {
      const bool above = next_k > level;
      if ((k > level) == above) continue;
      course.breaks.push_back(
          onset(a, next, [&](double x) { return (crack.k(x) > level) == above; }, steps.bits));
    }
    a = next;
    k = next_k;
  }
  std::ranges::sort(course.breaks);
  return course;
}

}  // namespace

std::optional<End> limit_reached(const Limits& limits, double peak_k, double net_stress) {
  if (limits.toughness && limits.max_stress * peak_k >= *limits.toughness) return End::toughness;
  if (limits.yield_stress && limits.max_stress * net_stress >= *limits.yield_stress)
    return End::net_section_yield;
  return std::nullopt;
}

Life grow(const Crack& crack, const Service& service) {
  require_positive("initial-depth", crack.initial_depth);
  require_positive("final-depth", crack.final_depth);
  if (crack.initial_depth >= crack.final_depth) {
    reject("initial-depth", crack.initial_depth, "must be below final-depth = {:.6g}",
           crack.final_depth);
  }
  const Course course = survey(crack, service);
  const Steps steps = steps_of(service.precision);

  const auto cycles_between = [&](double from, double to) {
    // In ln a the integrand is a slow exponential for every exponent, 2 included.
    const double span = std::log(to / from);
    const auto integrand = [&](double share) {
      const double a = from * std::exp(share * span);
      const double advance = service.rate(crack.k(a));
      return advance > 0 ? a / advance : 0;
    };
    return span * boost::math::quadrature::gauss_kronrod<double, 15>::integrate(integrand, 0.0, 1.0,
                                                                                3, steps.tolerance);
  };
  Life life{{}, course.end, {{crack.initial_depth, 0, crack.k(crack.initial_depth)}}};
  auto next_break = course.breaks.begin();
  for (int i = 1; i <= steps.reported && course.last_depth > crack.initial_depth; ++i) {
    const double to = log_step(crack.initial_depth, course.last_depth, i, steps.reported);
    double from = life.growth.back().a;
    double cycles = life.growth.back().cycles;
    for (; next_break != course.breaks.end() && *next_break < to; from = *next_break++)
      cycles += cycles_between(from, *next_break);
    life.growth.push_back({to, cycles + cycles_between(from, to), crack.k(to)});
  }
  if (life.end != End::arrest) life.cycles = life.growth.back().cycles;
  return life;
}

Life grow(const Crack& crack, const GrowthLaw& law, const std::vector<Level>& spectrum,
          const Limits& limits) {
  if (limits.toughness) require_positive("toughness", *limits.toughness);
  if (limits.yield_stress) require_positive("yield-stress", *limits.yield_stress);
  if (limits.toughness || limits.yield_stress) require_positive("max-stress", limits.max_stress);
  if (limits.yield_stress && !crack.net_stress)
    reject("yield-stress", *limits.yield_stress, "needs a joint, to give the net section");
  return grow(crack, Service{{law, spectrum}, [&](const CrackState& state) {
                               return limit_reached(limits, state.peak_k, state.net_stress);
                             }});
}

}  // namespace weldcrack::life

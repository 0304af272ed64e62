#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <span>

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

constexpr Steps full_steps{400, 50, 64, 45, 1e-7};
constexpr Steps quick_steps{24, 12, 2, 14, 1e-3};
// A quick integration takes five scanned points for each pair of reported steps.
static_assert(quick_steps.scanned == 2 * quick_steps.reported && quick_steps.reported % 2 == 0);

Steps steps_of(Precision precision) {
  return precision == Precision::full ? full_steps : quick_steps;
}

/// Depths that are evenly spaced in ln a.
class LogSteps {
 public:
  LogSteps(double from, double to, int steps)
      : from_(from), to_(to), steps_(steps), width_(std::log(to / from) / steps) {}

  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] double at(int i) const { return i == steps_ ? to_ : from_ * std::exp(i * width_); }

 private:
  double from_;
  double to_;
  int steps_;
  double width_;
};

struct DepthAndK {
  double a;
  double k;
};

/// dN / d ln a, which is a slow exponential in ln a for every exponent, 2 included.
double cycles_per_log_depth(const GrowthRate& rate, DepthAndK point) {
  const double advance = rate(point.k);
  return advance > 0 ? point.a / advance : 0;
}

struct Course {
  double last_depth;
  End end;
  std::vector<double> breaks;           ///< Depths at which the rate is not smooth.
  std::vector<DepthAndK> scanned = {};  ///< From the start, in even steps but for an early end.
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
  const LogSteps depths(crack.initial_depth, crack.final_depth, steps.scanned);
  course.scanned.reserve(steps.scanned + 1);
  course.scanned.push_back({a, k});
  for (int i = 1; i <= steps.scanned && course.end == End::final_depth; ++i) {
    double next = depths.at(i);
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
    course.scanned.push_back({a, k});
  }
  std::ranges::sort(course.breaks);
  return course;
}

/// Adds a point to the growth, by adaptive quadrature between the breaks.
void advance_to(double to, const Crack& crack, const Service& service, const Course& course,
                std::vector<GrowthPoint>& growth) {
  const auto cycles_between = [&](double low, double high) {
    const double span = std::log(high / low);
    const auto integrand = [&](double share) {
      const double a = low * std::exp(share * span);
      return cycles_per_log_depth(service.rate, {a, crack.k(a)});
    };
    return span * boost::math::quadrature::gauss_kronrod<double, 15>::integrate(
                      integrand, 0.0, 1.0, 3, steps_of(service.precision).tolerance);
  };
  double from = growth.back().a;
  double cycles = growth.back().cycles;
  for (auto next = std::ranges::lower_bound(course.breaks, from);
       next != course.breaks.end() && *next < to; from = *next++)
    cycles += cycles_between(from, *next);
  growth.push_back({to, cycles + cycles_between(from, to), crack.k(to)});
}

/// Adds the middle and the last of five points that are `width` apart in ln a, by integrating the
/// quartic through them. It adds nothing and returns false unless Simpson's rule agrees with that.
bool advance_if_smooth(std::span<const DepthAndK, 5> points, double width, const GrowthRate& rate,
                       std::vector<GrowthPoint>& growth) {
  std::array<double, 5> f;
  for (size_t i = 0; i < f.size(); ++i) f[i] = width * cycles_per_log_depth(rate, points[i]);
  const double done = growth.back().cycles;
  const double middle = done + (29 * f[0] + 124 * f[1] + 24 * f[2] + 4 * f[3] - f[4]) / 90;
  const double last = done + (14 * (f[0] + f[4]) + 64 * (f[1] + f[3]) + 24 * f[2]) / 45;
  const double simpson = done + (f[0] + f[4] + 4 * (f[1] + f[3]) + 2 * f[2]) / 3;
  // The two rules differ by far more than the error, or, across a jump, by as little as 1/30 of it.
  const auto [least, most] = std::ranges::minmax(points, {}, &DepthAndK::k);
  const double tolerance = rate.has_break_between(least.k, most.k) ? 3e-6 : 3e-5;
  if (!(std::abs(last - simpson) < tolerance * last && done <= middle && middle <= last))
    return false;
  growth.push_back({points[2].a, middle, points[2].k});
  growth.push_back({points[4].a, last, points[4].k});
  return true;
}

/// Uses the scan's own values of K wherever the rate is smooth.
void advance_quickly(const Crack& crack, const Service& service, Course& course,
                     std::vector<GrowthPoint>& growth) {
  const LogSteps depths(crack.initial_depth, course.last_depth, quick_steps.scanned);
  std::vector<DepthAndK>& points = course.scanned;
  if (course.end != End::final_depth) {
    points.resize(1);
    for (int i = 1; i <= quick_steps.scanned; ++i) {
      const double a = depths.at(i);
      points.push_back({a, crack.k(a)});
    }
  }
  for (size_t first = 0; first + 4 < points.size(); first += 4) {
    const auto five = std::span(points).subspan(first).first<5>();
    if (advance_if_smooth(five, depths.width(), service.rate, growth)) continue;
    for (const double to : {five[2].a, five[4].a}) advance_to(to, crack, service, course, growth);
  }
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
  Course course = survey(crack, service);
  const int reported = steps_of(service.precision).reported;
  Life life{{}, course.end, {}};
  life.growth.reserve(reported + 1);
  life.growth.push_back({crack.initial_depth, 0, crack.k(crack.initial_depth)});
  const bool grows = course.last_depth > crack.initial_depth;
  if (grows && service.precision != Precision::full) {
    advance_quickly(crack, service, course, life.growth);
  } else if (grows) {
    const LogSteps depths(crack.initial_depth, course.last_depth, reported);
    for (int i = 1; i <= reported; ++i)
      advance_to(depths.at(i), crack, service, course, life.growth);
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

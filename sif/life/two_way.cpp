#include <algorithm>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <stdexcept>

#include "core/require.hpp"
#include "sif/life/integrator.hpp"

namespace weldcrack::life {

Life grow(const TwoWayCrack& crack, const Service& service) {
  const GrowthRate& rate = service.rate;
  const bool quick = service.precision == Precision::quick;
  // The state is the logarithm of each length's growth, and the cycles. It advances along the
  // sum of the two logarithms, which keeps moving while either end stands below the threshold.
  using State = std::array<double, 3>;
  const auto lengths = [&](const State& state) {
    return Pair{std::min(crack.initial[0] * std::exp(state[0]), crack.final_first),
                crack.initial[1] * std::exp(state[1])};
  };
  const auto relative_rates = [&](const State& state) {
    const Pair size = lengths(state);
    const Pair k = crack.k(size);
    const double ramp = quick ? 4e-3 : 1e-3;
    return Pair{rate.continuous(k[0], ramp) / size[0], rate.continuous(k[1], ramp) / size[1]};
  };
  const auto end_at = [&](const State& state) -> std::optional<End> {
    const Pair size = lengths(state);
    const Pair k = crack.k(size);
    const double peak = std::max(k[0], k[1]);
    if (service.fails) {
      const double net_stress = crack.net_stress ? crack.net_stress(size) : 0;
      if (const auto end = service.fails({size[0], size[1], peak, net_stress})) return end;
    }
    if (size[0] >= crack.final_first || (crack.changes && crack.changes(size)))
      return End::final_depth;
    // A crack that has run a million times its length sideways without deepening never will.
    if (!rate.grows(peak) || state[1] - state[0] > 14) return End::arrest;
    return std::nullopt;
  };

  Life life;
  State state{};
  const Pair first_rates = relative_rates(state);
  const double cycle_scale = 1 / std::max(first_rates[0] + first_rates[1], 1e-300);
  const auto record = [&](const State& at) {
    const Pair size = lengths(at);
    life.growth.push_back({size[0], at[2] * cycle_scale, crack.k(size)[0], size[1]});
  };
  const auto slopes = [&](const State& at, State& slope, double) {
    const Pair rates = relative_rates(at);
    const double total = rates[0] + rates[1];
    slope = total > 0 ? State{rates[0] / total, rates[1] / total, 1 / (total * cycle_scale)}
                      : State{0.5, 0.5, 0};
  };

  namespace odeint = boost::numeric::odeint;
  const double longest_step = quick ? 0.6 : 0.15;
  const double tolerance = quick ? 3e-5 : 1e-10;
  auto stepper = odeint::make_dense_output(tolerance, tolerance, longest_step,
                                           odeint::runge_kutta_dopri5<State>());
  stepper.initialize(state, 0.0, quick ? 0.3 : 0.01);
  record(state);
  std::optional<End> end = end_at(state);
  double recorded = 0;
  for (int steps = 0; !end; ++steps) {
    if (steps > 2'000'000) throw std::runtime_error("the crack's growth did not converge");
    const auto [before, after] = stepper.do_step(slopes);
    state = stepper.current_state();
    end = end_at(state);
    if (end) {
      const auto ended = [&, last = after](double time) {
        stepper.calc_state(time, state);
        return time == last || end_at(state).has_value();
      };
      stepper.calc_state(onset(before, after, ended, quick ? 15 : 45), state);
      end = end_at(state).value_or(*end);
    }
    if (end || after - recorded > longest_step / 2) {
      record(state);
      recorded = after;
    }
  }
  life.end = *end;
  if (life.end == End::final_depth && !(crack.changes && crack.changes(lengths(state))))
    life.growth.back().a = crack.final_first;
  if (life.end != End::arrest) life.cycles = life.growth.back().cycles;
  return life;
}

}  // namespace weldcrack::life

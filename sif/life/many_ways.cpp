#include <algorithm>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <numeric>
#include <stdexcept>

#include "sif/life/integrator.hpp"

namespace weldcrack::life {
namespace {

template <size_t count>
struct ManyWayCrack {
  using Lengths = std::array<double, count>;
  Lengths initial;
  std::function<Lengths(const Lengths&)> k;
  /// Why growth ends at these lengths with this peak K, unless by arrest.
  std::function<std::optional<End>(const Lengths&, double)> ends;
  /// Is told the lengths and the cycles, at the start, on the way and at the end.
  std::function<void(const Lengths&, double)> record;
};

template <size_t count>
End grow_many_ways(const ManyWayCrack<count>& crack, const Service& service) {
  using Lengths = std::array<double, count>;
  const GrowthRate& rate = service.rate;
  const bool quick = service.precision == Precision::quick;
  // The state is the logarithm of each length's growth, and the cycles. It advances along the
  // sum of the logarithms, which keeps moving while some of the front stands below the threshold.
  using State = std::array<double, count + 1>;
  const auto lengths = [&](const State& state) {
    Lengths size = crack.initial;
    for (size_t i = 0; i < count; ++i) size[i] *= std::exp(state[i]);
    return size;
  };
  const auto relative_rates = [&](const State& state) {
    const Lengths size = lengths(state);
    Lengths rates = crack.k(size);
    for (size_t i = 0; i < count; ++i)
      rates[i] = rate.continuous(rates[i], quick ? 4e-3 : 1e-3) / size[i];
    return rates;
  };
  const auto sum_of = [](const Lengths& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  };
  const auto end_at = [&](const State& state) -> std::optional<End> {
    const Lengths size = lengths(state);
    const double peak = std::ranges::max(crack.k(size));
    if (const auto end = crack.ends(size, peak)) return end;
    // A crack that has run a million times its length sideways without deepening never will.
    if (!rate.grows(peak) || state[count - 1] - state[0] > 14) return End::arrest;
    return std::nullopt;
  };

  State state{};
  const double cycle_scale = 1 / std::max(sum_of(relative_rates(state)), 1e-300);
  const auto record = [&](const State& at) { crack.record(lengths(at), at[count] * cycle_scale); };
  const auto slopes = [&](const State& at, State& slope, double) {
    const Lengths rates = relative_rates(at);
    const double total = sum_of(rates);
    for (size_t i = 0; i < count; ++i) slope[i] = total > 0 ? rates[i] / total : 1.0 / count;
    slope[count] = total > 0 ? 1 / (total * cycle_scale) : 0;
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
  return *end;
}

void finish(Life& life, End end) {
  life.end = end;
  if (end != End::arrest) life.cycles = life.growth.back().cycles;
}

}  // namespace

Life grow(const TwoWayCrack& crack, const Service& service) {
  const auto within = [&](const Pair& size) {
    return Pair{std::min(size[0], crack.final_first), size[1]};
  };
  const auto k = [&](const Pair& size) { return crack.k(within(size)); };
  const auto ends = [&](Pair size, double peak) -> std::optional<End> {
    size = within(size);
    if (service.fails) {
      const double net_stress = crack.net_stress ? crack.net_stress(size) : 0;
      if (const auto end = service.fails({size[0], size[1], peak, net_stress})) return end;
    }
    if (size[0] >= crack.final_first || (crack.changes && crack.changes(size)))
      return End::final_depth;
    return std::nullopt;
  };
  Life life;
  const auto record = [&](const Pair& size, double cycles) {
    life.growth.push_back({within(size)[0], cycles, k(size)[0], size[1]});
  };
  finish(life, grow_many_ways<2>({crack.initial, k, ends, record}, service));
  GrowthPoint& last = life.growth.back();
  if (life.end == End::final_depth &&
      !(crack.changes && crack.changes({last.a, last.c.value_or(0)})))
    last.a = crack.final_first;
  return life;
}

TracedLife grow(const BuriedCrack& crack, const Service& service) {
  // The lengths run from where the centre first was: to the near tip, to the far tip, and to an
  // end.
  using Triple = std::array<double, 3>;
  const CrackState& first = crack.initial;
  const auto state_of = [&](const Triple& size, double peak = 0) {
    return CrackState{(size[0] + size[1]) / 2, size[2], peak, 0,
                      first.ligament.value_or(0) - (size[0] - first.a)};
  };
  const auto k = [&](const Triple& size) { return crack.k(state_of(size)); };
  const auto ends = [&](const Triple& size, double peak) -> std::optional<End> {
    if (crack.opens(state_of(size))) return End::final_depth;
    return service.fails ? service.fails(state_of(size, peak)) : std::nullopt;
  };
  TracedLife traced;
  const auto record = [&](const Triple& size, double cycles) {
    const Triple all = k(size);
    const CrackState& state = traced.states.emplace_back(state_of(size, std::ranges::max(all)));
    traced.life.growth.push_back({state.a, cycles, std::max(all[0], all[1]), state.c});
  };
  finish(traced.life,
         grow_many_ways<3>({{first.a, first.a, first.c.value_or(0)}, k, ends, record}, service));
  return traced;
}

}  // namespace weldcrack::life

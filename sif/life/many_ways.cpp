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
  /// Whether the crack has reached the last size of this stage.
  std::function<bool(const Lengths&)> is_complete;
  /// Why it fails at these lengths with this peak K, if it does.
  std::function<std::optional<End>(const Lengths&, double)> fails;
  /// Is told the lengths, their K and the cycles, at the start, on the way and at the end.
  std::function<void(const Lengths&, const Lengths&, double)> record;
};

template <size_t count>
End grow_many_ways(const ManyWayCrack<count>& crack, const Service& service) {
  using Lengths = std::array<double, count>;
  const GrowthRate& rate = service.rate;
  const bool quick = service.precision != Precision::full;
  // The state is the logarithm of each length's growth, and the cycles. It advances along the
  // sum of the logarithms, which keeps moving while some of the front stands below the threshold.
  using State = std::array<double, count + 1>;
  const auto lengths = [&](const State& state) {
    Lengths size = crack.initial;
    for (size_t i = 0; i < count; ++i) size[i] *= std::exp(state[i]);
    return size;
  };
  // A step's last slope, the check for its end and its record all need K in the same state.
  struct Front {
    State state;
    Lengths size;
    Lengths k;
  };
  Front latest{{}, crack.initial, crack.k(crack.initial)};
  const auto front_at = [&](const State& state) -> const Front& {
    if (!std::equal(state.begin(), state.begin() + count, latest.state.begin())) {
      latest.state = state;
      latest.size = lengths(state);
      latest.k = crack.k(latest.size);
    }
    return latest;
  };
  const auto relative_rates = [&](const State& state) {
    const Front& front = front_at(state);
    Lengths rates;
    for (size_t i = 0; i < count; ++i)
      rates[i] = rate.continuous(front.k[i], quick ? 4e-3 : 1e-3) * (1 / front.size[i]);
    return rates;
  };
  const auto sum_of = [](const Lengths& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  };
  const auto end_at = [&](const State& state) -> std::optional<End> {
    const Front& front = front_at(state);
    const double peak = std::ranges::max(front.k);
    if (const auto end = crack.fails(front.size, peak)) return end;
    if (crack.is_complete(front.size)) return End::final_depth;
    // A crack that has run a million times its length sideways without deepening never will.
    if (!rate.grows(peak) || state[count - 1] - state[0] > 14) return End::arrest;
    return std::nullopt;
  };

  State state{};
  const double cycle_scale = 1 / std::max(sum_of(relative_rates(state)), 1e-300);
  const auto record = [&](const State& at) {
    const Front& front = front_at(at);
    crack.record(front.size, front.k, at[count] * cycle_scale);
  };
  const auto slopes = [&](const State& at, State& slope, double) {
    const Lengths rates = relative_rates(at);
    const double total = sum_of(rates);
    for (size_t i = 0; i < count; ++i) slope[i] = total > 0 ? rates[i] / total : 1.0 / count;
    slope[count] = total > 0 ? 1 / (total * cycle_scale) : 0;
  };

  namespace odeint = boost::numeric::odeint;
  const double longest_step = quick ? 0.6 : 0.15;
  const double tolerance = !quick ? 1e-10 : service.precision == Precision::smooth ? 3e-7 : 3e-5;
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
    // Whether the stage is complete is asked first, because that needs no K.
    const auto has_ended = [&] { return crack.is_complete(lengths(state)) || end_at(state); };
    if (has_ended()) {
      const State last = state;
      const auto ended = [&, last_time = after](double time) {
        stepper.calc_state(time, state);
        return time == last_time || has_ended();
      };
      stepper.calc_state(onset(before, after, ended, quick ? 15 : 45), state);
      end = end_at(state);
      if (!end) end = end_at(last);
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
  const auto is_complete = [&](const Pair& size) {
    return size[0] >= crack.final_first || (crack.changes && crack.changes(size));
  };
  const auto fails = [&](Pair size, double peak) -> std::optional<End> {
    if (!service.fails) return std::nullopt;
    size = within(size);
    return service.fails({size[0], size[1], peak, crack.net_stress ? crack.net_stress(size) : 0});
  };
  Life life;
  const auto record = [&](const Pair& size, const Pair& ks, double cycles) {
    life.growth.push_back({within(size)[0], cycles, ks[0], size[1]});
  };
  finish(life, grow_many_ways<2>({crack.initial, k, is_complete, fails, record}, service));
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
  const auto opens = [&](const Triple& size) { return crack.opens(state_of(size)); };
  const auto fails = [&](const Triple& size, double peak) {
    return service.fails && !opens(size) ? service.fails(state_of(size, peak)) : std::nullopt;
  };
  TracedLife traced;
  const auto record = [&](const Triple& size, const Triple& all, double cycles) {
    const CrackState& state = traced.states.emplace_back(state_of(size, std::ranges::max(all)));
    traced.life.growth.push_back({state.a, cycles, std::max(all[0], all[1]), state.c});
  };
  finish(traced.life,
         grow_many_ways<3>({{first.a, first.a, first.c.value_or(0)}, k, opens, fails, record},
                           service));
  return traced;
}

}  // namespace weldcrack::life

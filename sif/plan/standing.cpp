#include "sif/plan/standing.hpp"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/interrupt.hpp"
#include "sif/life/integrator.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {

Proof::Proof(const LifeRequest& planned, double shallowest)
    : request_(planned),
      stress_(planned.failure.max_stress.value_or(0)),
      room_(room_of(planned.flaw, joint_request(planned))),
      criterion_(planned.failure, joint_request(planned), room_.thickness),
      flaws_(joint_request(planned), planned.failure, planned.k_model == KModel::surface,
             room_.pitch, planned.flaw.measured.ligament ? room_.reach : shallowest) {}

std::pair<double, double> Proof::range() const {
  const MeasuredFlaw& measured = request_.flaw.measured;
  if (measured.through) return {1e-6 * room_.severing_half_length(), room_.severing_half_length()};
  if (measured.ligament)
    return {sif::least_a_over_w * room_.reach, (room_.reach - *measured.ligament) / 2};
  return {flaws_.least_depth(), flaws_.most_depth()};
}

Standing Proof::alone(const FlawSizes& sizes) const {
  allow_interrupt();
  const AnyFlaw flaw = room_.flaw_of(sizes);
  Standing standing{flaw, flaws_.response(flaw, Lookup::exact), 0};
  const auto fails = [&](double factor) {
    return judge(criterion_, standing.response, factor * stress_).has_value();
  };
  constexpr double unloaded = 1e-9;
  if (fails(1)) {
    standing.load_factor = fails(unloaded) ? 0 : life::onset(unloaded, 1, fails);
  } else {
    const double collapse = published::collapse_ratio(criterion_.tensile) / place(standing).lr;
    standing.load_factor = life::onset(1, collapse * (1 + 1e-9), fails);
  }
  return standing;
}

Standing Proof::of(const FlawSizes& sizes) const {
  Standing standing = alone(sizes);
  if (request_.breakthrough == Breakthrough::stop) {
    if (!sizes.ligament || kind_of(standing.flaw) != FlawKind::through) return standing;
    // It is taken as through the wall, but what is left of the wall may still give way first.
    const Standing open = alone(room_.surfaced(sizes));
    return open.load_factor < standing.load_factor ? open : standing;
  }
  // The plate bears the most that any of the flaw's later forms does.
  const double own_lr = place(standing).lr;
  for (auto next = room_.opened(sizes_of(standing.flaw)); next;) {
    Standing later = alone(*next);
    next = room_.opened(sizes_of(later.flaw));
    later.snapped_at = own_lr;
    if (later.load_factor <= standing.load_factor) continue;
    if (standing.load_factor <= 1) standing = later;
    standing.load_factor = later.load_factor;
  }
  return standing;
}

double last_acceptable(const std::function<double(double)>& margin, double acceptable,
                       double failing, double at_acceptable, double at_failing, int bits) {
  // The offset keeps a margin of exactly 0, which fails, from passing for the root.
  const auto strict = [](double value) { return value > 0 ? value : value - 1e-12; };
  std::uintmax_t most_steps = 60;
  return boost::math::tools::toms748_solve([&](double x) { return strict(margin(x)); }, acceptable,
                                           failing, strict(at_acceptable), strict(at_failing),
                                           boost::math::tools::eps_tolerance<double>(bits),
                                           most_steps)
      .first;
}

}  // namespace weldcrack::assessment

#include "sif/study/site_judge.hpp"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/require.hpp"
#include "sif/study/far_face.hpp"
#include "sif/study/sizes.hpp"
#include "sif/study/solved_site.hpp"

namespace weldcrack::assessment {

SiteJudge::SiteJudge(const Study& study, const Site& site)
    : study_(study),
      site_(site),
      stress_(study.failure.max_stress.value_or(0)),
      room_(room_of(site.sizes, site.model)),
      criterion_(study.failure, site.has_plateau, site.model, room_.thickness),
      flaws_(flaw_model_of(
          study, site,
          kind_of(site.flaw()) == FlawKind::buried ? room_.reach : depth_of(site.flaw()))) {
  require_fit(site);
  const double a = depth_of(site.flaw());
  if (const auto& profile = study.failure.residual_profile;
      profile && !site.place.is_through && profile->depth.back() < a) {
    reject("stress-profile", fmt::format("it ends at depth {:.6g}, too short for a crack of {:.6g}",
                                         profile->depth.back(), a));
  }
  const auto [key, scale] = depth_key(site.sizes, site.model.joint);
  const auto [least, most] = range();
  require_within(key, scale * a, scale * least, scale * most, ", where K is known");
}

Verdict SiteJudge::alone(const AnyFlaw& flaw, double least_section_stress) const {
  allow_interrupt();
  const AnyFlaw solved = as_solved(flaw, room_);
  Verdict verdict{solved, flaws_->response(solved, room_, Lookup::exact), 0};
  verdict.response.section_stress = std::max(verdict.response.section_stress, least_section_stress);
  const auto fails = [&](double factor) {
    return judge(criterion_, verdict.response, factor * stress_).has_value();
  };
  constexpr double unloaded = 1e-9;
  if (fails(1)) {
    verdict.load_factor = fails(unloaded) ? 0 : life::onset(unloaded, 1, fails);
  } else {
    const double collapse = published::collapse_ratio(criterion_.tensile) / place(verdict).lr;
    verdict.load_factor = life::onset(1, collapse * (1 + 1e-9), fails);
  }
  return verdict;
}

Verdict SiteJudge::of(const AnyFlaw& stated) const {
  const AnyFlaw flaw = placed(stated, site_, room_);
  const bool stops = site_.breakthrough == Breakthrough::stop;
  const bool opens =
      kind_of(flaw) == FlawKind::buried && kind_of(as_solved(flaw, room_)) != FlawKind::buried;
  if (site_.far_side && (opens || !stops) && is_nearer_far_face(flaw, room_)) {
    return far_side_.get([&] { return std::make_shared<const SiteJudge>(study_, *site_.far_side); })
        .of(stated);
  }
  // A flaw that is only taken as open may still collapse as the buried one that it is.
  Verdict verdict = alone(flaw, opens && stops ? flaws_->reference_stress(flaw, room_) : 0);
  if (stops) {
    const std::optional<AnyFlaw> skipped = skipped_stage(flaw, room_);
    if (!skipped || kind_of(verdict.flaw) != FlawKind::through) return verdict;
    // It is taken as through the wall, but what is left of the wall may still give way first.
    const Verdict open = alone(*skipped);
    return open.load_factor < verdict.load_factor ? open : verdict;
  }
  // The plate bears the most that any of the flaw's later forms does.
  const double own_lr = place(verdict).lr;
  for (auto next = next_stage(verdict.flaw, room_); next;) {
    Verdict later = alone(*next);
    next = next_stage(later.flaw, room_);
    later.snapped_at = own_lr;
    if (later.load_factor <= verdict.load_factor) continue;
    if (verdict.load_factor <= 1) verdict = later;
    verdict.load_factor = later.load_factor;
  }
  return verdict;
}

double last_acceptable(const std::function<double(double)>& margin, double acceptable,
                       double failing, double at_acceptable, double at_failing, int bits,
                       double close_enough) {
  // The solver aims at the middle of the margins that will do, and stops at an exact 0. The least
  // offset keeps a margin of exactly 0, which fails, from passing for the root.
  const auto strict = [&](double value) {
    if (value > close_enough) return value - close_enough / 2;
    return value > 0 ? 0 : value - std::max(close_enough / 2, 1e-12);
  };
  std::uintmax_t most_steps = 200;
  return boost::math::tools::toms748_solve([&](double x) { return strict(margin(x)); }, acceptable,
                                           failing, strict(at_acceptable), strict(at_failing),
                                           boost::math::tools::eps_tolerance<double>(bits),
                                           most_steps)
      .first;
}

}  // namespace weldcrack::assessment

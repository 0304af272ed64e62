#include "sif/assessment/tolerable.hpp"

#include <fmt/ranges.h>

#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/assess.hpp"
#include "sif/grow/grow.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/plan/standing.hpp"

namespace weldcrack::assessment {
namespace {

/// The chart starts from flaws of this share of the thickness, which no inspection finds.
constexpr double least_charted_share = 1.001e-3;

/// Round lengths from a tenth of the thickness to 25 times it, as far as they fit. `own` is
/// the found flaw's, or 0.
std::vector<double> chart_lengths(double own, const Room& room) {
  const double most = std::min(25 * room.thickness, most_checked_share * room.pitch);
  const double least = std::min(room.thickness, most) / 10;
  std::vector<double> lengths;
  for (int decade = static_cast<int>(std::floor(std::log10(least))); std::pow(10, decade) <= most;
       ++decade) {
    for (const double step : {1.0, 1.5, 2.0, 3.0, 5.0, 7.0}) {
      const double length = step * std::pow(10, decade);
      if (length >= least * (1 - 1e-9) && length <= most * (1 + 1e-9)) lengths.push_back(length);
    }
  }
  if (own > 0 && (own < room.pitch || own == room.width)) {
    std::erase_if(lengths, [&](double length) { return std::abs(length / own - 1) < 1e-9; });
    lengths.insert(std::ranges::lower_bound(lengths, own), own);
  }
  return lengths;
}

LifeRequest with_flaw(LifeRequest request, double height, double length) {
  request.flaw.initial_depth = request.flaw.aspect = std::nullopt;
  request.flaw.measured.height = height;
  request.flaw.measured.length = length;
  request.solve_for.reset();
  return request;
}

/// The largest a in a range whose margin is above 0: 0 if none is, and infinite if all are. The
/// search steps up from the smallest, so that it finds the first that fails.
double largest_within(const std::function<double(double)>& margin, double least, double most) {
  double below = least;
  double at_below = margin(least);
  if (at_below <= 0) return 0;
  while (below < most) {
    const double above = std::min({std::max(4 * below, most / 64), below + most / 4, most});
    const double at_above = margin(above);
    if (at_above <= 0) return last_acceptable(margin, below, above, at_below, at_above, 14);
    below = above;
    at_below = at_above;
  }
  return HUGE_VAL;
}

/// The same for a margin that only falls as a grows. The search steps down from the largest, so
/// that no K is solved for flaws far below the answer.
double largest_below(const std::function<double(double)>& margin, double least, double most) {
  double above = most;
  double at_above = margin(most);
  if (at_above > 0) return HUGE_VAL;
  while (above > least) {
    const double below = std::max(above / 1.7, least);
    const double at_below = margin(below);
    if (at_below > 0) return last_acceptable(margin, below, above, at_below, at_above, 14);
    above = below;
    at_above = at_below;
  }
  return 0;
}

/// The lives of flaws of any size, on one set of solves.
class ChartLives {
 public:
  ChartLives(const LifeRequest& request, double least)
      : plan_(resolve(request)),
        site_(make_site(plan_.request(), {.shallowest = least})),
        conditions_(conditions_of(plan_, {})) {
    conditions_.precision = life::Precision::quick;
  }

  [[nodiscard]] double most_depth() const { return site_.most_depth; }

  [[nodiscard]] double cycles(const Flaw& flaw, double a) const {
    Site site = site_;
    site.resize(flaw, a);
    return grow(site, conditions_).life();
  }

 private:
  Plan plan_;
  Site site_;
  Conditions conditions_;
};

void check_chart(const TolerableRequest& request) {
  const LifeRequest& life = request.life;
  if (!life.joint || !mesh::starts_at_surface(*life.joint) || life.flaw.measured.through ||
      life.girder || life.root_too) {
    throw InputError(
        "tolerable = yes: the chart is for flaws that have a height and a length; use crack = toe "
        "or edge, with ligament for buried ones");
  }
  if (!request.target_cycles) return;
  require_positive("target-cycles", *request.target_cycles);
  if (life.flaw.shape == life::Front::straight || life.flaw.shape == life::Front::albrecht_fisher ||
      life.k_model == KModel::all)
    throw InputError(
        "tolerable = yes: each flaw needs one life that starts from its own length; leave out "
        "shape and k-model");
}

/// Takes out the lengths at which no flaw may stay, and says what shapes the rest.
void explain_chart(const LifeRequest& life, TolerableResult& result) {
  const char* const unit = life.units.length_unit();
  const double scale = height_over_depth(life.flaw.measured, result.joint);
  std::vector<double> none;
  for (const TolerableFlaw& flaw : result.flaws) {
    if (flaw.height == 0) none.push_back(flaw.length);
    if (flaw.height > scale * flaw.length && !flaw.is_capped)
      add_new(result.notes, {"The chart is flat at its shortest flaws, which are too short for "
                             "their height to solve and are taken as longer."});
    if (flaw.is_capped) {
      add_new(result.notes,
              {fmt::format("A capped flaw may stay at any height up to {:.3g} {}. A taller one {}.",
                           flaw.height, unit,
                           life.flaw.measured.ligament
                               ? "reaches a face, or is so near one that it is taken as open"
                               : "is past where K is known")});
    }
  }
  std::erase_if(result.flaws, [](const TolerableFlaw& flaw) { return flaw.height == 0; });
  if (none.empty()) return;
  result.warnings.push_back(fmt::format(
      "no flaw may stay that is {:.4g} {} long, not even one a thousandth of the thickness high",
      fmt::join(none, ", "), unit));
}

/// The chart's assumptions and doubts are those of a flaw in its middle.
void add_example(const TolerableRequest& request, const TolerableFlaw& middle, double fallback,
                 TolerableResult& result) {
  const auto limit = [&](double height) { return height > 0 ? height : fallback; };
  const LifeRequest today = with_flaw(request.life, limit(middle.height_today), middle.length);
  const AssessResult verdict = assess({joint_request(today),
                                       {},
                                       {},
                                       today.flaw.width,
                                       today.flaw.pitch,
                                       today.failure,
                                       today.flaw.measured,
                                       today.breakthrough});
  const auto add = [&](const LifeRequest& example, const Messages& warnings,
                       const Messages& notes) {
    const std::string which = fmt::format(
        "for the chart's flaw of {:.3g} by {:.3g} {}: ", example.flaw.measured.height.value_or(0),
        middle.length, example.units.length_unit());
    add_new(result.warnings, warnings, which);
    add_new(result.notes, notes);
  };
  add(today, verdict.warnings, resolve_verdict(as_verdict(today)).notes);
  if (!request.target_cycles) return;
  const LifeRequest lasting = with_flaw(request.life, limit(middle.height), middle.length);
  const LifeResult& life = result.example.emplace(fatigue_life(lasting));
  add(lasting, life.warnings, resolve(lasting).notes);
}

}  // namespace

TolerableResult tolerable_flaws(const TolerableRequest& request) {
  check_chart(request);
  const mesh::Joint joint = completed(joint_request(request.life).joint);
  const double scale = height_over_depth(request.life.flaw.measured, joint);
  const double least = least_charted_share * joint.thickness;
  const LifeRequest smallest = with_flaw(request.life, scale * least, 2 * least);
  const Plan plan = resolve_verdict(as_verdict(smallest));
  const Proof proof(plan.request(), least);
  const double most = proof.range().second;
  if (most <= least)
    reject("ligament", request.life.flaw.measured.ligament.value_or(0),
           "leaves no room for a flaw");
  std::optional<ChartLives> lives;
  if (request.target_cycles) lives.emplace(smallest, least);

  const double last_grown = lives ? std::min(most, lives->most_depth() * (1 - 1e-6)) : most;

  TolerableResult result;
  result.joint = joint_request(plan.request()).joint;
  const Flaw& given = request.life.flaw;
  const double found =
      measured_depth(given.measured, joint).value_or(given.initial_depth.value_or(0));
  const double own = 2 * sizes_at(given, found).c.value_or(0);
  const std::vector<double> lengths = chart_lengths(own, proof.room());
  result.flaws.resize(lengths.size());
  const auto find_limits = [&](size_t i) {
    Flaw flaw = plan.request().flaw;
    flaw.measured.length = lengths[i];
    const double today = largest_within(
        [&](double a) { return proof.of(sizes_at(flaw, a)).load_factor - 1; }, least, most);
    double lasting = today;
    if (lives && today > 0) {
      // A life is zero or endless where the flaw fails at once or stops, so the margin is bounded.
      const auto margin = [&](double a) {
        return 1 - 2 / (1 + std::cbrt(lives->cycles(flaw, a) / request.target_cycles.value_or(1)));
      };
      lasting = std::min(today, largest_below(margin, least, std::min(today, last_grown)));
    }
    const std::optional<double> ligament = flaw.measured.ligament;
    const bool opens_there = ligament && std::isfinite(lasting) &&
                             proof.room().keeps_buried(lasting, *ligament) &&
                             !proof.room().keeps_buried(1.001 * lasting, *ligament);
    result.flaws[i] = {lengths[i], scale * std::min(lasting, last_grown),
                       scale * std::min(today, most), std::isinf(lasting) || opens_there};
  };
  parallel_for(lengths.size(), find_limits, "flaw lengths");

  const TolerableFlaw any = result.flaws.front();
  explain_chart(request.life, result);
  if (std::ranges::any_of(result.flaws, [&](const TolerableFlaw& flaw) {
        return !flaw.is_capped && flaw.height_today == scale * most;
      })) {
    result.notes.push_back(
        fmt::format("A height_today of {:.3g} {} is no limit of the steel: it is the tallest flaw "
                    "that can be solved.",
                    scale * most, request.life.units.length_unit()));
  }
  add_example(request, result.flaws.empty() ? any : result.flaws[result.flaws.size() / 2],
              scale * least, result);
  return result;
}

}  // namespace weldcrack::assessment

#include "sif/assessment/tolerable.hpp"

#include <fmt/ranges.h>

#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/questions/answers.hpp"
#include "sif/study/site_judge.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

/// The chart starts from flaws of this share of the thickness, which no inspection finds.
constexpr double least_charted_share = 1.001e-3;

/// Round lengths from a tenth of the thickness to 25 times it, as far as they fit. `own` is
/// the found flaw's, or 0.
std::vector<double> chart_lengths(double own, const Room& room) {
  const double most = std::min(25 * room.thickness, life::most_checked_share * room.pitch);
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

Flaw with_sizes(Flaw flaw, double height, double length) {
  flaw.initial_depth = flaw.aspect = std::nullopt;
  flaw.measured.height = height;
  flaw.measured.length = length;
  return flaw;
}

Study with_flaw(Study study, double height, double length) {
  for (Site& site : study.sites)
    if (site.is_asked) site.sizes = with_sizes(site.sizes, height, length);
  return study;
}

/// The largest a between two whose margin is above 0, to four digits.
double limit_between(const std::function<double(double)>& margin, double below, double above,
                     double at_below, double at_above) {
  constexpr int bits = 14;
  const double slope = (at_below - at_above) / (above - below);
  return last_acceptable(margin, below, above, at_below, at_above, bits,
                         std::min(std::ldexp(slope * below, 1 - bits), 1e-4));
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
    if (at_above <= 0) return limit_between(margin, below, above, at_below, at_above);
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
    if (at_below > 0) return limit_between(margin, below, above, at_below, at_above);
    above = below;
    at_above = at_below;
  }
  return 0;
}

/// The least figure of a study's sites, for its flaw at any size. A site with a flaw of its own,
/// such as a root, has one figure for all of them.
class WorstFigure {
 public:
  /// At one site, for the keys of a flaw.
  using AtSite = std::function<double(const Flaw&)>;
  struct Solved {
    AtSite figure;
    double most_depth = HUGE_VAL;
  };

  WorstFigure(const Study& study, Figure kind, const std::function<Solved(const Site&)>& solve_site)
      : study_(study), solved_(study.sites.size()) {
    const SiteFigures fixed =
        ask_each_site(study, kind, [&](const Site& site, size_t i) -> std::optional<double> {
          if (!site.decides) return std::nullopt;
          const Solved solved = solve_site(site);
          if (!site.is_asked) return solved.figure(site.sizes);
          solved_[i] = solved;
          return std::nullopt;
        });
    for (const std::optional<double>& value : fixed.values)
      of_own_flaws_ = std::min(of_own_flaws_, value.value_or(HUGE_VAL));
  }

  /// The largest a that every site can solve.
  [[nodiscard]] double most_depth() const {
    return std::ranges::min(solved_, {}, &Solved::most_depth).most_depth;
  }
  [[nodiscard]] double of_own_flaws() const { return of_own_flaws_; }

  [[nodiscard]] double of_flaw(double height, double length) const {
    double least = HUGE_VAL;
    for (size_t i = 0; i < solved_.size(); ++i) {
      if (solved_[i].figure)
        least =
            std::min(least, solved_[i].figure(with_sizes(study_.sites[i].sizes, height, length)));
    }
    return least;
  }

 private:
  const Study& study_;
  std::vector<Solved> solved_;
  double of_own_flaws_ = HUGE_VAL;
};

WorstFigure load_factors(const Study& study) {
  return {study, Figure::load_factor, [&study](const Site& site) {
            const auto judge = std::make_shared<const SiteJudge>(study, site);
            return WorstFigure::Solved{[judge, &site](const Flaw& sizes) {
                                         return judge->of(flaw_of(sizes, site.model)).load_factor;
                                       },
                                       judge->range().second};
          }};
}

WorstFigure lives(const Study& study) {
  const Conditions conditions = conditions_of(study);
  return {study, Figure::cycles, [&study, &conditions](const Site& site) -> WorstFigure::Solved {
            if (!site.is_asked)
              return {[life = grow(study, site, conditions).life()](const Flaw&) { return life; }};
            Conditions quick = conditions;
            quick.precision = life::Precision::quick;
            const SolvedSite solved = solve(study, site);
            return {[solved, quick](const Flaw& sizes) {
                      SolvedSite resized = solved;
                      resized.start_from(sizes);
                      return grow_stages(std::move(resized), quick).life();
                    },
                    solved.most_depth};
          }};
}

void check_chart(const TolerableRequest& request) {
  const LifeRequest& life = request.life;
  if (!life.joint || !mesh::starts_at_surface(mesh::with_one_crack(completed(*life.joint))) ||
      life.flaw.measured.through || life.girder) {
    reject("tolerable", "yes",
           "the chart is for flaws that have a height and a length; use crack = toe or edge, with "
           "ligament for buried ones");
  }
  if (!request.target_cycles) return;
  require_positive("target-cycles", *request.target_cycles);
  if (life.flaw.shape == life::Front::straight || life.flaw.shape == life::Front::albrecht_fisher ||
      life.k_model == KModel::all)
    reject("tolerable", "yes",
           "each flaw needs one life that starts from its own length; leave out shape and k-model");
}

/// Takes out the lengths at which no flaw may stay, and says what shapes the rest.
void explain_chart(const LifeRequest& life, TolerableResult& result) {
  const char* const unit = life.units.length_unit();
  const double scale = height_over_depth(life.flaw.measured, result.joint);
  std::vector<double>& none = result.barred_lengths;
  for (const TolerableFlaw& flaw : result.flaws) {
    if (flaw.height == 0) none.push_back(flaw.length);
    if (flaw.height > scale * flaw.length && !flaw.is_capped)
      add_new(result.notes, {{"tolerable",
                              "The chart is flat at its shortest flaws, which are too short for "
                              "their height to solve and are taken as longer."}});
    if (flaw.is_capped) {
      add_new(
          result.notes,
          {{"tolerable",
            fmt::format("A capped flaw may stay at any height up to {:.3g} {}. A taller one {}.",
                        flaw.height, unit,
                        life.flaw.measured.ligament
                            ? "reaches a face, or is so near one that it is taken as open"
                            : "is past where K is known")}});
    }
  }
  std::erase_if(result.flaws, [](const TolerableFlaw& flaw) { return flaw.height == 0; });
  if (none.empty() || result.flaws.empty()) return;
  say(result.notes, "tolerable",
      "No flaw may stay that is {:.4g} {} long, not even one a thousandth of the thickness high.",
      fmt::join(none, ", "), unit);
}

/// The chart's sites, assumptions and doubts are those of a flaw in its middle.
void add_example(const Study& today, const std::optional<Study>& lasting,
                 const TolerableFlaw& middle, double least_height, TolerableResult& result) {
  const auto add = [&](const Study& study, double height, const auto& answer) {
    auto example = answer(with_flaw(study, std::max(height, least_height), middle.length));
    add_new(result.warnings, example.warnings,
            fmt::format("for the chart's flaw of {:.3g} by {:.3g} {}: ",
                        std::max(height, least_height), middle.length, study.units.length_unit()));
    add_new(result.notes, joined({study.notes, study.sites[0].notes}));
    result.places = example.places;
    return example;
  };
  add(today, middle.height_today, verdict_of);
  if (lasting)
    result.example =
        add(*lasting, middle.height, [](const Study& study) { return life_of(study); });
}

}  // namespace

TolerableResult tolerable_flaws(const TolerableRequest& request) {
  check_chart(request);
  const mesh::Joint joint = completed(request.life.joint.value_or(mesh::Joint()));
  const Flaw& given = request.life.flaw;
  const double scale = height_over_depth(given.measured, joint);
  const double least = least_charted_share * joint.thickness;
  LifeRequest smallest = request.life;
  smallest.flaw = with_sizes(given, scale * least, 2 * least);
  smallest.solve_for.reset();
  const Study today = resolve(smallest, Question::verdict);
  std::optional<Study> lasting;
  if (request.target_cycles) lasting.emplace(resolve(smallest)).asks_for_width = false;
  const WorstFigure load_factor = load_factors(today);
  const std::optional<WorstFigure> life = lasting ? std::optional(lives(*lasting)) : std::nullopt;
  const double target = request.target_cycles.value_or(0);
  const double most = load_factor.most_depth();
  const double last_grown = life ? std::min(most, life->most_depth() * (1 - 1e-6)) : most;

  TolerableResult result;
  const Site& asked = today.sites[0];
  result.joint = asked.model.joint;
  const Room room = room_of(asked.sizes, asked.model);
  const double own = measured_of(flaw_of(given, asked.model)).length.value_or(0);
  const std::vector<double> lengths = chart_lengths(own, room);
  result.flaws.resize(lengths.size());
  const auto find_limits = [&](size_t i) {
    const auto margin_today = [&](double a) {
      return load_factor.of_flaw(scale * a, lengths[i]) - 1;
    };
    const double now =
        load_factor.of_own_flaws() > 1 ? largest_within(margin_today, least, most) : 0;
    double limit = now;
    if (life && now > 0) {
      // A life is zero or endless where the flaw fails at once or stops, so the margin is bounded.
      const auto margin = [&](double a) {
        return 1 - 2 / (1 + std::cbrt(life->of_flaw(scale * a, lengths[i]) / target));
      };
      limit = life->of_own_flaws() < target
                  ? 0
                  : std::min(now, largest_below(margin, least, std::min(now, last_grown)));
    }
    const auto stays_buried = [&](double a) {
      return BuriedFlaw{a, 0, given.measured.ligament.value_or(0)}.stays_buried(room);
    };
    const bool opens_there = stays_buried(limit) && !stays_buried(1.001 * limit);
    result.flaws[i] = {lengths[i], scale * std::min(limit, last_grown), scale * std::min(now, most),
                       std::isinf(limit) || opens_there};
  };
  parallel_for(lengths.size(), find_limits, "flaw lengths");

  const TolerableFlaw any = result.flaws.front();
  explain_chart(request.life, result);
  if (std::ranges::any_of(result.flaws, [&](const TolerableFlaw& flaw) {
        return !flaw.is_capped && flaw.height_today == scale * most;
      })) {
    say(result.notes, "tolerable",
        "A height_today of {:.3g} {} is no limit of the steel: it is the tallest flaw that can be "
        "solved.",
        scale * most, request.life.units.length_unit());
  }
  add_example(today, lasting, result.flaws.empty() ? any : result.flaws[result.flaws.size() / 2],
              scale * least, result);
  return result;
}

}  // namespace weldcrack::assessment

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/questions/answers.hpp"
#include "sif/study/site_judge.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

std::string cycles_text(double cycles) {
  return std::isinf(cycles) ? "no failure" : fmt::format("{:.4g} cycles", cycles);
}

/// One value of the unknown, on a scale x that starts at 1 and along which the life falls.
struct Trial {
  double x;
  double margin;  ///< ln(life / target), which is infinite for a life of 0 or without end.

  [[nodiscard]] bool lasts() const { return margin >= 0; }
};

/// A search ends once its two ends agree to `bits`, or at a margin from 0 to `margin`.
struct SearchTolerance {
  int bits;
  double margin;
};
constexpr SearchTolerance on_one_mesh{36, 1e-8};
/// Where each trial is a new mesh, the scatter between meshes limits the precision.
constexpr SearchTolerance across_meshes{14, 4e-4};

/// The x at which the life comes down to the target, from the side that lasts.
double last_lasting(const std::function<Trial(double)>& trial_at, Trial lasting, Trial failing,
                    SearchTolerance tolerance) {
  // There is nothing to interpolate while the crack stops at one end, or fails at once at the
  // other.
  while (std::isinf(lasting.margin) || std::isinf(failing.margin)) {
    if (failing.x - lasting.x <= std::ldexp(lasting.x, 1 - tolerance.bits)) return lasting.x;
    const Trial middle = trial_at((lasting.x + failing.x) / 2);
    (middle.lasts() ? lasting : failing) = middle;
  }
  const auto bounded = [](const Trial& trial) {
    return trial.lasts() ? std::clamp(trial.margin, 1e-300, 1e3) : std::max(trial.margin, -1e3);
  };
  return last_acceptable([&](double x) { return bounded(trial_at(x)); }, lasting.x, failing.x,
                         bounded(lasting), bounded(failing), tolerance.bits, tolerance.margin);
}

/// A scale for the penetration on which a site's margin is nearly straight. A root's life goes as a
/// power of the gap, and the stress at a toe rises with the gap's square.
struct GapScale {
  bool at_root;
  double least_gap;  ///< In percent, at x = 1.

  [[nodiscard]] double x(double percent) const {
    const double gap = 100 - percent;
    return 1 + (at_root ? std::log(gap / least_gap) : (gap * gap - least_gap * least_gap) / 1e4);
  }
  [[nodiscard]] double percent(double x) const {
    return 100 - (at_root ? least_gap * std::exp(x - 1)
                          : std::sqrt(least_gap * least_gap + 1e4 * (x - 1)));
  }
  /// At a toe, the margin in stress on a slope of 3, scaled to equal that in life near the target.
  [[nodiscard]] double straightened(double margin) const {
    return at_root || std::isinf(margin) ? margin : -3 * std::expm1(-margin / 3);
  }
};

/// The margin's slope near the target, from the two nearest trials that scatter cannot confuse. It
/// is 0 if they show no fall.
double slope_near_target(std::vector<Trial> trials) {
  std::ranges::sort(trials, {}, [](const Trial& trial) { return std::abs(trial.margin); });
  for (const Trial& other : trials) {
    const double rise = other.margin - trials[0].margin;
    if (std::isfinite(rise) && std::abs(rise) > 5 * across_meshes.margin)
      return std::min(rise / (other.x - trials[0].x), 0.0);
  }
  return 0;
}

/// What a trial of the penetration costs at a site, from the least to the most.
enum class TrialCost { straight_root, free_root, toe };

TrialCost cost_at(const Site& site) {
  if (!mesh::is_root(site.model.joint)) return TrialCost::toe;
  return site.model.options.path == sif::Path::free ? TrialCost::free_root
                                                    : TrialCost::straight_root;
}

class Search {
 public:
  Search(const Study& study, Inverse question, Messages& notes)
      : study_(study), unknown_(question.unknown), target_(question.target_cycles), notes_(notes) {}

  [[nodiscard]] double initial_depth() const {
    const SolvedSite probe = solve(study_, study_.sites[0]);
    const double failing = probe.most_depth * (1 - 1e-6);
    const double in_table = std::max(probe.least_depth * (1 + 1e-9), 1e-6 * probe.most_depth);
    // A table of surface cracks can be extended downwards, at the cost of solving it again.
    const bool extends = probe.k->source.solid && kind_of(probe.start) == FlawKind::surface &&
                         cycles(in_table) < target_;
    return between("initial-depth", failing,
                   extends ? std::max(probe.k->source.least, 1e-6 * probe.most_depth) : in_table);
  }

  [[nodiscard]] double stress_range() const {
    return between("stress-range", 1000 * study_.units.ksi(), 1e-3 * study_.units.ksi());
  }

  /// Each trial is a new joint. So one site at a time is brought up to the target, the roots first,
  /// and the toes are solved only near the answer.
  [[nodiscard]] double penetration() {
    const Site& asked = study_.sites[0];
    const mesh::Joint& joint = asked.model.joint;
    if (!mesh::kind_of(joint.type).has_root_crack || asked.k_model == KModel::table)
      reject("solve-for", "penetration-percent",
             "it is for a cruciform-lc, tee or butt, without a k-table");
    const bool root_only = mesh::is_root(joint);
    if (root_only && asked.place.flaw != FlawOrigin::gap)
      reject("initial-depth",
             "the penetration sets a root crack's length; leave it out to solve for that");
    const double least = mesh::least_penetration(joint);
    // Just short of 100%, the root crack is the shortest that the K curve reaches.
    mesh::Joint at_root = joint;
    at_root.crack = mesh::CrackType::root;
    const double least_gap = 0.025 * mesh::reference_length(at_root) / joint.thickness;
    double percent = least;
    while (const std::optional<Shortfall> weak = first_short_of_target(percent)) {
      const std::optional<double> enough = penetration_for(*weak, percent, least_gap);
      if (!enough) {
        if (!root_only && cycles(100) >= target_) return 100;
        const double best = root_only ? 100 - least_gap : 100;
        reject("target-cycles", target_, "no penetration gives it; {:.4g}% gives {}", best,
               cycles_text(cycles(best)));
      }
      percent = *enough;
    }
    if (percent == least) {
      notes_.emplace_back(
          "target-cycles",
          least == 0 ? "The target is met without any penetration."
                     : "The target is met with the least penetration that can be modelled.");
    }
    return percent;
  }

 private:
  struct Shortfall {
    size_t site;
    double margin;
  };

  [[nodiscard]] double margin_of(double life) const { return std::log(life / target_); }

  [[nodiscard]] double cycles(double value) const {
    try {
      return shortest_life(with_value(study_, unknown_, value));
    } catch (const NoRoom&) {
      if (unknown_ == Unknown::initial_depth) return 0;
      throw;
    } catch (const InputError& error) {
      // The elliptical hole has no size for the deep flaws that bracket the search.
      if (unknown_ == Unknown::initial_depth && error.key() == "k-model") return 0;
      throw;
    }
  }

  [[nodiscard]] double margin_at(size_t site, double value) const {
    Study trial = with_value(study_, unknown_, value);
    for (size_t i = 0; i < trial.sites.size(); ++i) trial.sites[i].decides = i == site;
    return margin_of(shortest_life(trial));
  }

  /// The worst site of the cheapest kind that has one short of the target.
  [[nodiscard]] std::optional<Shortfall> first_short_of_target(double value) const {
    for (const TrialCost cost : {TrialCost::straight_root, TrialCost::free_root, TrialCost::toe}) {
      Shortfall worst{0, 0};
      for (size_t i = 0; i < study_.sites.size(); ++i) {
        if (!study_.sites[i].decides || cost_at(study_.sites[i]) != cost) continue;
        if (const double margin = margin_at(i, value); margin < worst.margin) worst = {i, margin};
      }
      if (worst.margin < 0) return worst;
    }
    return std::nullopt;
  }

  /// The penetration, above `from`, at which one site lasts. Unset if the least gap is too much.
  [[nodiscard]] std::optional<double> penetration_for(Shortfall weak, double from,
                                                      double least_gap) {
    const TrialCost cost = cost_at(study_.sites[weak.site]);
    const GapScale scale{cost != TrialCost::toe, least_gap};
    SearchTolerance tolerance = cost == TrialCost::straight_root ? on_one_mesh : across_meshes;
    const double first_margin = scale.straightened(weak.margin);
    Trial failing{scale.x(from), first_margin};
    std::vector<Trial> trials{failing};
    const auto trial_at = [&](double x) {
      return trials.emplace_back(
          Trial{x, scale.straightened(margin_at(weak.site, scale.percent(x)))});
    };
    // Sites of one kind respond alike, so the slope from the last search leads close to the answer.
    double& slope = scale.at_root ? slope_at_roots_ : slope_at_toes_;
    std::optional<Trial> lasting;
    for (int step = 0; step < 2 && slope < 0 && !lasting; ++step) {
      const double x = failing.x + (tolerance.margin / 2 - failing.margin) / slope;
      if (!(x > 1)) break;
      const Trial next = trial_at(x);
      (next.lasts() ? lasting.emplace() : failing) = next;
    }
    if (!lasting) {
      lasting = trial_at(1);
      if (!lasting->lasts()) return std::nullopt;
      // A life that hardly depends on the penetration must be met all the more closely.
      tolerance.margin = std::min(tolerance.margin, (lasting->margin - first_margin) / 100);
    }
    const double x = last_lasting(trial_at, *lasting, failing, tolerance);
    slope = slope_near_target(trials);
    return scale.percent(x);
  }

  /// Searches, on a logarithmic scale, between a value that fails early and one that lasts.
  [[nodiscard]] double between(const std::string& key, double failing, double lasting) const {
    const double longest = cycles(lasting);
    const double shortest = cycles(failing);
    if (longest < target_ || shortest >= target_) {
      Study mildest = with_value(study_, unknown_, lasting);
      mildest.solve_for.reset();
      const std::vector<Place> places = life_of(mildest).places;
      reject("target-cycles", target_,
             "no {} gives it; from {:.4g} to {:.4g} the life runs from {}{} to {}", key, lasting,
             failing, cycles_text(longest),
             places.empty() ? "" : fmt::format(" (crack = {})", crack_name(places[0])),
             cycles_text(shortest));
    }
    const auto value = [&](double x) { return lasting * std::pow(failing / lasting, x - 1); };
    const auto trial_at = [&](double x) { return Trial{x, margin_of(cycles(value(x)))}; };
    const double found = value(
        last_lasting(trial_at, {1, margin_of(longest)}, {2, margin_of(shortest)}, on_one_mesh));
    if (cycles(found) > 1.01 * target_) {
      say(notes_, "target-cycles",
          "The life jumps past the target at this {}, as it does at the threshold.", key);
    }
    return found;
  }

  const Study& study_;
  Unknown unknown_;
  double target_;
  Messages& notes_;
  /// Of the margin on its GapScale, where the last search ended; 0 if unknown.
  double slope_at_roots_ = 0;
  double slope_at_toes_ = 0;
};

}  // namespace

Study with_value(Study study, Unknown unknown, double value) {
  if (unknown == Unknown::stress_range) {
    Loading& loading = study.loading;
    const double scale = value / life::largest_range(loading.levels);
    for (life::Level& level : loading.levels) level.range *= scale;
    if (loading.peak) *loading.peak *= scale;
  }
  for (Site& site : study.sites) {
    mesh::Joint& joint = site.model.joint;
    if (unknown == Unknown::initial_depth && site.is_asked)
      site.sizes = with_depth(site.sizes, value, joint);
    if (unknown != Unknown::penetration_percent) continue;
    joint.penetration_percent = value;
    if (site.place.flaw == FlawOrigin::gap) site.sizes.initial_depth = gap_depth(joint);
  }
  return study;
}

double solve_inverse(const Study& study, Inverse question, Messages& notes) {
  require_positive("target-cycles", question.target_cycles);
  Search search(study, question, notes);
  if (question.unknown == Unknown::initial_depth) return search.initial_depth();
  return question.unknown == Unknown::stress_range ? search.stress_range() : search.penetration();
}

}  // namespace weldcrack::assessment

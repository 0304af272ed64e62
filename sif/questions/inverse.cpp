#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/questions/answers.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

std::string cycles_text(double cycles) {
  return std::isinf(cycles) ? "no failure" : fmt::format("{:.4g} cycles", cycles);
}

class Search {
 public:
  Search(const Study& study, Inverse question, Messages& notes)
      : study_(study), unknown_(question.unknown), target_(question.target_cycles), notes_(notes) {}

  [[nodiscard]] double initial_depth() const {
    const SolvedSite probe = solve(study_, study_.sites[0]);
    // A table of surface cracks is extended downwards when a trial needs it.
    const bool extends = probe.k->source.solid && kind_of(probe.start) == FlawKind::surface;
    const double least = extends ? probe.k->source.least : probe.least_depth;
    return between("initial-depth", probe.most_depth * (1 - 1e-6),
                   std::max(least, 1e-6 * probe.most_depth));
  }

  [[nodiscard]] double stress_range() const {
    return between("stress-range", 1000 * study_.units.ksi(), 1e-3 * study_.units.ksi());
  }

  /// Each trial is a new joint. So one site at a time is brought up to the target, the roots first,
  /// and the toes are solved only near the answer.
  [[nodiscard]] double penetration() const {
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
    const double nearly_full = 100 - 0.025 * mesh::reference_length(at_root) / joint.thickness;
    double percent = least;
    while (const std::optional<size_t> weak = first_short_of_target(percent)) {
      if (!lasts(*weak, nearly_full)) {
        if (!root_only && cycles(100) >= target_) return 100;
        const double best = root_only ? nearly_full : 100;
        reject("target-cycles", target_, "no penetration gives it; {:.4g}% gives {}", best,
               cycles_text(cycles(best)));
      }
      // Each trial on a toe crack or a free path is a new mesh, whose own scatter limits the
      // precision.
      const JointRequest& model = study_.sites[*weak].model;
      const bool has_one_mesh = mesh::is_root(model.joint) && model.options.path != sif::Path::free;
      percent =
          life::onset(
              100 + percent, 100 + nearly_full,
              [&](double shifted) { return lasts(*weak, shifted - 100); }, has_one_mesh ? 36 : 13) -
          100;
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

  [[nodiscard]] bool lasts(size_t site, double value) const {
    Study trial = with_value(study_, unknown_, value);
    for (size_t i = 0; i < trial.sites.size(); ++i) trial.sites[i].decides = i == site;
    return shortest_life(trial) >= target_;
  }

  [[nodiscard]] std::optional<size_t> first_short_of_target(double value) const {
    for (const bool at_root : {true, false}) {
      for (size_t i = 0; i < study_.sites.size(); ++i) {
        const Site& site = study_.sites[i];
        if (site.decides && mesh::is_root(site.model.joint) == at_root && !lasts(i, value))
          return i;
      }
    }
    return std::nullopt;
  }

  /// Bisects, on a logarithmic scale, between a value that fails early and one that lasts.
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
    const auto value = [&](double step) { return failing * std::pow(lasting / failing, step - 1); };
    const double found =
        value(life::onset(1, 2, [&](double step) { return cycles(value(step)) >= target_; }, 36));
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
  const Search search(study, question, notes);
  if (question.unknown == Unknown::initial_depth) return search.initial_depth();
  return question.unknown == Unknown::stress_range ? search.stress_range() : search.penetration();
}

}  // namespace weldcrack::assessment

#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/grow/grow.hpp"
#include "sif/plan/toe_models.hpp"

namespace weldcrack::assessment {
namespace {

std::string cycles_text(double cycles) {
  return std::isinf(cycles) ? "no failure" : fmt::format("{:.4g} cycles", cycles);
}

class Search {
 public:
  Search(const Plan& plan, double target)
      : plan_(plan), request_(plan.request()), target_(target) {}

  [[nodiscard]] Solution initial_depth() const {
    if (request_.root_too)
      throw InputError("solve-for = initial-depth: choose crack = root or crack = toe, not both");
    const Site probe = make_site(request_, {1, mean_toe_flaw(request_.units)});
    const life::KSource& source = probe.k->source;
    const double most = probe.most_depth;
    // A table of surface cracks is extended downwards when a trial needs it.
    const double least = std::max(
        source.solid && !probe.start.ligament ? source.least : probe.least_depth, 1e-6 * most);
    return between("initial-depth", most * (1 - 1e-6), least,
                   [](double depth) { return Trial{1, depth}; });
  }

  [[nodiscard]] Solution stress_range() const {
    const double largest = life::largest_range(request_.loading.levels);
    const double ksi = request_.units.ksi();
    return between("stress-range", 1000 * ksi, 1e-3 * ksi,
                   [&](double range) { return Trial{range / largest}; });
  }

  [[nodiscard]] Solution penetration() const {
    const auto& joint = request_.joint;
    if (!joint || !mesh::kind_of(joint->type).has_root_crack || request_.k_model == KModel::table) {
      throw InputError(
          "solve-for = penetration-percent: it is for a cruciform-lc, tee or butt, without a "
          "k-table");
    }
    const bool root_only = joint->crack == mesh::CrackType::root;
    if (root_only && request_.flaw.initial_depth) {
      throw InputError(
          "initial-depth: the penetration sets a root crack's length; leave it out to solve for "
          "that");
    }
    const auto trial = [](double percent) { return Trial{1, {}, percent}; };
    const double least = mesh::least_penetration(*joint);
    if (cycles(trial(least)) >= target_) {
      return {
          trial(least),
          least,
          {least == 0 ? "target-cycles is met without any penetration"
                      : "target-cycles is met with the least penetration that can be modelled"}};
    }
    // Just short of 100%, the root crack is the shortest that the K curve reaches.
    const double nearly_full =
        100 - 0.025 * mesh::reference_length(*joint) / joint->thickness *
                  (root_only ? 1 : 1 + 2 * joint->leg_attachment / joint->thickness);
    if (cycles(trial(nearly_full)) < target_) {
      if (!root_only && cycles(trial(100)) >= target_) return {trial(100), 100};
      const double best = root_only ? nearly_full : 100;
      reject("target-cycles", target_,
             fmt::format("no penetration gives it; {:.4g}% gives {}", best,
                         cycles_text(cycles(trial(best)))));
    }
    // Each trial on a toe crack or a free path is a new mesh, whose own scatter limits the
    // precision.
    const bool has_one_mesh = root_only && request_.options.path != sif::Path::free;
    const auto lasts = [&](double shifted) { return cycles(trial(shifted - 100)) >= target_; };
    const double percent =
        life::onset(100 + least, 100 + nearly_full, lasts, has_one_mesh ? 36 : 13) - 100;
    return {trial(percent), percent};
  }

 private:
  [[nodiscard]] double cycles(const Trial& trial) const {
    try {
      return grow(plan_, trial).life();
    } catch (const NotApplicable&) {
      // The elliptical hole has no size for the deep flaws that bracket the search.
      if (trial.initial_depth) return 0;
      throw;
    }
  }

  /// Bisects, on a logarithmic scale, between a value that fails early and one that lasts.
  template <class MakeTrial>
  [[nodiscard]] Solution between(const std::string& key, double failing, double lasting,
                                 const MakeTrial& trial) const {
    const double longest = cycles(trial(lasting));
    const double shortest = cycles(trial(failing));
    if (longest < target_ || shortest >= target_) {
      reject("target-cycles", target_,
             fmt::format("no {} gives it; from {:.4g} to {:.4g} the life runs from {} to {}", key,
                         lasting, failing, cycles_text(longest), cycles_text(shortest)));
    }
    const auto value = [&](double step) { return failing * std::pow(lasting / failing, step - 1); };
    const double found = value(
        life::onset(1, 2, [&](double step) { return cycles(trial(value(step))) >= target_; }, 36));
    if (cycles(trial(found)) <= 1.01 * target_) return {trial(found), found};
    return {trial(found),
            found,
            {fmt::format(
                "the life jumps past target-cycles at this {}, as it does at the threshold", key)}};
  }

  const Plan& plan_;
  const LifeRequest& request_;
  double target_;
};

}  // namespace

Solution solve_inverse(const Plan& plan) {
  const std::optional<Inverse>& question = plan.request().solve_for;
  if (!question) return {};
  require_positive("target-cycles", question->target_cycles);
  const Search search(plan, question->target_cycles);
  if (question->unknown == Unknown::initial_depth) return search.initial_depth();
  return question->unknown == Unknown::stress_range ? search.stress_range() : search.penetration();
}

}  // namespace weldcrack::assessment

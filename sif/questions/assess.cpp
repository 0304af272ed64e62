#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/questions/answers.hpp"
#include "sif/study/site_judge.hpp"
#include "sif/study/sizes.hpp"

namespace weldcrack::assessment {
namespace {

/// A site's flaw under its load, at its own depth or any other with the same a/c and ligament.
class Assessor {
 public:
  Assessor(const Study& study, const Site& site)
      : study_(study),
        site_(site),
        flaw_(site.flaw()),
        depth_(depth_of(flaw_)),
        judge_(study, site),
        found_(judge_.of(flaw_)) {}

  [[nodiscard]] double load_factor() const { return found_.load_factor; }

  /// Without the messages that explain() adds.
  [[nodiscard]] AssessResult result() const {
    AssessResult result{assessed(depth_, found_)};
    result.acceptable = found_.load_factor > 1;
    result.load_factor = found_.load_factor;
    result.toughness = judge_.place(found_).toughness;
    result.lr_limit = published::collapse_ratio(judge_.criterion().tensile);
    result.restraint = site_.restraint;
    result.line = line_of(judge_.criterion());
    result.joint = site_.shown_joint();
    follow_to_line(result);
    result.found = measured_at(depth_);
    result.critical = measured_at(result.critical_depth);
    result.critical_place = site_.place;
    return result;
  }

  /// Whether its critical depth is below this one. It takes at most one solve.
  [[nodiscard]] bool fails_before(double a) const {
    if (load_factor() > 1 ? a <= depth_ : a >= depth_) return load_factor() <= 1;
    if (a > judge_.range().second) return true;
    return a > 0 && at(std::max(a, least_depth())).load_factor <= 1;
  }

  void explain(AssessResult& result) const {
    Messages& warnings = result.warnings;
    Messages& notes = result.notes;
    // A doubt of this very crack takes the place of the same doubt at the critical depth.
    if (const Messages doubt = doubt_of_chi(judge_.place(found_), depth_); !doubt.empty())
      warnings = doubt;
    add_free_path(result);
    if (!result.acceptable && result.kr < result.kr_limit) {
      say(notes, "residual",
          "The crack lies within the line at max-stress, but crosses it at a lower load, which "
          "relaxes the residual stress less.");
    }
    if (result.error > 0.03)
      say(warnings, "accuracy", "the estimated error in K is {:.0f}%; try accuracy = fine",
          100 * result.error);
    if (found_.response.front.k.col(sif::FrontKs::primary_opening).maxCoeff() <= 0)
      say(warnings, "load",
          "max-stress presses this crack shut; assess the load in its other sense, and the "
          "unloaded joint");
    const bool stays_at_face =
        (kind_of(flaw_) == FlawKind::straight || kind_of(flaw_) == FlawKind::surface) &&
        site_.breakthrough == Breakthrough::stop;
    if (const auto& profile = study_.failure.residual_profile; profile && stays_at_face)
      sif::check_profile_covers(*profile, 1, {result.a}, warnings);
    judge_.flaws().ligament(found_.flaw).explain(found_.flaw, warnings, notes);
    if (result.critical_by == Critical::range) {
      say(notes, "flaw-height",
          "The crack stays within the line to a = {:.4g}, as far as K is known, so that stands as "
          "the critical depth.{}",
          result.critical_depth, stays_at_face ? " A through crack is not assessed." : "");
    }
    explain_edges(site_, judge_.room(), notes);
    if (site_.has_ends()) explain_shape(result);
  }

 private:
  [[nodiscard]] Verdict at(double a) const { return judge_.of(scaled_to(flaw_, a)); }

  /// No root crack is shorter than its gap.
  [[nodiscard]] double least_depth() const {
    const mesh::Joint& joint = site_.model.joint;
    return std::max(judge_.range().first,
                    mesh::is_root(joint) ? std::min(depth_, mesh::unfused_length(joint)) : 0);
  }

  [[nodiscard]] MeasuredFlaw measured_at(double a) const {
    MeasuredFlaw flaw = measured_of(scaled_to(flaw_, a));
    if (flaw.height) flaw.height = a * height_over_depth(flaw, site_.model.joint);
    if (flaw.length) flaw.length = std::min(*flaw.length, judge_.room().width);
    return flaw;
  }

  [[nodiscard]] AssessedCrack assessed(double a, const Verdict& verdict) const {
    const LinePoint point = judge_.place(verdict);
    const FlawKind kind = kind_of(verdict.flaw);
    const auto points = verdict.response.front.k.rows();
    const std::optional<double> ligament = measured_of(flaw_).ligament;
    // Its sizes stay those of the flaw that was found, if that is judged as another kind.
    const bool has_opened = verdict.snapped_at || (ligament && kind != FlawKind::buried);
    return {{point.lr, point.kr},
            a,
            half_length_of(has_opened ? scaled_to(flaw_, a) : verdict.flaw),
            points > 1 ? std::optional(sif::front_degrees(point.point, points)) : std::nullopt,
            point.kr_limit,
            point.reference_stress,
            study_.failure.residual_profile ? std::nullopt : std::optional(point.residual_stress),
            point.k_primary,
            point.k_secondary,
            point.rho,
            verdict.response.front.error,
            kind,
            ligament};
  }

  /// Finds the critical depth: deeper from an acceptable flaw, and shallower from any other.
  void follow_to_line(AssessResult& result) const {
    const bool inside = result.acceptable;
    const double least = least_depth();
    const double most = judge_.range().second;
    const auto after = [&](double a) {
      return std::clamp(a + (inside ? 1 : -1) * std::min(0.3 * a, 0.04 * most), least, most);
    };
    const auto margin = [&](double a) { return at(a).load_factor - 1; };
    std::vector<AssessedCrack>& path = result.path = {result};
    result.critical_depth = inside ? most : 0;
    std::array ahead{found_, found_};  // Two steps are solved at once.
    for (double factor = result.load_factor; path.back().a != (inside ? most : least);) {
      const double from = path.back().a;
      const std::array next{after(from), after(after(from))};
      if (path.size() % 2 == 1) parallel_for(2, [&](size_t i) { ahead[i] = at(next[i]); });
      const Verdict& step = ahead[1 - path.size() % 2];
      const double before = std::exchange(factor, step.load_factor);
      if ((factor > 1) == inside) {
        path.push_back(assessed(next[0], step));
        continue;
      }
      const double a = result.critical_depth =
          inside ? last_acceptable(margin, from, next[0], before - 1, factor - 1, 15)
                 : last_acceptable(margin, next[0], from, factor - 1, before - 1, 15);
      const Verdict critical = at(a);
      path.push_back(assessed(a, critical));
      result.warnings = doubt_of_chi(judge_.place(critical), a);
      break;
    }
    if (result.critical_depth < most || !inside) {
      const Verdict failing = at(std::clamp(result.critical_depth * (1 + 1e-3), least, most));
      result.critical_by =
          judge_.place(failing).lr >= result.lr_limit ? Critical::collapse : Critical::fracture;
    }
    if (!inside) std::ranges::reverse(path);
  }

  void add_free_path(AssessResult& result) const {
    if (result.kind == FlawKind::straight) result.crack_path = free_path_of(site_);
    if (!result.crack_path) return;
    result.notes.push_back(sif::note_on(*result.crack_path));
    if (const auto doubt = sif::doubt_of(*result.crack_path))
      result.warnings.emplace_back("path", *doubt);
    const auto error = path_error_of(site_);
    if (error->has_doubtful_end())
      result.warnings.emplace_back("path", sif::PathError::doubt_of_end);
    const double t = result.joint.thickness;
    result.error += error->at(result.a / t);
    for (AssessedCrack& crack : result.path) crack.error += error->at(crack.a / t);
  }

  void explain_shape(AssessResult& result) const {
    Messages& notes = result.notes;
    explain_sizes(study_, site_, judge_.room(), result.warnings, notes);
    if (const auto& lr = found_.snapped_at; lr && result.acceptable) {
      const std::string text = fmt::format(
          "flaw's ligament {} under max-stress, so the verdict is on {}, which it then is",
          *lr < 1 ? "fractures" : "yields", described(found_.flaw, study_.units));
      *lr < 1 ? say(result.warnings, "breakthrough", "the {}{}", text, doubt_of_arrest)
              : say(notes, "breakthrough", "The {}.", text);
    }
    if (result.kind == FlawKind::straight) {
      say(notes, "flaw-length",
          "The crack fills its width or pitch, so it is taken as a straight front.");
      return;
    }
    const auto* const buried = std::get_if<BuriedFlaw>(&found_.flaw);
    if (const double weight = blend_of(found_.flaw, judge_.room()).weight; weight < 1) {
      say(notes, "flaw-length",
          "The flaw is too long to solve as it is. Its K and reference stress are {:.0f}% those of "
          "an endless flaw, and the rest those of the longest ellipse that is solved.",
          100 * (1 - weight));
    }
    if (result.kind == FlawKind::through) {
      notes.emplace_back("crack", note_on_through_crack);
      add_new(result.warnings, doubt_of_width(depth_of(found_.flaw), judge_.room().width));
      return;
    }
    say(notes, "flaw-length",
        "The front is read every 5°{}. The critical depth keeps a/c{}; a crack that lengthens "
        "faster than that meets the line sooner, which life follows.",
        buried != nullptr ? "" : ", from 5° below the surface",
        kind_of(flaw_) == FlawKind::buried ? " and the ligament" : "");
    if (buried == nullptr) return;
    if (const auto y = handbook_y(*buried, judge_.room(), site_.model)) {
      const double stress = study_.failure.max_stress.value_or(0);
      say(notes, "ligament",
          "The highest K from the load is {0:.4g} {2}. BS 7910's formula for a plain plate gives "
          "{1:.4g} {2}.",
          stress * found_.response.front.k.col(sif::FrontKs::primary_opening).maxCoeff(),
          *y * stress * sif::root_pi(buried->a), study_.units.k_unit());
    }
  }

  const Study& study_;
  const Site& site_;
  AnyFlaw flaw_;
  double depth_;
  SiteJudge judge_;
  Verdict found_;
};

}  // namespace

AssessResult verdict_of(const Study& study) {
  std::vector<std::unique_ptr<const Assessor>> assessors(study.sites.size());
  SiteFigures factors = ask_each_site(study, Figure::load_factor, [&](const Site& site, size_t i) {
    assessors[i] = std::make_unique<const Assessor>(study, site);
    return assessors[i]->load_factor();
  });
  require_residual_stress(study, factors, [](const Study& other, const Site& site) {
    return Assessor(other, site).load_factor();
  });
  const size_t leader = leading_site(study, factors);
  AssessResult result = assessors[leader]->result();
  // Each figure is its own minimum: a site that bears more load may still bear a smaller crack.
  for (size_t i = 0; i < assessors.size(); ++i) {
    if (i == leader || !assessors[i] || !study.sites[i].decides ||
        !assessors[i]->fails_before(result.critical_depth))
      continue;
    const AssessResult other = assessors[i]->result();
    if (other.critical_depth >= result.critical_depth) continue;
    result.critical_depth = other.critical_depth;
    result.critical_by = other.critical_by;
    result.critical = other.critical;
    result.critical_place = other.critical_place;
  }
  assessors[leader]->explain(result);
  if (result.critical_place != study.sites[leader].place)
    say(result.notes, "crack", "The critical depth is the least of all the sites, with {}.",
        keys_of(result.critical_place));
  result.places = ranked_places(study, factors);
  const Site& site = study.sites[leader];
  result.warnings = joined({study.warnings, site.warnings, result.warnings, factors.warnings});
  result.notes = joined({study.notes, site.notes, result.notes, factors.notes});
  return result;
}

LifeRequest life_request(const AssessRequest& found) {
  return {.joint = found.joint,
          .options = found.options,
          .units = found.units,
          .root_too = found.root_too,
          .flaw = {{}, found.aspect, found.depth, {}, found.width, found.pitch, found.measured},
          .failure = found.failure,
          .breakthrough = found.breakthrough};
}

AssessResult assess(const AssessRequest& request) {
  return verdict_of(resolve(life_request(request), Question::verdict));
}

}  // namespace weldcrack::assessment

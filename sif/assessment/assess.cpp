#include "sif/assessment/assess.hpp"

#include <utility>

#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/plan/alternatives.hpp"
#include "sif/plan/sizes.hpp"
#include "sif/plan/standing.hpp"
#include "sif/solves/store.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {
namespace {

/// A plan's flaw under its load, at its own depth or any other with the same a/c and ligament.
class Assessor {
 public:
  explicit Assessor(const LifeRequest& planned)
      : request_(planned),
        joint_(joint_request(planned).joint),
        given_(sizes_at(planned.flaw, planned.flaw.initial_depth.value_or(0))),
        proof_(planned, given_.a),
        found_(standing_of_given()) {}

  [[nodiscard]] AssessResult result() const {
    AssessResult result{assessed(given_.a, found_)};
    result.acceptable = found_.load_factor > 1;
    result.load_factor = found_.load_factor;
    result.toughness = proof_.criterion().toughness.value_or(0);
    result.lr_limit = published::collapse_ratio(proof_.criterion().tensile);
    result.restraint = proof_.ligament().restraint();
    result.line = line_of(proof_.criterion());
    result.joint = joint_;
    follow_to_line(result);
    result.found = measured_at(given_.a);
    result.critical = measured_at(result.critical_depth);
    explain(result);
    return result;
  }

  [[nodiscard]] double load_factor() const { return found_.load_factor; }

 private:
  [[nodiscard]] Standing standing_of_given() const {
    if (const auto& profile = request_.failure.residual_profile;
        profile && !given_.through && profile->depth.back() < given_.a) {
      throw InputError(
          fmt::format("stress-profile: it ends at depth {:.6g}, too short for a crack of {:.6g}",
                      profile->depth.back(), given_.a));
    }
    const auto [key, scale] = depth_key(request_.flaw, joint_);
    const auto [least, most] = proof_.range();
    require_within(key, scale * given_.a, scale * least, scale * most, ", where K is known");
    return proof_.of(given_);
  }

  [[nodiscard]] FlawSizes scaled_to(double a) const {
    FlawSizes sizes = given_;
    sizes.a = a;
    if (sizes.c) *sizes.c *= a / given_.a;
    return sizes;
  }

  [[nodiscard]] MeasuredFlaw measured_at(double a) const {
    const FlawSizes sizes = scaled_to(a);
    MeasuredFlaw flaw{{}, {}, sizes.ligament, sizes.through};
    if (!sizes.through) flaw.height = a * height_over_depth(flaw, joint_);
    if (sizes.c) flaw.length = std::min(2 * *sizes.c, proof_.room().width);
    return flaw;
  }

  [[nodiscard]] AssessedCrack assessed(double depth, const Standing& standing) const {
    const LinePoint point = proof_.place(standing);
    const FlawKind kind = kind_of(standing.flaw);
    const FlawSizes taken = sizes_of(standing.flaw);
    const auto points = standing.response.front.k.rows();
    // Its sizes stay those of the flaw that was found, if that is judged as another kind.
    const bool has_opened = standing.snapped_at || (given_.ligament && kind != FlawKind::buried);
    return {{point.lr, point.kr},
            depth,
            has_opened ? scaled_to(depth).c : taken.c,
            points > 1 ? std::optional(sif::front_degrees(point.point, points)) : std::nullopt,
            point.kr_limit,
            point.reference_stress,
            request_.failure.residual_profile ? std::nullopt : std::optional(point.residual_stress),
            point.k_primary,
            point.k_secondary,
            point.rho,
            standing.response.front.error,
            kind,
            given_.ligament};
  }

  /// Finds the critical depth: deeper from an acceptable flaw, and shallower from any other.
  void follow_to_line(AssessResult& result) const {
    const bool inside = result.acceptable;
    // No root crack is shorter than its gap.
    const double least =
        std::max(proof_.range().first,
                 mesh::is_root(joint_) ? std::min(given_.a, mesh::unfused_length(joint_)) : 0);
    const double most = proof_.range().second;
    const auto after = [&](double a) {
      return std::clamp(a + (inside ? 1 : -1) * std::min(0.3 * a, 0.04 * most), least, most);
    };
    const auto standing_at = [&](double a) { return proof_.of(scaled_to(a)); };
    const auto margin = [&](double a) { return standing_at(a).load_factor - 1; };
    std::vector<AssessedCrack>& path = result.path = {result};
    result.critical_depth = inside ? most : 0;
    std::array ahead{found_, found_};  // Two steps are solved at once.
    for (double factor = result.load_factor; path.back().a != (inside ? most : least);) {
      const double from = path.back().a;
      const std::array next{after(from), after(after(from))};
      if (path.size() % 2 == 1) parallel_for(2, [&](size_t i) { ahead[i] = standing_at(next[i]); });
      const Standing& step = ahead[1 - path.size() % 2];
      const double before = std::exchange(factor, step.load_factor);
      if ((factor > 1) == inside) {
        path.push_back(assessed(next[0], step));
        continue;
      }
      const double a = result.critical_depth =
          inside ? last_acceptable(margin, from, next[0], before - 1, factor - 1, 15)
                 : last_acceptable(margin, next[0], from, factor - 1, before - 1, 15);
      const Standing critical = standing_at(a);
      path.push_back(assessed(a, critical));
      if (const auto doubt = doubt_of_chi(proof_.place(critical), a))
        result.warnings.push_back(*doubt);
      break;
    }
    if (result.critical_depth < most || !inside) {
      const Standing failing =
          standing_at(std::clamp(result.critical_depth * (1 + 1e-3), least, most));
      result.critical_by =
          proof_.place(failing).lr >= result.lr_limit ? Critical::collapse : Critical::fracture;
    }
    if (!inside) std::ranges::reverse(path);
  }

  void add_free_path(AssessResult& result) const {
    result.crack_path = shared_crack_path(result.joint, request_.options);
    if (!result.crack_path) return;
    result.notes.push_back(sif::note_on(*result.crack_path));
    if (const auto doubt = sif::doubt_of(*result.crack_path)) result.warnings.push_back(*doubt);
    const auto error = shared_path_error(result.joint, request_.options);
    if (error->has_doubtful_end()) result.warnings.emplace_back(sif::PathError::doubt_of_end);
    const double t = result.joint.thickness;
    result.error += error->at(result.a / t);
    for (AssessedCrack& crack : result.path) crack.error += error->at(crack.a / t);
  }

  void explain(AssessResult& result) const {
    Messages& warnings = result.warnings;
    Messages& notes = result.notes;
    // A doubt of this very crack takes the place of the same doubt at the critical depth.
    if (const auto doubt = doubt_of_chi(proof_.place(found_), given_.a)) warnings = {*doubt};
    add_free_path(result);
    if (!result.acceptable && result.kr < result.kr_limit) {
      warnings.emplace_back(
          "the crack lies within the line at max-stress, but crosses it at a lower load, which "
          "relaxes the residual stress less");
    }
    if (result.error > 0.03)
      warnings.push_back(fmt::format("the estimated error in K is {:.0f}%; try accuracy = fine",
                                     100 * result.error));
    if (found_.response.front.k.col(sif::FrontKs::primary_opening).maxCoeff() <= 0)
      warnings.emplace_back(
          "max-stress presses this crack shut; assess the load in its other sense, and the "
          "unloaded joint");
    if (const auto& profile = request_.failure.residual_profile;
        profile && !needs_solid_k(request_))
      sif::check_profile_covers(*profile, 1, {result.a}, warnings);
    proof_.ligament().explain(result.kind == FlawKind::through, warnings, notes);
    if (result.critical_by == Critical::range) {
      notes.push_back(
          fmt::format("The crack stays within the line to a = {:.4g}, as far as K is known, so "
                      "that stands as the critical depth.{}",
                      result.critical_depth,
                      needs_solid_k(request_) ? "" : " A through crack is not assessed."));
    }
    if (given_.c) explain_shape(result);
    if (!result.crack_path && mesh::is_fillet_root(result.joint) &&
        result.critical_depth > given_.a) {
      notes.emplace_back(
          "The critical depth is that of a crack which runs straight on. A real one turns into the "
          "throat, which path = free follows.");
    }
  }

  void explain_shape(AssessResult& result) const {
    Messages& notes = result.notes;
    explain_sizes(given_, proof_.room(), request_, result.warnings, notes);
    if (const auto& lr = found_.snapped_at; lr && result.acceptable) {
      result.warnings.push_back(fmt::format(
          "the flaw's ligament {} under max-stress, so the verdict is on {}, which it then is{}",
          *lr < 1 ? "fractures" : "yields", described(found_.flaw, request_.units),
          *lr < 1 ? doubt_of_arrest : ""));
    }
    if (result.kind == FlawKind::straight) {
      notes.emplace_back(
          "The crack is too long for its depth, width or pitch to have ends, so it is taken as a "
          "straight front.");
      return;
    }
    const auto* const buried = std::get_if<BuriedFlaw>(&found_.flaw);
    const double c = sizes_of(found_.flaw).c.value_or(0);
    if (const auto doubt = doubt_of_width(c, proof_.room().width);
        doubt && (buried == nullptr || buried->has_ends()))
      result.warnings.push_back(*doubt);
    if (result.kind == FlawKind::through) {
      notes.emplace_back(note_on_through_crack);
      return;
    }
    notes.push_back(
        fmt::format("The front is read every 5°{}. The critical depth keeps a/c{}; a crack that "
                    "lengthens faster "
                    "than that meets the line sooner, which life with tensile-strength follows.",
                    buried != nullptr ? "" : ", from 5° below the surface",
                    given_.ligament ? " and the ligament" : ""));
    if (buried == nullptr) return;
    if (const auto y = handbook_y(*buried, joint_request(request_))) {
      const double stress = request_.failure.max_stress.value_or(0);
      notes.push_back(fmt::format(
          "The highest K from the load is {0:.4g} {2}. BS 7910's formula for a plain plate gives "
          "{1:.4g} {2}.",
          stress * found_.response.front.k.col(sif::FrontKs::primary_opening).maxCoeff(),
          *y * stress * sif::root_pi(buried->a), request_.units.k_unit()));
    }
  }

  const LifeRequest& request_;
  mesh::Joint joint_;
  FlawSizes given_;
  Proof proof_;
  Standing found_;
};

}  // namespace

LifeRequest life_request(const AssessRequest& found) {
  return {.joint = found.joint,
          .options = found.options,
          .units = found.units,
          .flaw = {{}, found.aspect, found.depth, {}, found.width, found.pitch, found.measured},
          .failure = found.failure,
          .breakthrough = found.breakthrough};
}

AssessResult assess(const AssessRequest& request) {
  const LifeRequest given = as_verdict(life_request(request));
  const Plan plan = resolve_verdict(given);
  AssessResult result = Assessor(plan.request()).result();
  result.warnings.insert(result.warnings.begin(), plan.warnings.begin(), plan.warnings.end());
  result.notes.insert(result.notes.begin(), plan.notes.begin(), plan.notes.end());
  const auto shown = [](double factor) {
    return Figure{factor,
                  fmt::format("the load factor is {:.3f}{}", std::floor(1000 * factor) / 1000,
                              factor > 1 ? "" : " (not acceptable)")};
  };
  const auto figure = [&](const LifeRequest& other) {
    return shown(Assessor(resolve_verdict(other).request()).load_factor());
  };
  const auto turns = [](double own, double other) { return own > 1 && other <= 1; };
  weigh_alternatives(
      given, plan,
      {"the verdict", "the load factor is lower", shown(result.load_factor), figure, turns},
      result.warnings, result.notes);
  return result;
}

}  // namespace weldcrack::assessment

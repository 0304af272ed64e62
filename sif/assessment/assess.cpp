#include "sif/assessment/assess.hpp"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/parallel.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/crack_path.hpp"
#include "sif/judge/judge.hpp"
#include "sif/plan/alternatives.hpp"
#include "sif/solves/store.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

/// A plan's flaw under its load, at its own depth or any other with the same a/c.
class Assessor {
 public:
  explicit Assessor(const LifeRequest& planned)
      : request_(planned),
        depth_(planned.flaw.initial_depth.value_or(0)),
        stress_(planned.failure.max_stress.value_or(0)),
        criterion_(planned.failure, joint_request(planned),
                   mesh::whole_wall_thickness(joint_request(planned).joint)),
        flaws_(joint_request(planned), planned.failure, planned.flaw.aspect.has_value(),
               pitch_of(planned.flaw), depth_) {
    if (const auto& profile = planned.failure.residual_profile;
        profile && profile->depth.back() < depth_) {
      throw InputError(
          fmt::format("stress-profile: it ends at depth {:.6g}, too short for a crack of {:.6g}",
                      profile->depth.back(), depth_));
    }
    require_within("initial-depth", depth_, flaws_.least_depth(), flaws_.most_depth(),
                   ", where K is known");
    found_ = response(depth_);
  }

  [[nodiscard]] AssessResult result() const {
    AssessResult result{assessed(depth_, found_)};
    result.acceptable = !judge(criterion_, found_, stress_);
    result.load_factor = load_factor();
    result.toughness = criterion_.toughness.value_or(0);
    result.lr_limit = published::collapse_ratio(criterion_.tensile);
    result.restraint = flaws_.ligament().restraint();
    result.line = line_of(criterion_);
    result.joint = joint_request(request_).joint;
    follow_to_line(result);
    explain(result);
    return result;
  }

  [[nodiscard]] double load_factor() const { return load_factor(found_); }

 private:
  /// Above 1 exactly when judge() accepts the flaw.
  [[nodiscard]] double load_factor(const FlawResponse& flaw) const {
    const auto fails = [&](double factor) {
      return judge(criterion_, flaw, factor * stress_).has_value();
    };
    constexpr double unloaded = 1e-9;
    if (fails(1)) return fails(unloaded) ? 0 : life::onset(unloaded, 1, fails);
    const double collapse =
        published::collapse_ratio(criterion_.tensile) / place(criterion_, flaw, stress_).lr;
    return life::onset(1, collapse * (1 + 1e-9), fails);
  }

  [[nodiscard]] AnyFlaw flaw_at(double depth) const {
    const std::optional<double> aspect = request_.flaw.aspect;
    return flaw_of(depth, aspect ? std::optional(depth / *aspect) : std::nullopt,
                   pitch_of(request_.flaw));
  }

  [[nodiscard]] FlawResponse response(double depth) const {
    allow_interrupt();
    return flaws_.response(flaw_at(depth), Lookup::exact);
  }

  [[nodiscard]] AssessedCrack assessed(double depth, const FlawResponse& flaw) const {
    const LinePoint point = place(criterion_, flaw, stress_);
    const auto c = std::visit([](const auto& kind) { return kind.half_length(); }, flaw_at(depth));
    return {{point.lr, point.kr},
            depth,
            c,
            c ? std::optional(sif::front_degrees(point.point)) : std::nullopt,
            point.kr_limit,
            point.reference_stress,
            request_.failure.residual_profile ? std::nullopt : std::optional(point.residual_stress),
            point.k_primary,
            point.k_secondary,
            point.rho,
            flaw.front.error};
  }

  /// The deepest acceptable flaw between two depths, whose load factors lie either side of 1.
  [[nodiscard]] double critical_between(double shallow, double deep, double at_shallow,
                                        double at_deep) const {
    // The offset keeps a factor of exactly 1, which fails, from passing for the root.
    const auto margin = [](double factor) { return factor - (factor > 1 ? 1 : 1 + 1e-12); };
    std::uintmax_t most_steps = 60;
    return boost::math::tools::toms748_solve(
               [&](double a) { return margin(load_factor(response(a))); }, shallow, deep,
               margin(at_shallow), margin(at_deep), boost::math::tools::eps_tolerance<double>(15),
               most_steps)
        .first;
  }

  /// Finds the critical depth: deeper from an acceptable flaw, and shallower from any other.
  void follow_to_line(AssessResult& result) const {
    const bool inside = result.acceptable;
    const mesh::Joint joint = joint_request(request_).joint;
    // No root crack is shorter than its gap.
    const double least =
        std::max(flaws_.least_depth(),
                 mesh::is_root(joint) ? std::min(depth_, mesh::unfused_length(joint)) : 0);
    const double most = flaws_.most_depth();
    const auto after = [&](double a) {
      return std::clamp(a + (inside ? 1 : -1) * std::min(0.3 * a, 0.04 * most), least, most);
    };
    std::vector<AssessedCrack>& path = result.path = {result};
    result.critical_depth = inside ? most : 0;
    std::array<FlawResponse, 2> ahead;  // Two steps are solved at once.
    for (double factor = result.load_factor; path.back().a != (inside ? most : least);) {
      const double from = path.back().a;
      const std::array next{after(from), after(after(from))};
      if (path.size() % 2 == 1) parallel_for(2, [&](size_t i) { ahead[i] = response(next[i]); });
      const FlawResponse& flaw = ahead[1 - path.size() % 2];
      const double before = std::exchange(factor, load_factor(flaw));
      if ((factor > 1) == inside) {
        path.push_back(assessed(next[0], flaw));
        continue;
      }
      const double a = result.critical_depth =
          inside ? critical_between(from, next[0], before, factor)
                 : critical_between(next[0], from, factor, before);
      const FlawResponse critical = response(a);
      path.push_back(assessed(a, critical));
      if (const auto doubt = doubt_of_chi(place(criterion_, critical, stress_), a))
        result.warnings.push_back(*doubt);
      break;
    }
    if (result.critical_depth < most || !inside) {
      const AnyFlaw failing = flaw_at(std::clamp(result.critical_depth * (1 + 1e-3), least, most));
      const double lr = stress_ * flaws_.ligament().reference_stress(failing) /
                        criterion_.yield_stress.value_or(0);
      result.critical_by = lr >= result.lr_limit ? Critical::collapse : Critical::fracture;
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
    if (const auto doubt = doubt_of_chi(place(criterion_, found_, stress_), depth_))
      warnings = {*doubt};
    add_free_path(result);
    if (!result.acceptable && result.kr < result.kr_limit) {
      warnings.emplace_back(
          "the crack lies within the line at max-stress, but crosses it at a lower load, which "
          "relaxes the residual stress less");
    }
    if (result.error > 0.03)
      warnings.push_back(fmt::format("the estimated error in K is {:.0f}%; try accuracy = fine",
                                     100 * result.error));
    if (found_.front.k.col(sif::FrontKs::primary_opening).maxCoeff() <= 0)
      warnings.emplace_back(
          "max-stress presses this crack shut; assess the load in its other sense, and the "
          "unloaded joint");
    if (const auto& profile = request_.failure.residual_profile)
      sif::check_profile_covers(*profile, 1, {result.a}, warnings);
    flaws_.ligament().explain(warnings, notes);
    if (result.critical_by == Critical::range) {
      notes.push_back(
          fmt::format("The crack stays within the line to a = {:.4g}, as far as K is known, so "
                      "that stands as the critical depth. A through crack is not assessed.",
                      result.critical_depth));
    }
    if (request_.flaw.aspect) explain_shape(result);
    if (!result.crack_path && mesh::is_fillet_root(result.joint) &&
        result.critical_depth > depth_) {
      notes.emplace_back(
          "The critical depth is that of a crack which runs straight on. A real one turns into the "
          "throat, which path = free follows.");
    }
  }

  void explain_shape(AssessResult& result) const {
    if (!result.c) {
      result.notes.emplace_back(
          "The crack is too long for its depth, width or pitch to have ends, so it is taken as a "
          "straight front.");
      return;
    }
    result.notes.emplace_back(
        "The front is read every 5°, from 5° below the surface. The critical depth keeps a/c; a "
        "crack that lengthens faster than that meets the line sooner, which life with "
        "tensile-strength follows.");
    if (const double pitch = pitch_of(request_.flaw);
        request_.flaw.width == pitch && *result.c > pitch / 4) {
      result.warnings.emplace_back(
          "the crack is longer than half the width; the plate's edges are kept straight, and free "
          "ones would raise K further");
    }
  }

  const LifeRequest& request_;
  double depth_;
  double stress_;
  Criterion criterion_;
  FlawModel flaws_;
  FlawResponse found_{};
};

}  // namespace

AssessResult assess(const AssessRequest& request) {
  const LifeRequest given{
      .joint = request.joint,
      .options = {.accuracy = request.options.accuracy,
                  .material = request.options.material,
                  .load = request.options.load,
                  .bending_ratio = request.options.bending_ratio,
                  .path = request.options.path,
                  .free_from = request.options.free_from},
      .units = request.units,
      .flaw = {{}, request.aspect, request.depth, {}, request.width, request.pitch},
      .failure = request.failure};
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

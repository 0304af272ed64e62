#include "sif/assessment/assess.hpp"

#include "core/interrupt.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/assessment/flaw_model.hpp"
#include "sif/life/integrator.hpp"
#include "sif/life/plausibility.hpp"
#include "sif/unit_curve.hpp"

namespace weldcrack::assessment {
namespace {

double depth_of(const AssessRequest& request) {
  const mesh::Joint& joint = request.joint;
  if (request.depth) {
    require_positive("initial-depth", *request.depth);
    return *request.depth;
  }
  if (joint.crack == mesh::CrackType::root && mesh::unfused_length(joint) > 0)
    return mesh::unfused_length(joint);
  throw InputError(
      fmt::format("initial-depth is missing: the depth of the crack that was found ({})",
                  request.units.length_unit()));
}

double pitch_of(const AssessRequest& request) {
  if (request.width) require_positive("width", *request.width);
  if (request.pitch) require_positive("pitch", *request.pitch);
  return std::min(request.width.value_or(HUGE_VAL), request.pitch.value_or(HUGE_VAL));
}

void check_request(const AssessRequest& request, Messages& warnings, Messages& notes) {
  const mesh::Joint& joint = request.joint;
  const Failure& failure = request.failure;
  sif::validate(joint, request.options);
  for (const auto& [key, value] : {std::pair{"max-stress", failure.max_stress},
                                   {"tensile-strength", failure.tensile_strength}}) {
    if (!value)
      throw InputError(fmt::format("{} is missing ({})", key, request.units.stress_unit()));
    require_positive(key, *value);
  }
  life::check_stress("max-stress", failure.max_stress.value_or(0), request.units, warnings);
  check_failure(failure, request, warnings, notes);
  if (joint.crack == mesh::CrackType::toe && mesh::kind_of(joint.type).has_root_crack &&
      joint.penetration_percent < 100)
    warnings.emplace_back("this joint may break through its welds first; assess crack = root too");
  if (!request.aspect) return;
  if (joint.crack != mesh::CrackType::toe && joint.crack != mesh::CrackType::edge)
    reject("aspect", *request.aspect,
           "a surface crack needs a toe or edge crack; leave it out for a straight front");
  if (!(*request.aspect > 0 && *request.aspect <= sif::most_aspect))
    reject("aspect", *request.aspect, "must be above 0 and at most 2 (a/c)");
}

/// One shape of crack under one load, at any depth.
class Assessor {
 public:
  Assessor(const AssessRequest& request, double depth)
      : request_(request),
        stress_(request.failure.max_stress.value_or(0)),
        pitch_(pitch_of(request)),
        strength_(request.failure, request),
        flaws_(request, request.failure, request.aspect.has_value(), pitch_, depth) {}

  [[nodiscard]] AssessResult result(double depth, Messages warnings, Messages notes) const {
    require_known(depth);
    const FlawResponse flaw = flaws_.solve(size_at(depth));
    AssessResult result{assessed(depth, flaw)};
    result.warnings = std::move(warnings);
    result.notes = std::move(notes);
    result.load_factor = load_factor(flaw);
    result.acceptable = result.kr < result.kr_limit && result.load_factor > 1;
    result.toughness = strength_.toughness();
    result.lr_limit = strength_.most_lr();
    result.restraint = flaws_.ligament().restraint();
    result.line = strength_.line();
    follow_to_line(result);
    explain(flaw, result);
    return result;
  }

 private:
  void require_known(double depth) const {
    if (const auto& profile = request_.failure.residual_profile;
        profile && profile->depth.back() < depth) {
      throw InputError(
          fmt::format("stress-profile: it ends at depth {:.6g}, too short for a crack of {:.6g}",
                      profile->depth.back(), depth));
    }
    require_within("initial-depth", depth, flaws_.least_depth(), flaws_.most_depth(),
                   ", where K is known");
  }

  [[nodiscard]] FlawSize size_at(double depth) const {
    return FlawModel::as_solved(
        {depth, request_.aspect ? std::optional(depth / *request_.aspect) : std::nullopt, pitch_});
  }

  [[nodiscard]] AssessedCrack assessed(double depth, const FlawResponse& flaw) const {
    const LinePoint point = strength_.place(flaw, stress_);
    const std::optional<double> c = size_at(depth).c;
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

  [[nodiscard]] AssessedCrack assessed(double depth) const {
    allow_interrupt();
    return assessed(depth, flaws_.solve(size_at(depth)));
  }

  /// A load relaxes the residual stress, so the first crossing is sought from below.
  [[nodiscard]] double load_factor(const FlawResponse& flaw) const {
    constexpr int steps = 500;
    const double collapse = strength_.collapse_stress(flaw) * (1 + 1e-12);
    const auto fails = [&](double share) {
      return !strength_.place(flaw, share * collapse).is_acceptable();
    };
    constexpr double unloaded = 1e-9;
    if (fails(unloaded)) return 0;
    int step = 1;
    while (step < steps && !fails(1.0 * step / steps)) ++step;
    return life::onset(std::max(unloaded, (step - 1.0) / steps), 1.0 * step / steps, fails) *
           collapse / stress_;
  }

  /// Deeper from a crack within the line, and shallower from one outside it.
  void follow_to_line(AssessResult& result) const {
    const auto is_inside = [](const AssessedCrack& crack) { return crack.kr < crack.kr_limit; };
    const bool inside = is_inside(result);
    const double least = flaws_.least_depth();
    const double most = flaws_.most_depth();
    std::vector<AssessedCrack>& path = result.path = {result};
    result.critical_depth = inside ? most : 0;
    while (inside ? path.back().a < most : path.back().a > least) {
      const double from = path.back().a;
      const double step = std::min(0.3 * from, 0.04 * most);
      const AssessedCrack next = assessed(std::clamp(from + (inside ? step : -step), least, most));
      if (is_inside(next) == inside) {
        path.push_back(next);
        continue;
      }
      result.critical_depth = life::onset(
          inside ? next.a : from, inside ? from : next.a,
          [&](double a) { return is_inside(assessed(a)); }, 16);
      path.push_back(assessed(result.critical_depth));
      break;
    }
    if (result.critical_depth < most || !inside) {
      const double lr = assessed(std::clamp(result.critical_depth * (1 + 1e-3), least, most)).lr;
      result.critical_by = lr >= result.lr_limit ? Critical::collapse : Critical::fracture;
    }
    if (!inside) std::ranges::reverse(path);
  }

  void explain(const FlawResponse& flaw, AssessResult& result) const {
    Messages& warnings = result.warnings;
    Messages& notes = result.notes;
    if (const auto doubt = doubt_of_chi(strength_.place(flaw, stress_), result.a)) {
      warnings.push_back(*doubt);
    } else if (const double a = result.critical_depth; a > 0) {
      if (const auto later = doubt_of_chi(strength_.place(flaws_.solve(size_at(a)), stress_), a))
        warnings.push_back(*later);
    }
    if (!result.acceptable && result.kr < result.kr_limit) {
      warnings.emplace_back(
          "the crack lies within the line at max-stress, but crosses it at a lower load, which "
          "relaxes the residual stress less");
    }
    if (result.error > 0.03)
      warnings.push_back(fmt::format("the estimated error in K is {:.0f}%; try accuracy = fine",
                                     100 * result.error));
    if (flaw.front.k.col(sif::FrontKs::primary_opening).maxCoeff() <= 0)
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
    if (request_.aspect) explain_shape(result);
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
    if (request_.width == pitch_ && *result.c > pitch_ / 4) {
      result.warnings.emplace_back(
          "the crack is longer than half the width; the plate's edges are kept straight, and free "
          "ones would raise K further");
    }
  }

  const AssessRequest& request_;
  double stress_;
  double pitch_;
  Strength strength_;
  FlawModel flaws_;
};

}  // namespace

AssessResult assess(const AssessRequest& request) {
  AssessRequest whole = request;
  whole.joint = completed(request.joint);
  whole.options = {.accuracy = request.options.accuracy,
                   .material = request.options.material,
                   .load = request.options.load,
                   .bending_ratio = request.options.bending_ratio};
  if (whole.aspect && mesh::is_cruciform(whole.joint) && whole.joint.crack == mesh::CrackType::toe)
    whole.joint.toe_cracks = mesh::ToeCracks::one;
  Messages warnings;
  Messages notes;
  check_request(whole, warnings, notes);
  const double depth = depth_of(whole);
  require_within_section(depth, whole.joint);
  return Assessor(whole, depth).result(depth, warnings, notes);
}

}  // namespace weldcrack::assessment

#include "sif/plane/curve_points.hpp"

#include "core/mapped.hpp"
#include "core/require.hpp"
#include "sif/plane/frank_method.hpp"
#include "sif/plane/seam_solution.hpp"

namespace weldcrack::sif {
namespace {

/// Y and λ are filled in when the curve is scaled.
KPoint unit_point(const Model& model, double x, const EstimatedK& estimate, double work) {
  const MixedK& k = estimate.k;
  const double size = k.equivalent();
  return {.a = x * model.outline.w_prime,
          .a_over_w = x,
          .k = std::copysign(size, k.opening),
          .k_opening = k.opening,
          .k_sliding = k.sliding,
          .y = 0,
          .lambda = 0,
          .compliance = model.outline.copies() * work,
          .error = (size > 0 ? estimate.error / size : 0) + model.outline.shape_error};
}

template <class AnyLoad>
KPoint by_interaction(const Model& model, const AnyLoad& load, double x, Accuracy accuracy) {
  const TipSolution tip =
      solve_tip(model, solved_length(model.outline, x), load, tip_density(accuracy));
  return unit_point(model, x, tip.estimate, tip.work);
}

template <class AnyLoad>
std::vector<KPoint> by_compliance(const Model& model, const AnyLoad& load,
                                  const std::vector<double>& at, Accuracy accuracy,
                                  bool quadratic) {
  const mesh::Outline& outline = model.outline;
  const double w = outline.w_prime;
  const auto [least, most] = std::ranges::minmax(at);
  const double usual_most =
      outline.is_curved()
          ? std::lerp(outline.curved.notch() / w, most_x_of(outline), usual_most_a_over_w)
          : std::min(usual_most_a_over_w, mesh::longest_crack(outline));
  const SeamSolution seam(
      model, std::min(solved_length(outline, least), shortest_crack(outline, usual_least_a_over_w)),
      std::max(most, usual_most) * w, seam_density(accuracy, quadratic), quadratic);
  const SeamSolution::Trace trace = seam.trace(load);
  const std::vector<double> body_error = seam.body_error(trace);
  return mapped(at, [&](double x) {
    const double length = solved_length(outline, x);
    if (std::is_same_v<AnyLoad, PathLoad> && !seam.is_smooth_near(trace, length))
      return by_interaction(model, load, x,
                            accuracy == Accuracy::finest ? accuracy : Accuracy::normal);
    return unit_point(model, x, seam.estimate_at(trace, body_error, length),
                      seam.work_at(trace, length));
  });
}

}  // namespace

template <class AnyLoad>
std::vector<KPoint> smooth_stretch_points(const Model& model, const AnyLoad& load,
                                          const std::vector<double>& at, const Options& options) {
  if (options.method == Method::compliance && !at.empty()) {
    // A profile can change faster along the path than an end load's stress does.
    return by_compliance(
        model, load, at,
        std::max(options.accuracy, options.profile ? Accuracy::fine : Accuracy::normal),
        options.element != ElementKind::cst);
  }
  return mapped(at, [&](double x) { return by_interaction(model, load, x, options.accuracy); });
}

template std::vector<KPoint> smooth_stretch_points(const Model&, const EndLoad&,
                                                   const std::vector<double>&, const Options&);
template std::vector<KPoint> smooth_stretch_points(const Model&, const PathLoad&,
                                                   const std::vector<double>&, const Options&);

/// The polynomial's error is measured against the converged curve, since the fit cannot tell it.
void add_frank_points(KCurve& curve, const Model& model, const mesh::Joint& joint,
                      const std::vector<double>& at, const Options& options) {
  FrankFit& fit = curve.frank.emplace(
      frank_fit(model, joint.crack, end_load(options), options.element == ElementKind::quadratic));
  curve.points = by_compliance(model, end_load(options), at, Accuracy::normal, true);
  for (KPoint& point : curve.points) {
    const double k = frank_eq19(fit.coefficients, 1, curve.w_prime, point.a_over_w);
    fit.converged_y.push_back(point.k / root_pi(point.a));
    point.error += std::abs(k / point.k - 1);
    point.k = k;
    point.k_opening = point.k_sliding = std::nan("");
    point.compliance = frank_compliance(fit, model, point.a_over_w);
  }
  const std::vector<double> stations = frank_stations(joint.crack);
  const auto [least, most] = std::ranges::minmax(at);
  if (least < stations.front() - 1e-3 || most > stations.back() + 1e-2) {
    say(curve.warnings, "at",
        "Frank's polynomial is fitted from a/w' = {:.3f} to {:.3f} and extrapolates outside that",
        stations.front(), stations.back());
  }
}

}  // namespace weldcrack::sif

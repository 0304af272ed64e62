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

KPoint tip_point(const Model& model, double x, const TipSolution& tip,
                 const MeshObserver& observe) {
  observe(x, {model, tip.mesh, tip.mesh.path.back().distance, [&] { return tip.displacements; }});
  return unit_point(model, x, tip.estimate, tip.work);
}

/// Throws InputError if the mesh of any of these lengths would be too large or too coarse.
mesh::TipDensity sized_tip_density(const Model& model, const std::vector<double>& at,
                                   const Options& options) {
  constexpr double most_growth = 0.4;
  const mesh::TipDensity usual = tip_density(options.accuracy);
  const auto least_at = [&](double x) {
    return least_mesh_size(mesh::tip_mesh(model.outline, solved_length(model.outline, x), usual));
  };
  require_mesh_size(
      options.mesh_size, [&] { return std::ranges::max(mapped(at, least_at)); },
      most_growth / usual.growth);
  return usual.scaled(options.mesh_size);
}

/// A profile can change faster along the path than an end load's stress does, so its seam is a
/// level finer.
mesh::SeamDensity usual_seam_density(const Options& options, bool quadratic) {
  if (!options.profile) return seam_density(options.accuracy, quadratic);
  if (options.accuracy == Accuracy::normal) return seam_density(Accuracy::fine, quadratic);
  return seam_density(Accuracy::finest, quadratic)
      .scaled(options.accuracy == Accuracy::fine ? 1 : 0.7);
}

/// One seam for these values of a/w′ and for the usual ones.
SeamSolution seam_for(const Model& model, const std::vector<double>& at, const Options& options) {
  const mesh::Outline& outline = model.outline;
  const double w = outline.w_prime;
  const auto [least, most] = std::ranges::minmax(at);
  const double usual_most =
      outline.is_curved()
          ? std::lerp(outline.curved.notch() / w, most_x_of(outline), usual_most_a_over_w)
          : std::min(usual_most_a_over_w, mesh::longest_crack(outline));
  const double shortest =
      std::min(solved_length(outline, least), shortest_crack(outline, usual_least_a_over_w));
  const double longest = std::max(most, usual_most) * w;
  const bool quadratic = options.element != ElementKind::cst;
  const mesh::SeamDensity usual = usual_seam_density(options, quadratic);
  // On a coarser mesh, the error soon outgrows its estimate.
  const double coarsest = std::min({4.0, 0.5 / usual.spacing, 0.8 / usual.body.growth});
  require_mesh_size(
      options.mesh_size,
      [&] {
        return least_mesh_size(mesh::seam_mesh(outline, shortest, longest, usual, quadratic).mesh);
      },
      coarsest);
  return {model, shortest, longest, usual.scaled(options.mesh_size), quadratic};
}

template <class AnyLoad>
std::vector<KPoint> by_compliance(const Model& model, const AnyLoad& load,
                                  const std::vector<double>& at, const Options& options,
                                  const MeshObserver& observe) {
  const SeamSolution seam = seam_for(model, at, options);
  const SeamSolution::Trace trace = seam.trace(load);
  const std::vector<double> body_error = seam.body_error(trace);
  return mapped(at, [&](double x) {
    const double length = solved_length(model.outline, x);
    if (seam.needs_own_mesh(length)) return tip_point(model, x, trace.on_own_mesh(length), observe);
    if (std::is_same_v<AnyLoad, PathLoad> && !seam.is_smooth_near(trace, length)) {
      const mesh::TipDensity density = sized_tip_density(model, {x}, options);
      return tip_point(model, x, solve_tip(model, length, load, density), observe);
    }
    observe(x, seam.solved_at(trace, length));
    return unit_point(model, x, seam.estimate_at(trace, body_error, length),
                      seam.work_at(trace, length));
  });
}

}  // namespace

template <class AnyLoad>
std::vector<KPoint> smooth_stretch_points(const Model& model, const AnyLoad& load,
                                          const std::vector<double>& at, const Options& options,
                                          const MeshObserver& observe) {
  if (at.empty()) return {};
  if (options.method == Method::compliance) return by_compliance(model, load, at, options, observe);
  const mesh::TipDensity density = sized_tip_density(model, at, options);
  return mapped(at, [&](double x) {
    return tip_point(model, x, solve_tip(model, solved_length(model.outline, x), load, density),
                     observe);
  });
}

template std::vector<KPoint> smooth_stretch_points(const Model&, const EndLoad&,
                                                   const std::vector<double>&, const Options&,
                                                   const MeshObserver&);
template std::vector<KPoint> smooth_stretch_points(const Model&, const PathLoad&,
                                                   const std::vector<double>&, const Options&,
                                                   const MeshObserver&);

/// The polynomial's error is measured against the converged curve, since the fit cannot tell it.
void add_frank_points(KCurve& curve, const Model& model, const mesh::Joint& joint,
                      const std::vector<double>& at, const Options& options,
                      const MeshObserver& observe) {
  FrankFit& fit = curve.frank.emplace(frank_fit(model, joint.crack, options, at, observe));
  curve.points = by_compliance(model, end_load(options), at, {.accuracy = options.accuracy},
                               [](double, const SolvedMesh&) {});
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

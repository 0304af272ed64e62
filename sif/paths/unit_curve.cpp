#include "sif/paths/unit_curve.hpp"

#include "core/mapped.hpp"
#include "core/require.hpp"
#include "mesh/joint_traits.hpp"
#include "sif/paths/crack_path.hpp"
#include "sif/paths/path_error.hpp"
#include "sif/plane/curve_points.hpp"
#include "sif/plane/frank_method.hpp"

namespace weldcrack::sif {
namespace {

std::vector<double> default_points(const mesh::Joint& joint, Method method) {
  return method == Method::frank ? frank_stations(joint.crack) : usual_a_over_w();
}

/// K jumps where a free path kinks, so its notch is solved apart from the rest.
template <class AnyLoad>
std::vector<KPoint> converged_points(const Model& model, const AnyLoad& load,
                                     const std::vector<double>& at, const Options& options,
                                     const MeshObserver& observe, Messages& warnings) {
  if (!model.outline.is_curved()) return smooth_stretch_points(model, load, at, options, observe);
  const auto stretch_of = [&](double x) {
    return is_within_notch(model.outline, x * model.outline.w_prime) ? 0 : 1;
  };
  std::array<std::vector<double>, 2> asked;
  for (const double x : at) asked[stretch_of(x)].push_back(x);
  std::array solved{smooth_stretch_points(straightened(model), load, asked[0], options, observe),
                    smooth_stretch_points(model, load, asked[1], options, observe)};
  const PathError path_error(model, end_load(options), options.accuracy);
  for (KPoint& point : solved[1]) point.error += path_error.at(point.a);
  if (path_error.has_doubtful_end()) warnings.emplace_back("path", PathError::doubt_of_end);
  std::array next{solved[0].begin(), solved[1].begin()};
  return mapped(at, [&](double x) { return *next[stretch_of(x)]++; });
}

void add_warnings(KCurve& curve, const Options& options) {
  const auto warn_where = [&](const char* key, const auto& applies, std::string_view what) {
    std::vector<double> where;
    for (const KPoint& point : curve.points)
      if (applies(point)) where.push_back(point.a_over_w);
    warn_at(key, "a/w'", where, what, curve.warnings);
  };
  const double tolerated = options.method == Method::frank ? 0.05 : 0.005;
  warn_where(
      "accuracy", [&](const KPoint& p) { return p.error > tolerated; },
      fmt::format("the estimated error in K is above {:g}%", 100 * tolerated));
  warn_where(
      "method", [](const KPoint& p) { return std::isnan(p.k); },
      "Frank's polynomial is negative and gives no K");
  warn_where(
      "load", [](const KPoint& p) { return p.k_opening < 0; },
      "K is negative: alone, this stress would close the crack, and contact is not modelled");
  if (is_free(options)) return;
  warn_where(
      "path", [](const KPoint& p) { return std::abs(p.k_sliding) > 0.5 * std::abs(p.k_opening); },
      "K_II is over half of K_I: a real crack would turn off this straight path, which path = free "
      "follows");
}

}  // namespace

CountedCurve unit_curve(const mesh::Joint& joint, const Options& options,
                        const MeshObserver& observe) {
  validate(joint, options);
  require_bendable(joint, options);
  const Model model =
      with_asked_path(make_model(joint, options.material, end_load(options)), joint, options);
  CountedCurve curve;
  const MeshObserver count = [&](double x, const SolvedMesh& solved) {
    curve.mesh = std::ranges::max(curve.mesh, count_of(solved.mesh), {}, &MeshCount::unknowns);
    if (observe) observe(x, solved);
  };
  std::vector<double> at = options.at;
  if (model.ending) {
    at = points_on_free_path(model, model.ending->reason, mesh::reference_length(joint), at,
                             curve.warnings);
    if (const auto doubt =
            doubt_of(curve.crack_path.emplace(crack_path_of(model.outline, *model.ending))))
      curve.warnings.emplace_back("path", *doubt);
  } else if (at.empty()) {
    at = default_points(joint, options.method);
  }
  if (options.profile)
    check_profile_covers(*options.profile, mesh::reference_length(joint), at, curve.warnings);
  if (!model.ending) mesh::require_crack_fits(model.outline, std::ranges::max(at));
  curve.w_prime = model.outline.w_prime;
  if (options.method == Method::frank) {
    add_frank_points(curve, model, joint, at, options, count);
  } else if (options.profile) {
    const PathLoad load = path_load(*options.profile, joint.thickness, options.stress);
    curve.points = converged_points(model, load, at, options, count, curve.warnings);
    for (KPoint& point : curve.points) point.compliance = std::nan("");
  } else {
    curve.points = converged_points(model, end_load(options), at, options, count, curve.warnings);
  }
  curve.tips = mapped(at, [&](double x) {
    const Point tip = model.outline.on_path(x * curve.w_prime) - model.outline.mouth;
    return std::array{tip.x, tip.y};
  });
  add_warnings(curve, options);
  return curve;
}

double y_per_lambda(const mesh::Joint& joint, double a_over_w) {
  // Eq. 22 spreads the plate's force over the weld's gross section, 2w′.
  return (mesh::is_root(joint) ? mesh::gross_stress(joint) : 1) * secant_correction(a_over_w);
}

CountedCurve scaled_curve(CountedCurve unit, const mesh::Joint& joint, const Options& options) {
  const double k_scale = options.stress * std::sqrt(joint.thickness);
  unit.w_prime = mesh::reference_length(joint);
  for (KPoint& point : unit.points) {
    point.y = point.k / root_pi(point.a);
    point.lambda =
        point.a_over_w < 1 ? point.y / y_per_lambda(joint, point.a_over_w) : std::nan("");
    point.a = point.a_over_w * unit.w_prime;
    for (double* k : {&point.k, &point.k_opening, &point.k_sliding}) *k *= k_scale;
    point.compliance /= options.material.youngs_modulus;
  }
  for (auto& [x, y] : unit.tips) {
    x *= joint.thickness;
    y *= joint.thickness;
  }
  if (unit.crack_path) unit.crack_path = scaled(std::move(*unit.crack_path), joint.thickness);
  return unit;
}

KCurve k_curve(const mesh::Joint& joint, const Options& options) {
  const mesh::Joint modelled = mesh::with_one_crack(joint);
  return scaled_curve(unit_curve(modelled, options), modelled, options);
}

}  // namespace weldcrack::sif

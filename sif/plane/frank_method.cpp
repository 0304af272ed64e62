#include "sif/plane/frank_method.hpp"

#include <algorithm>

#include "compliance/condensed_seam.hpp"
#include "compliance/polynomial.hpp"
#include "core/phase_clock.hpp"
#include "fem/stresses.hpp"
#include "mesh/joint_meshes.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::sif {
namespace {

double eq19_scale(const Model& model) {
  return 4 * model.material.crack_modulus() / model.outline.copies();
}

mesh::Mesh sized_station_mesh(const Model& model, const std::vector<double>& lengths,
                              const Options& options) {
  const double by_accuracy = std::pow(0.5, static_cast<int>(options.accuracy));
  const auto mesh_of = [&](double mesh_size) {
    return mesh::station_mesh(model.outline, lengths, options.element == ElementKind::quadratic,
                              by_accuracy * mesh_size);
  };
  // At that size, one element spans the gap between two stations.
  constexpr double coarsest = 4;
  require_mesh_size(
      options.mesh_size, [&] { return least_mesh_size(mesh_of(1)); }, coarsest / by_accuracy);
  return timed(Phase::meshing, [&] { return mesh_of(options.mesh_size); });
}

/// Eq. 15 has no linear term, because K is zero without a crack.
compliance::PolynomialFit fit_eq15(const std::vector<double>& x, const std::vector<double>& ebc,
                                   mesh::CrackType crack, const Options& options) {
  const auto fit_of = [&](int degree) { return compliance::fit_polynomial(x, ebc, degree, 1); };
  if (!options.finds_degree)
    return fit_of(options.degree.value_or(crack == mesh::CrackType::root ? 5 : 6));
  std::vector<compliance::PolynomialFit> fits;
  for (int degree = least_degree; degree <= most_degree; ++degree) fits.push_back(fit_of(degree));
  return std::ranges::min(fits, {}, &compliance::PolynomialFit::standard_error);
}

}  // namespace

std::vector<double> frank_stations(mesh::CrackType crack) {
  // The root's 0.115 to 0.692 are 3/26 to 18/26; the toe's 0.15 to 0.70 are 3/20 to 14/20.
  const bool root = crack == mesh::CrackType::root;
  std::vector<double> stations;
  for (int i = 3; i <= (root ? 18 : 14); ++i) stations.push_back(i / (root ? 26.0 : 20.0));
  return stations;
}

FrankFit frank_fit(const Model& model, mesh::CrackType crack, const Options& options,
                   const std::vector<double>& at, const MeshObserver& observe) {
  const double w = model.outline.w_prime;
  std::vector<double> x = frank_stations(crack);
  mesh::require_crack_fits(model.outline, x.back());
  std::vector<double> lengths = x;
  for (double& length : lengths) length *= w;
  const mesh::Mesh mesh = sized_station_mesh(model, lengths, options);
  const compliance::CondensedSeam seam(mesh, model.material);
  const compliance::Response response =
      seam.respond(end_forces(mesh, model.outline, end_load(options)));
  for (const double asked : at) observe(asked, solved_seam(model, mesh, seam, response, asked * w));

  std::vector<double> ebc{model.outline.copies() * response.work[0]};
  for (const double length : lengths)
    ebc.push_back(model.outline.copies() * response.work[seam.elements_to(length)]);
  x.insert(x.begin(), 0);
  const compliance::PolynomialFit curve = fit_eq15(x, ebc, crack, options);

  FrankFit fit{{}, curve.coefficients[0], curve.standard_error, 0, {}};
  for (int n = 2; n < std::ssize(curve.coefficients); ++n)
    fit.coefficients.push_back(eq19_scale(model) * n * curve.coefficients[n]);
  fit.lambda_bar = frank_eq34(fit.coefficients[0], 1, w);
  return fit;
}

double frank_compliance(const FrankFit& fit, const Model& model, double a_over_w) {
  std::vector<double> terms{fit.intercept, 0};
  for (const double coefficient : fit.coefficients)
    terms.push_back(coefficient / (eq19_scale(model) * static_cast<double>(terms.size())));
  return compliance::polynomial(terms, a_over_w);
}

ToeElementMesh frank_element_mesh(const mesh::Outline& outline) {
  const double side = std::numbers::sqrt2 * outline.w_prime / 10;
  mesh::Mesh mesh = mesh::toe_element_mesh(outline, side);
  const Point centre = outline.toe + Point{side / 3, -side / 3};
  const mesh::Element element = std::ranges::min(
      mesh.elements, {}, [&](const mesh::Element& e) { return norm(mesh.centroid(e) - centre); });
  return {std::move(mesh), element};
}

double frank_element_stress(const Model& model, const EndLoad& load) {
  const auto [mesh, element] = frank_element_mesh(model.outline);
  const auto solution = solve_once(mesh, model.material, end_forces(mesh, model.outline, load));
  return element_stresses(mesh, element, model.material, solution)[0].largest_principal();
}

double frank_eq19(std::span<const double> coefficients, double thickness, double w_prime,
                  double x) {
  return thickness * std::sqrt(x * compliance::polynomial(coefficients, x) / (8 * w_prime));
}

double frank_eq34(double first_coefficient, double thickness, double w_prime) {
  return std::sqrt(first_coefficient / (2 * std::numbers::pi)) * thickness / (2 * w_prime);
}

}  // namespace weldcrack::sif

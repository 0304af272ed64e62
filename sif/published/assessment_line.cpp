#include "sif/published/assessment_line.hpp"

#include <algorithm>
#include <cmath>

namespace weldcrack::published {
namespace {

constexpr double root_mm_per_root_m = 31.622776601683793;

double elastic_line(double lr) { return 1 / std::sqrt(1 + lr * lr / 2); }

double continuous_line(const TensileProperties& steel, double lr) {
  const double mu = std::min(0.001 * steel.modulus / steel.yield, 0.6);
  return elastic_line(lr) * (0.3 + 0.7 * std::exp(-mu * std::pow(lr, 6)));
}

double end_of_plateau(const TensileProperties& steel) {
  const double luders_strain = std::max(0.0375 * (1 - 0.001 * steel.yield), 0.0);
  const double lambda = 1 + steel.modulus * luders_strain / steel.yield;
  return 1 / std::sqrt(lambda + 1 / (2 * lambda));
}

double size_factor(double thickness) { return std::pow(25 / thickness, 0.25); }

}  // namespace

double collapse_ratio(const TensileProperties& steel) {
  return (steel.yield + steel.tensile) / (2 * steel.yield);
}

double assessment_line(const TensileProperties& steel, double lr) {
  if (lr >= collapse_ratio(steel)) return 0;
  if (lr < 1) return steel.has_plateau ? elastic_line(lr) : continuous_line(steel, lr);
  const double hardening = 0.3 * (1 - steel.yield / steel.tensile);
  return (steel.has_plateau ? end_of_plateau(steel) : continuous_line(steel, 1)) *
         std::pow(lr, (hardening - 1) / (2 * hardening));
}

double lost_share(double a, double c, double thickness, double width) {
  return width >= 2 * (c + thickness) ? a / thickness / (1 + thickness / c)
                                      : 2 * a * c / (thickness * width);
}

double reference_stress(double membrane, double bending, double lost, bool pinned, double cover) {
  const double moment = bending + (pinned ? 3 * lost * membrane : 0);
  const double left = (1 - lost) * (1 - lost) + (pinned ? 4 * cover * lost : 0);
  return (moment + std::sqrt(moment * moment + 9 * membrane * membrane * left)) / (3 * left);
}

double plasticity_correction(double chi, double lr) {
  if (chi <= 0 || lr >= 1.05) return 0;
  const double x = std::min(chi, 5.2);
  const double square = x * x;
  const double rho = 0.1 * std::pow(x, 0.714) - 0.007 * square + 0.00003 * square * square * x;
  return rho * std::min(1.0, 4 * (1.05 - lr));
}

double as_welded_residual(const TensileProperties& steel, double reference) {
  const double flow = (steel.yield + steel.tensile) / 2;
  // The section has collapsed before the stress can relax any further.
  return steel.yield * std::clamp(1.4 - reference / flow, 0.4, 1.0);
}

double upper_shelf_cap(double energy) { return root_mm_per_root_m * (0.54 * energy + 55); }

double lower_shelf_toughness(double energy, double thickness) {
  return root_mm_per_root_m * ((12 * std::sqrt(energy) - 20) * size_factor(thickness) + 20);
}

double master_curve_toughness(double above_t0, double front_length, double probability) {
  return root_mm_per_root_m *
         (20 + (11 + 77 * std::exp(0.019 * above_t0)) * size_factor(front_length) *
                   std::pow(-std::log1p(-probability), 0.25));
}

double toughness_from_ctod(double ctod, const TensileProperties& steel, double poisson) {
  const double constraint = 1.517 * std::pow(steel.yield / steel.tensile, -0.3188);
  return std::sqrt(constraint * steel.yield * ctod * steel.modulus / (1 - poisson * poisson));
}

}  // namespace weldcrack::published

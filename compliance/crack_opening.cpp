#include "compliance/crack_opening.hpp"

#include <numbers>
#include <utility>

#include "core/gauss.hpp"

namespace weldcrack::compliance {

using std::numbers::pi;

CrackOpening::CrackOpening(const EllipseBasis& basis, const Ellipse& crack,
                           const fem::Material& material, Eigen::VectorXd amplitudes, Rates rates)
    : basis_(&basis),
      crack_(crack),
      material_(material),
      amplitudes_(std::move(amplitudes)),
      rates_(rates) {}

Eigen::Vector3d CrackOpening::polynomials(double xi, double zeta) const {
  Eigen::MatrixX3d table;
  basis_->evaluate(xi, zeta, table);
  Eigen::Vector3d sums;
  for (int part = 0; part < 3; ++part) {
    const auto& [first_unknown, first_term, count] = basis_->parts()[part];
    sums[part] =
        table.col(0).segment(first_term, count).dot(amplitudes_.segment(first_unknown, count));
  }
  return sums;
}

Eigen::Vector3d CrackOpening::at(double xi, double zeta) const {
  return std::sqrt(std::max(0.0, 1 - xi * xi - zeta * zeta)) * polynomials(xi, zeta);
}

FrontK CrackOpening::k_at(double phi) const {
  // At r behind the front the root is √(2r |normal|), and a crack opens by (8K/E′) √(r/2π).
  const Eigen::Vector2d normal{std::sin(phi) / crack_.depth, std::cos(phi) / crack_.half_length};
  const Eigen::Vector2d outward = normal.normalized();
  const Eigen::Vector3d k = material_.crack_modulus() / 4 * std::sqrt(pi * normal.norm()) *
                            polynomials(std::sin(phi), std::cos(phi));
  const double sliding = outward[0] * k[1] + outward[1] * k[2];
  const double tearing = (1 - material_.poisson) * (outward[0] * k[2] - outward[1] * k[1]);
  const double size = std::hypot(k[0], sliding, tearing / std::sqrt(1 - material_.poisson));
  return {k[0], sliding, tearing, std::copysign(size, k[0])};
}

double CrackOpening::mean_k(double rate, double span, double heaviest_phi) const {
  double opening = 0;
  for_gauss_points<15>(0, pi / 2, [&](double phi, double weight) {
    opening += weight * std::pow(std::cos(phi - heaviest_phi), 2) * k_at(phi).opening;
  });
  return std::copysign(std::sqrt(std::abs(material_.crack_modulus() * rate / (pi * span))),
                       opening);
}

double CrackOpening::mean_along_front(double (*advance)(double)) const {
  double square = 0;
  double opening = 0;
  for (const double from : {-pi / 2, 0.0}) {
    for_gauss_points<15>(from, from + pi / 2, [&](double phi, double weight) {
      const FrontK k = k_at(phi);
      square += weight * advance(phi) * k.equivalent * k.equivalent;
      opening += weight * std::max(advance(phi), 0.0) * k.opening;
    });
  }
  // An ellipse that moves one tip draws in on its other side, which may cost more than it gains.
  return std::copysign(std::sqrt(std::max(square, 0.0) / (pi / 2)), opening);
}

double CrackOpening::deepening_k() const {
  if (!crack_.is_buried()) return mean_k(rates_.deepening, crack_.half_length, pi / 2);
  return mean_along_front([](double phi) { return std::sin(phi) * (std::sin(phi) + 1); });
}

double CrackOpening::surfacing_k() const {
  return mean_along_front([](double phi) { return std::sin(phi) * (std::sin(phi) - 1); });
}

double CrackOpening::lengthening_k() const {
  if (!crack_.is_buried()) return mean_k(rates_.lengthening, crack_.depth, 0);
  return mean_along_front([](double phi) { return std::cos(phi) * std::cos(phi); });
}

}  // namespace weldcrack::compliance

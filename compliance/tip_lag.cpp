#include "compliance/tip_lag.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <map>

#include "fem/loads.hpp"
#include "fem/system.hpp"
#include "mesh/seam_band.hpp"

namespace weldcrack::compliance {
namespace {

using mesh::Point;
using ByMode = std::array<double, 2>;

ByMode patch_lag(const fem::Material& material, int rings, double growth, bool quadratic) {
  const mesh::Mesh patch = mesh::lattice_patch(rings, growth, quadratic);
  const fem::System system(patch, material, fem::supports_of(patch));
  ByMode lag{};
  for (const fem::Mode mode : {fem::Mode::opening, fem::Mode::sliding}) {
    const auto stress = [&](Point p) {
      return fem::Hooke(material)(tip_field(material, mode, p).gradient);
    };
    double exact = 0;
    for (const mesh::BoundaryEdge& edge : patch.boundary) {
      const mesh::Curve line{patch.nodes[edge.nodes[0]], patch.nodes[edge.nodes[1]]};
      exact += boost::math::quadrature::gauss<double, 7>::integrate(
          [&](double t) {
            return dot(stress(line.at(t)).traction(left_of(line.from - line.to)),
                       tip_field(material, mode, line.at(t)).displacement);
          },
          0.0, 1.0);
    }
    const fem::NodalField forces = fem::boundary_forces(patch, stress);
    const double missed = exact - fem::work(forces, system.solve(forces));
    lag[static_cast<size_t>(mode)] = missed * material.crack_modulus() / 2;
  }
  return lag;
}

std::array<TipLag, 2> derive(const fem::Material& material, bool quadratic) {
  constexpr int rings = 3;
  constexpr double growth = 0.1;
  const ByMode shrinking = patch_lag(material, rings, -growth, quadratic);
  const ByMode growing = patch_lag(material, rings, growth, quadratic);
  const ByMode small = patch_lag(material, rings, 0, quadratic);
  const ByMode large = patch_lag(material, 2 * rings, 0, quadratic);
  std::array<TipLag, 2> lags{};
  for (size_t mode = 0; mode < 2; ++mode) {
    // The rim's influence falls as 1/rings, so two sizes extrapolate to the infinite lattice.
    lags[mode] = {2 * large[mode] - small[mode], (growing[mode] - shrinking[mode]) / (2 * growth),
                  (growing[mode] + shrinking[mode] - 2 * small[mode]) / (2 * growth * growth)};
  }
  return lags;
}

}  // namespace

TipLag tip_lag(const fem::Material& material, fem::Mode mode, bool quadratic) {
  thread_local std::map<std::pair<double, bool>, std::array<TipLag, 2>> known;
  const std::pair key(material.kolosov(), quadratic);
  if (!known.contains(key)) {
    if (known.size() > 100) known.clear();
    // Only κ matters; fixing the rest keeps the last digits independent of who asked first.
    const double poisson = (3 - key.first) / 4;
    known[key] = derive({1, poisson, fem::Plane::strain}, quadratic);
  }
  return known[key][static_cast<size_t>(mode)];
}

}  // namespace weldcrack::compliance

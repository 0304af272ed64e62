#include "compliance/crack_faces.hpp"

#include <algorithm>
#include <numbers>

#include "mesh/joint_traits.hpp"

namespace weldcrack::compliance {

fem::Grid crack_faces(const CrackOpening& crack, const mesh::Outline& outline, double thickness,
                      double stress, double modulus) {
  using std::numbers::pi;
  constexpr int rings = 24;
  const bool buried = crack.shape().is_buried();
  const int spokes = buried ? 144 : 72;
  // K does not exist at the surface, so the last few degrees keep the value before them.
  constexpr double least_phi = 5 * mesh::degree;
  const double stretch = stress * thickness / modulus;
  fem::Grid surface;
  surface.point_arrays = {{"displacement", 3}, {"opening", 1}, {"K", 1}};
  std::vector<double>& displacement = surface.point_arrays[0].values;
  for (const double face : {0.5, -0.5}) {
    for (int ring = 0; ring <= rings; ++ring) {
      // The rings close up at the front, where the opening is a square root.
      const double radius = std::sin(pi / 2 * ring / rings);
      for (int spoke = 0; spoke <= spokes; ++spoke) {
        const double phi = pi * spoke / 72;
        const double xi = radius * std::sin(phi);
        const double zeta = radius * std::cos(phi);
        const mesh::Point place =
            thickness *
            (outline.origin + outline.on_path(crack.shape().centre + xi * crack.shape().depth));
        const Eigen::Vector3d apart = stretch * crack.at(xi, zeta);
        const mesh::Point moved =
            face * (apart[0] * left_of(outline.direction) + apart[1] * outline.direction);
        const int here = static_cast<int>(surface.points.size());
        surface.points.push_back({place.x, place.y, thickness * zeta * crack.shape().half_length});
        displacement.insert(displacement.end(), {moved.x, moved.y, face * apart[2]});
        surface.point_arrays[1].values.push_back(apart[0]);
        surface.point_arrays[2].values.push_back(
            stress * std::sqrt(thickness) *
            crack.k_at(buried ? phi : std::clamp(phi, least_phi, pi - least_phi)).equivalent);
        if (ring == 0 || spoke == 0) continue;
        const int inner = here - spokes - 1;
        surface.cells.insert(surface.cells.end(), {inner, here - 1, here});
        if (ring > 1) surface.cells.insert(surface.cells.end(), {inner, inner - 1, here - 1});
      }
    }
  }
  return surface;
}

}  // namespace weldcrack::compliance

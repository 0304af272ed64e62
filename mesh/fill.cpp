#include "mesh/fill.hpp"

#include <algorithm>
#include <utility>

#include "core/module.hpp"
#include "mesh/gmsh_fill.hpp"

namespace weldcrack::mesh {
namespace {

void gmsh_fill(const Region& region, const SizeAt& size, Triangulation& target) {
  static const auto fill =
      module_function<decltype(weldcrack_gmsh_fill)>("gmsh", "weldcrack_gmsh_fill");
  fill(region, size, target);
}

/// Moves each new vertex to the mean of its neighbours, unless that would squash a
/// triangle. Gmsh's own smoother would add a tenth or more to the meshing time.
void smooth(Triangulation& mesh, size_t first_free) {
  std::vector<std::vector<Edge>> opposite(mesh.vertices.size() - first_free);
  for (const Triangle& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      if (std::cmp_less(t[k], first_free)) continue;
      opposite[t[k] - first_free].push_back({t[(k + 1) % 3], t[(k + 2) % 3]});
    }
  }
  const auto worst_shape = [&](const std::vector<Edge>& ring, Point p) {
    double worst = 1;
    for (const auto& [a, b] : ring) {
      const Point u = mesh.vertices[a] - p;
      const Point v = mesh.vertices[b] - p;
      worst = std::min(worst, cross(u, v) / (dot(u, u) + dot(v, v) + dot(u - v, u - v)));
    }
    return worst;
  };
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t i = 0; i < opposite.size(); ++i) {
      Point mean;
      for (const Edge& edge : opposite[i]) {
        mean = mean + (1.0 / static_cast<double>(opposite[i].size())) * mesh.vertices[edge[0]];
      }
      Point& vertex = mesh.vertices[first_free + i];
      if (worst_shape(opposite[i], mean) > worst_shape(opposite[i], vertex)) vertex = mean;
    }
  }
}

}  // namespace

void fill_region(const Region& region, const SizeField& size, Triangulation& target) {
  const size_t first_free = target.vertices.size();
  gmsh_fill(region, std::cref(size), target);
  smooth(target, first_free);
}

}  // namespace weldcrack::mesh

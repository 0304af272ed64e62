#include "fem/loads.hpp"

#include <algorithm>
#include <utility>

#include "core/gauss.hpp"

namespace weldcrack::fem {

NodalField boundary_forces(const mesh::Mesh& mesh, const std::function<Stress(Point)>& stress) {
  NodalField forces(mesh.nodes.size());
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    if (edge.side != mesh::Side::loaded) continue;
    const mesh::Curve line{mesh.nodes[edge.nodes[0]], mesh.nodes[edge.nodes[1]]};
    const Point outward = left_of(line.from - line.to);
    for_gauss_points<10>(0, 1, [&](double t, double weight) {
      const Point traction = weight * stress(line.at(t)).traction(outward);
      const auto shape = edge_shape(mesh.quadratic, t);
      for (int k = 0; k <= mesh.edge_stride(); ++k) {
        forces[edge.nodes[k]] = forces[edge.nodes[k]] + shape[k] * traction;
      }
    });
  }
  return forces;
}

NodalField traction_forces(const mesh::Mesh& mesh) {
  NodalField forces(mesh.nodes.size());
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    if (edge.side != mesh::Side::loaded) continue;
    for_gauss_points<4>(0, 1, [&](double t, double weight) {
      const Point step = weight * edge_slope(mesh, mesh.nodes, edge.nodes, t);
      const Point force = edge.traction ? norm(step) * *edge.traction : -1 * left_of(step);
      const auto shape = edge_shape(mesh.quadratic, t);
      for (int k = 0; k <= mesh.edge_stride(); ++k)
        forces[edge.nodes[k]] = forces[edge.nodes[k]] + shape[k] * force;
    });
  }
  return forces;
}

NodalField face_forces(const mesh::Mesh& mesh, const std::function<PathStress(double)>& stress,
                       std::span<const double> kinks) {
  NodalField forces(mesh.nodes.size());
  const int stride = mesh.edge_stride();
  for (size_t i = 0; i + stride < mesh.path.size(); i += stride) {
    const std::array nodes{mesh.path[i], mesh.path[i + stride], mesh.path[i + 1]};
    const double start = nodes[0].distance;
    const double length = nodes[1].distance - start;
    // The distance is start + b t + c t²; c is not zero on a quarter-point edge.
    const double c = mesh.quadratic ? 2 * length - 4 * (nodes[2].distance - start) : 0;
    const double b = length - c;
    const auto integrate = [&](double t, double weight) {
      const PathStress local = stress(start + (b + c * t) * t);
      const Point step =
          weight * edge_slope(mesh, mesh.nodes, {nodes[0].left, nodes[1].left, nodes[2].left}, t);
      const Point force = local.normal * left_of(step) + local.shear * step;
      const auto shape = edge_shape(mesh.quadratic, t);
      for (int k = 0; k <= stride; ++k) {
        forces[nodes[k].left] = forces[nodes[k].left] + shape[k] * force;
        forces[nodes[k].right] = forces[nodes[k].right] - shape[k] * force;
      }
    };
    double from = 0;
    for (auto kink = std::ranges::upper_bound(kinks, start);
         kink != kinks.end() && *kink < start + length; ++kink) {
      const double run = *kink - start;
      const double to = 2 * run / (b + std::sqrt(std::max(0.0, b * b + 4 * c * run)));
      for_gauss_points<10>(std::exchange(from, to), to, integrate);
    }
    for_gauss_points<10>(from, 1, integrate);
  }
  return forces;
}

double work(const NodalField& forces, const NodalField& displacements) {
  double sum = 0;
  for (size_t i = 0; i < forces.size(); ++i) sum += dot(forces[i], displacements[i]);
  return sum;
}

}  // namespace weldcrack::fem

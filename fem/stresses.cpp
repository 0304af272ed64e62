#include "fem/stresses.hpp"

#include <algorithm>

namespace weldcrack::fem {
namespace {

/// For each corner, the shape functions' slopes as they are carried out to it from three Gauss
/// points, and the area of the point nearest it.
using Samples = std::array<Shape, 3>;

Samples samples_of(const mesh::Mesh& mesh, const mesh::Element& element) {
  const auto rule = three_point_rule();
  Samples samples{shape_at(mesh, element, rule[0]), shape_at(mesh, element, rule[1]),
                  shape_at(mesh, element, rule[2])};
  for (int i = 0; i < samples[0].count; ++i) {
    const Point mean =
        (1.0 / 3) * (samples[0].slope[i] + samples[1].slope[i] + samples[2].slope[i]);
    for (Shape& sample : samples) sample.slope[i] = 2 * sample.slope[i] - mean;
  }
  return samples;
}

std::array<Stress, 3> corner_stresses(const Samples& samples, const mesh::Element& element,
                                      const Hooke& hooke, const NodalField& displacements) {
  const auto at = [&](int k) { return hooke(gradient_of(displacements, element, samples[k])); };
  return {at(0), at(1), at(2)};
}

}  // namespace

std::array<Stress, 6> element_stresses(const mesh::Mesh& mesh, const mesh::Element& element,
                                       const Material& material, const NodalField& displacements) {
  std::array<Stress, 6> at_nodes{};
  std::ranges::copy(
      corner_stresses(samples_of(mesh, element), element, Hooke(material), displacements),
      at_nodes.begin());
  for (int k = 0; k < 3; ++k) {
    at_nodes[3 + k].add(0.5, at_nodes[k]);
    at_nodes[3 + k].add(0.5, at_nodes[(k + 1) % 3]);
  }
  return at_nodes;
}

std::vector<Stress> nodal_stresses(const mesh::Mesh& mesh, const Material& material,
                                   const NodalField& displacements) {
  std::vector<int> sharers(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    for (int k = 0; k < mesh.nodes_per_element(); ++k) ++sharers[element[k]];
  }
  std::vector<Stress> mean(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    const auto own = element_stresses(mesh, element, material, displacements);
    for (int k = 0; k < mesh.nodes_per_element(); ++k) {
      mean[element[k]].add(1.0 / sharers[element[k]], own[k]);
    }
  }
  return mean;
}

std::vector<std::vector<double>> error_indicators(const mesh::Mesh& mesh, const Material& material,
                                                  const std::vector<NodalField>& fields) {
  const Hooke hooke(material);
  const size_t count = fields.size();
  const size_t elements = mesh.elements.size();
  // An element's fields lie together, as do a node's.
  std::vector<std::array<Stress, 3>> own;
  own.reserve(elements * count);
  std::vector<Stress> sums(mesh.nodes.size() * count);
  std::vector<double> sharers(mesh.nodes.size());
  std::vector<std::array<double, 3>> areas;
  areas.reserve(elements);
  for (const mesh::Element& element : mesh.elements) {
    const Samples samples = samples_of(mesh, element);
    areas.push_back({samples[0].area, samples[1].area, samples[2].area});
    for (int k = 0; k < 3; ++k) ++sharers[element[k]];
    for (size_t f = 0; f < count; ++f) {
      const auto& corners = own.emplace_back(corner_stresses(samples, element, hooke, fields[f]));
      for (int k = 0; k < 3; ++k) sums[element[k] * count + f].add(1, corners[k]);
    }
  }
  // A corner's shape function squared integrates to 1/30 of the area, or 1/6 in a CST.
  const double weight = mesh.quadratic ? 0.1 : 0.5;
  std::vector indicators(count, std::vector<double>(elements));
  for (size_t e = 0; e < elements; ++e) {
    for (int k = 0; k < 3; ++k) {
      const int node = mesh.elements[e][k];
      const double share = -1 / sharers[node];
      for (size_t f = 0; f < count; ++f) {
        Stress difference = own[e * count + f][k];
        difference.add(share, sums[node * count + f]);
        indicators[f][e] += weight * areas[e][k] * hooke.work(difference);
      }
    }
  }
  return indicators;
}

std::vector<SurfaceStress> surface_stresses(const mesh::Mesh& mesh, const Material& material,
                                            const NodalField& solution,
                                            const std::vector<mesh::Curve>& chain) {
  // A free surface is in uniaxial stress, so its stretch gives the stress. An edge's stretch is
  // most accurate at its two Gauss points.
  const double length = mesh::length_of(chain);
  double before = 0;
  std::vector<SurfaceStress> samples;
  for (const mesh::Curve& curve : chain) {
    for (const mesh::BoundaryEdge& edge : mesh.boundary) {
      const int a = edge.nodes[0];
      const int b = edge.nodes[1];
      const int m = edge.nodes[2];
      if (curve.distance(mesh.nodes[m]) > 1e-6 * curve.length()) continue;
      for (const double t : {0.5 - 0.5 / std::numbers::sqrt3, 0.5 + 0.5 / std::numbers::sqrt3}) {
        const Point tangent = edge_slope(mesh, mesh.nodes, edge.nodes, t);
        const Point stretch = edge_slope(mesh, solution, edge.nodes, t);
        const double along =
            std::lerp(curve.share_at(mesh.nodes[a]), curve.share_at(mesh.nodes[b]), t);
        samples.push_back({material.crack_modulus() * dot(stretch, tangent) / dot(tangent, tangent),
                           (before + along * curve.length()) / length});
      }
    }
    before += curve.length();
  }
  return samples;
}

}  // namespace weldcrack::fem

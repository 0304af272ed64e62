#include "fem/stresses.hpp"

#include <algorithm>

namespace weldcrack::fem {
namespace {

using Samples = std::array<Shape, 3>;

Samples samples_of(const mesh::Mesh& mesh, const mesh::Element& element) {
  const auto rule = three_point_rule();
  return {shape_at(mesh, element, rule[0]), shape_at(mesh, element, rule[1]),
          shape_at(mesh, element, rule[2])};
}

std::array<Stress, 3> corner_stresses(const Samples& samples, const mesh::Element& element,
                                      const Hooke& hooke, const NodalField& displacements) {
  std::array<Stress, 3> corners{};
  for (int point = 0; point < 3; ++point) {
    const Stress sample = hooke(gradient_of(displacements, element, samples[point]));
    for (int k = 0; k < 3; ++k) corners[k].add(k == point ? 5.0 / 3 : -1.0 / 3, sample);
  }
  return corners;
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
  std::vector<Samples> samples;
  samples.reserve(mesh.elements.size());
  std::vector<double> sharers(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    samples.push_back(samples_of(mesh, element));
    for (int k = 0; k < 3; ++k) ++sharers[element[k]];
  }
  std::vector<std::vector<double>> indicators;
  std::vector<std::array<Stress, 3>> own(samples.size());
  for (const NodalField& field : fields) {
    std::vector<Stress> mean(mesh.nodes.size());
    for (size_t e = 0; e < samples.size(); ++e) {
      const mesh::Element& element = mesh.elements[e];
      own[e] = corner_stresses(samples[e], element, hooke, field);
      for (int k = 0; k < 3; ++k) mean[element[k]].add(1 / sharers[element[k]], own[e][k]);
    }
    std::vector<double>& energy = indicators.emplace_back(samples.size());
    for (size_t e = 0; e < samples.size(); ++e) {
      for (int k = 0; k < 3; ++k) {
        own[e][k].add(-1, mean[mesh.elements[e][k]]);
        // A corner's shape function squared integrates to 1/30 of the area, or 1/6 in a CST.
        energy[e] += samples[e][k].area * (mesh.quadratic ? 0.1 : 0.5) * hooke.work(own[e][k]);
      }
    }
  }
  return indicators;
}

}  // namespace weldcrack::fem

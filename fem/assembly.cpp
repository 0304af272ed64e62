#include "fem/assembly.hpp"

namespace weldcrack::fem {

std::vector<int> carriers_of(const mesh::Mesh& mesh) {
  std::vector<int> carriers(mesh.nodes.size(), -1);
  for (const mesh::PathNode& pair : mesh.path) {
    if (pair.left != pair.right) carriers[pair.left] = pair.right;
  }
  return carriers;
}

Connectivity connectivity_of(const mesh::Mesh& mesh, std::span<const mesh::Element> elements,
                             const std::vector<int>& carriers) {
  const int count = mesh.nodes_per_element();
  Connectivity body;
  body.is_corner.resize(mesh.nodes.size());
  for (const mesh::Element& element : elements) {
    for (int i = 0; i < count; ++i) body.elements.items.push_back(element[i]);
    for (int i = 0; i < count; ++i) {
      if (carriers[element[i]] >= 0) body.elements.items.push_back(carriers[element[i]]);
      if (i < 3) body.is_corner[element[i]] = true;
    }
    body.elements.close();
  }
  return body;
}

std::vector<double> stiffness_of(const mesh::Mesh& mesh, std::span<const mesh::Element> elements,
                                 const std::vector<int>& carriers, const Material& material,
                                 const SparsePattern& pattern) {
  const int count = mesh.nodes_per_element();
  std::vector<double> values = pattern.zeros();
  for (int e = 0; e < std::ssize(elements); ++e) {
    const ElementMatrix k = element_stiffness(mesh, elements[e], material);
    // For each node that connectivity_of() listed, which of the element's own nodes it moves.
    std::array<int, 12> moves{0, 1, 2, 3, 4, 5};
    for (int i = 0, next = count; i < count; ++i) {
      if (carriers[elements[e][i]] >= 0) moves[next++] = i;
    }
    pattern.add<2>(
        e,
        [&](int i, int r, int j, int c) { return k[12 * (2 * moves[j] + c) + 2 * moves[i] + r]; },
        values);
  }
  return values;
}

}  // namespace weldcrack::fem

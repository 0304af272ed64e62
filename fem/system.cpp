#include "fem/system.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/phase_clock.hpp"
#include "core/require.hpp"
#include "mesh/rigid_motion.hpp"

namespace weldcrack::fem {

std::vector<Support> supports_of(const mesh::Mesh& mesh) {
  // A node on the crack's path will not do: its unknowns may be those of the opening.
  std::vector<int> nodes(mesh.nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  for (const mesh::PathNode& pair : mesh.path) nodes[pair.left] = -1;
  std::erase(nodes, -1);
  const auto [left, right] = std::ranges::minmax(nodes, {}, [&](int node) {
    const Point p = mesh.nodes[node];
    return std::pair(p.x, p.x > 0 ? -std::abs(p.y) : std::abs(p.y));
  });
  const auto [low, high] =
      std::ranges::minmax(nodes, {}, [&](int node) { return mesh.nodes[node].y; });
  mesh::Restraints restraints(norm(mesh.nodes[right] - mesh.nodes[left]) +
                              norm(mesh.nodes[high] - mesh.nodes[low]));
  std::vector<Support> supports;
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    for (const int axis : {0, 1}) {
      for (int k = 0; k <= mesh.edge_stride() && holds(edge.side, axis); ++k) {
        supports.push_back({edge.nodes[k], axis});
        restraints.hold(mesh.nodes[edge.nodes[k]], axis);
      }
    }
  }
  // The loads balance, so these points carry no force.

  for (const Support& support : {Support{left, 0}, {left, 1}, {right, 1}, {high, 0}, {low, 0}}) {
    if (restraints.hold(mesh.nodes[support.node], support.axis)) supports.push_back(support);
  }
  return supports;
}

System::System(const mesh::Mesh& mesh, const Material& material,
               const std::vector<Support>& supports, Seam seam)
    : rides_on_(mesh.nodes.size(), -1) {
  if (2 * std::ssize(mesh.nodes) > most_unknowns) {
    throw InputError(fmt::format("this joint needs {} unknowns; the limit is {}",
                                 2 * mesh.nodes.size(), most_unknowns));
  }
  Connectivity body;
  body.is_corner.resize(mesh.nodes.size());
  for (const mesh::PathNode& pair : mesh.path) {
    if (seam == Seam::independent || pair.left == pair.right) continue;
    rides_on_[pair.left] = pair.right;
    body.last.push_back(pair.left);
  }
  // An element is moved by its own nodes, and then by those that they ride on.
  const int count = mesh.nodes_per_element();
  plan_ = timed(Phase::ordering, [&] {
    for (const mesh::Element& element : mesh.elements) {
      for (int i = 0; i < count; ++i) body.elements.items.push_back(element[i]);
      for (int i = 0; i < count; ++i) {
        if (rides_on_[element[i]] >= 0) body.elements.items.push_back(rides_on_[element[i]]);
        if (i < 3) body.is_corner[element[i]] = true;
      }
      body.elements.close();
    }
    return std::make_unique<const Elimination>(body);
  });
  own_.reserve(mesh.nodes.size());
  for (const int place : plan_->place) own_.push_back({2 * place, 2 * place + 1});
  for (const Support& support : supports) own_[support.node][support.axis] = -1;

  ElementMatrix k;
  std::array<double, size_t{24} * 24> moved;
  const auto matrix_of = [&](int index) -> const double* {
    const mesh::Element& element = mesh.elements[index];
    const std::span<const int> nodes = body.elements[index];
    k = element_stiffness(mesh, element, material);
    const auto is_held = [&](int node) { return own_[node][0] < 0 || own_[node][1] < 0; };
    if (count == 6 && nodes.size() == 6 && std::ranges::none_of(nodes, is_held)) return k.data();
    // The row of k that each unknown moves; −1 if it is held.
    std::array<int, 24> rows;
    for (int i = 0, rider = 0; i < std::ssize(nodes); ++i) {
      while (i >= count && rides_on_[element[rider]] < 0) ++rider;
      const int local = i < count ? i : rider++;
      for (const int axis : {0, 1})
        rows[2 * i + axis] = own_[nodes[i]][axis] < 0 ? -1 : 2 * local + axis;
    }
    const size_t size = 2 * nodes.size();
    for (size_t j = 0; j < size; ++j) {
      for (size_t i = 0; i < size; ++i)
        moved[size * j + i] = rows[i] >= 0 && rows[j] >= 0 ? k[12 * rows[j] + rows[i]]
                              : i == j                     ? 1
                                                           : 0;
    }
    return moved.data();
  };
  factor_ = timed(Phase::factorisation,
                  [&] { return std::make_unique<const Cholesky>(*plan_, 2, matrix_of); });
}

std::vector<double> System::gather(const NodalField& forces) const {
  std::vector<double> load(unknowns());
  for (size_t node = 0; node < forces.size(); ++node) {
    for (const int carrier : {static_cast<int>(node), rides_on_[node]}) {
      if (carrier < 0) continue;
      if (own_[carrier][0] >= 0) load[own_[carrier][0]] += forces[node].x;
      if (own_[carrier][1] >= 0) load[own_[carrier][1]] += forces[node].y;
    }
  }
  return load;
}

NodalField System::scatter(std::span<const double> solution) const {
  const auto own_part = [&](int node) {
    const auto [x, y] = own_[node];
    return Point{x < 0 ? 0 : solution[x], y < 0 ? 0 : solution[y]};
  };
  NodalField field(own_.size());
  for (int node = 0; node < std::ssize(field); ++node) {
    field[node] = own_part(node) + (rides_on_[node] < 0 ? Point{} : own_part(rides_on_[node]));
  }
  return field;
}

NodalField System::solve(const NodalField& forces) const {
  return scatter(factor_->backward(factor_->forward(gather(forces))));
}

}  // namespace weldcrack::fem

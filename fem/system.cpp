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
  std::vector<int> openings;
  for (const mesh::PathNode& pair : mesh.path) {
    if (seam == Seam::independent || pair.left == pair.right) continue;
    rides_on_[pair.left] = pair.right;
    openings.push_back(pair.left);
  }
  // Ordering nodes rather than unknowns makes the graph four times smaller.
  const SparseColumns graph = timed(Phase::ordering, [&] { return node_graph(mesh); });
  const auto order = timed(Phase::ordering, [&] { return order_with_last(graph, openings); });
  const SparseColumns lower = timed(Phase::assembly, [&] {
    number_unknowns(order, supports);
    SparseColumns matrix = lower_pattern(graph, order);
    add_elements(mesh, material, matrix);
    return matrix;
  });
  factor_ = timed(Phase::factorisation, [&] { return std::make_unique<Cholesky>(lower); });
}

System::Carriers System::carriers_of(const mesh::Element& element, int count) const {
  Carriers carriers;
  for (int i = 0; i < count; ++i) {
    for (const int node : {element[i], rides_on_[element[i]]}) {
      if (node < 0) continue;
      carriers.node[carriers.count] = node;
      carriers.local[carriers.count++] = i;
    }
  }
  return carriers;
}

SparseColumns System::node_graph(const mesh::Mesh& mesh) const {
  const int nodes = static_cast<int>(mesh.nodes.size());
  std::vector<Carriers> carriers;
  carriers.reserve(mesh.elements.size());
  // Linked lists of the elements at each node: (element, next link).
  std::vector<int> first(nodes, -1);
  std::vector<std::pair<int, int>> links;
  for (const mesh::Element& element : mesh.elements) {
    const Carriers& of = carriers.emplace_back(carriers_of(element, mesh.nodes_per_element()));
    for (int i = 0; i < of.count; ++i) {
      links.emplace_back(carriers.size() - 1, first[of.node[i]]);
      first[of.node[i]] = static_cast<int>(links.size()) - 1;
    }
  }
  SparseColumns graph{{0}, {}, {}};
  std::vector<int> seen_from(nodes, -1);
  for (int node = 0; node < nodes; ++node) {
    for (int link = first[node]; link >= 0; link = links[link].second) {
      const Carriers& of = carriers[links[link].first];
      for (int i = 0; i < of.count; ++i) {
        if (std::exchange(seen_from[of.node[i]], node) != node) graph.rows.push_back(of.node[i]);
      }
    }
    graph.starts.push_back(static_cast<int>(graph.rows.size()));
  }
  return graph;
}

void System::number_unknowns(const std::vector<int>& order, const std::vector<Support>& supports) {
  own_.assign(order.size(), {0, 0});
  for (const Support& support : supports) own_[support.node][support.axis] = -1;
  for (const int node : order) {
    for (int& unknown : own_[node]) {
      if (unknown == 0) unknown = unknowns_++;
    }
  }
}

SparseColumns System::lower_pattern(const SparseColumns& graph,
                                    const std::vector<int>& order) const {
  SparseColumns lower{{0}, {}, {}};
  lower.rows.reserve(2 * graph.rows.size() + unknowns_);
  std::vector<int> rows;
  for (const int node : order) {
    const int first = own_[node][0] >= 0 ? own_[node][0] : own_[node][1];
    if (first < 0) continue;
    rows.clear();
    for (int k = graph.starts[node]; k < graph.starts[node + 1]; ++k) {
      for (const int row : own_[graph.rows[k]]) {
        if (row >= first) rows.push_back(row);
      }
    }
    std::ranges::sort(rows);
    for (const int column : own_[node]) {
      if (column < 0) continue;
      lower.rows.insert(lower.rows.end(), rows.begin() + (column - first), rows.end());
      lower.starts.push_back(static_cast<int>(lower.rows.size()));
    }
  }
  lower.values.assign(lower.rows.size(), 0);
  return lower;
}

void System::add_elements(const mesh::Mesh& mesh, const Material& material,
                          SparseColumns& lower) const {
  std::vector<std::pair<int, int>> moved_by;  // (unknown, row of the element's matrix)
  for (const mesh::Element& element : mesh.elements) {
    const ElementMatrix k = element_stiffness(mesh, element, material);
    const Carriers carriers = carriers_of(element, mesh.nodes_per_element());
    moved_by.clear();
    for (int i = 0; i < carriers.count; ++i) {
      for (int axis = 0; axis < 2; ++axis) {
        const int unknown = own_[carriers.node[i]][axis];
        if (unknown >= 0) moved_by.emplace_back(unknown, 2 * carriers.local[i] + axis);
      }
    }
    // No element holds both nodes of a pair, so its unknowns are distinct; sorted, they can be
    // merged into each column in one pass.
    std::ranges::sort(moved_by);
    for (auto column = moved_by.begin(); column != moved_by.end(); ++column) {
      int slot = lower.starts[column->first];
      for (auto row = column; row != moved_by.end(); ++row) {
        while (lower.rows[slot] != row->first) ++slot;
        lower.values[slot] += k[column->second][row->second];
      }
    }
  }
}

std::vector<double> System::gather(const NodalField& forces) const {
  std::vector<double> load(unknowns_);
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

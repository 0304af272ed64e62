#include "fem/system.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/memo.hpp"
#include "core/phase_clock.hpp"
#include "core/require.hpp"
#include "mesh/rigid_motion.hpp"

namespace weldcrack::fem {
namespace {

/// The seams of near shapes share their triangles (mesh/standard_shape.hpp), so they can share the
/// ordering and the analysis too. Other patterns never recur, and large ones are too dear to keep.
std::shared_ptr<const SparsePattern> pattern_for(Connectivity body) {
  constexpr size_t most_nodes_kept = 25'000;
  if (body.last.empty() || body.is_corner.size() > most_nodes_kept)
    return std::make_shared<const SparsePattern>(std::move(body), 2);
  static Memo<SparsePattern, Connectivity> patterns;
  return patterns.get(body, [&] { return SparsePattern(body, 2); });
}

}  // namespace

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
    throw InputError("accuracy", fmt::format("this joint needs {} unknowns; the limit is {}",
                                             2 * mesh.nodes.size(), most_unknowns));
  }
  Connectivity body;
  for (const mesh::PathNode& pair : mesh.path) {
    if (seam == Seam::independent || pair.left == pair.right) continue;
    rides_on_[pair.left] = pair.right;
    body.last.push_back(pair.left);
  }
  pattern_ = timed(Phase::ordering, [&] {
    connect(mesh, body);
    return pattern_for(std::move(body));
  });
  own_.reserve(mesh.nodes.size());
  for (int node = 0; node < std::ssize(mesh.nodes); ++node)
    own_.push_back({pattern_->unknown(node, 0), pattern_->unknown(node, 1)});
  std::vector<int> held;
  for (const auto& [node, axis] : supports) {
    held.push_back(pattern_->unknown(node, axis));
    own_[node][axis] = -1;
  }
  std::vector<double> values = timed(Phase::assembly, [&] {
    std::vector<double> sum = stiffness(mesh, material);
    pattern_->hold(held, sum);
    return sum;
  });
  factor_ = timed(Phase::factorisation,
                  [&] { return std::make_unique<const Cholesky>(*pattern_, std::move(values)); });
}

void System::connect(const mesh::Mesh& mesh, Connectivity& body) const {
  const int count = mesh.nodes_per_element();
  body.is_corner.resize(mesh.nodes.size());
  for (const mesh::Element& element : mesh.elements) {
    for (int i = 0; i < count; ++i) body.elements.items.push_back(element[i]);
    for (int i = 0; i < count; ++i) {
      if (rides_on_[element[i]] >= 0) body.elements.items.push_back(rides_on_[element[i]]);
      if (i < 3) body.is_corner[element[i]] = true;
    }
    body.elements.close();
  }
}

std::vector<double> System::stiffness(const mesh::Mesh& mesh, const Material& material) const {
  const int count = mesh.nodes_per_element();
  std::vector<double> values = pattern_->zeros();
  for (int e = 0; e < std::ssize(mesh.elements); ++e) {
    const ElementMatrix k = element_stiffness(mesh, mesh.elements[e], material);
    // For each node that connect() listed, which of the element's own nodes it moves.
    std::array<int, 12> moves{0, 1, 2, 3, 4, 5};
    for (int i = 0, next = count; i < count; ++i) {
      if (rides_on_[mesh.elements[e][i]] >= 0) moves[next++] = i;
    }
    pattern_->add<2>(
        e,
        [&](int i, int r, int j, int c) { return k[12 * (2 * moves[j] + c) + 2 * moves[i] + r]; },
        values);
  }
  return values;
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
  return scatter(factor_->solve(gather(forces)).unknowns);
}

}  // namespace weldcrack::fem

#include "fem/system.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/memo.hpp"
#include "core/phase_clock.hpp"
#include "core/require.hpp"
#include "fem/assembly.hpp"
#include "fem/substructure.hpp"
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

/// Leaves the nodes that no element holds out of the numbering. Returns each node's new number, or
/// −1.
std::vector<int> drop_unused_nodes(Connectivity& body) {
  std::vector<int> numbers(body.is_corner.size(), -1);
  for (const int node : body.elements.items) numbers[node] = 0;
  std::vector<bool> is_corner;
  for (size_t node = 0; node < numbers.size(); ++node) {
    if (numbers[node] < 0) continue;
    numbers[node] = static_cast<int>(is_corner.size());
    is_corner.push_back(body.is_corner[node]);
  }
  body.is_corner = std::move(is_corner);
  for (std::vector<int>* nodes : {&body.elements.items, &body.last}) {
    for (int& node : *nodes) node = numbers[node];
  }
  return numbers;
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
               const std::vector<Support>& supports, Seam seam,
               const std::shared_ptr<const mesh::Mesh>& shared_part)
    : carriers_(seam == Seam::openings ? carriers_of(mesh) : std::vector(mesh.nodes.size(), -1)),
      own_(mesh.nodes.size()) {
  if (2 * std::ssize(mesh.nodes) > most_unknowns) {
    throw InputError("accuracy", fmt::format("this joint needs {} unknowns; the limit is {}",
                                             2 * mesh.nodes.size(), most_unknowns));
  }
  const auto elements =
      std::span(mesh.elements).subspan(shared_part ? shared_part->elements.size() : 0);
  std::vector<int> numbers(mesh.nodes.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  pattern_ = timed(Phase::ordering, [&] {
    Connectivity body = connectivity_of(mesh, elements, carriers_);
    for (const mesh::PathNode& pair : mesh.path) {
      if (carriers_[pair.left] >= 0) body.last.push_back(pair.left);
    }
    if (shared_part) {
      condense(mesh, shared_part, material, supports, body);
      numbers = drop_unused_nodes(body);
    }
    return pattern_for(std::move(body));
  });
  for (size_t node = 0; node < numbers.size(); ++node) {
    if (numbers[node] < 0) continue;
    for (const int axis : {0, 1})
      own_[node][axis] = inner_unknowns() + pattern_->unknown(numbers[node], axis);
  }
  std::vector<int> held;
  for (const auto& [node, axis] : supports) {
    if (numbers[node] >= 0) held.push_back(pattern_->unknown(numbers[node], axis));
    own_[node][axis] = -1;
  }
  std::vector<double> values = timed(Phase::assembly, [&] {
    std::vector<double> sum = stiffness_of(mesh, elements, carriers_, material, *pattern_);
    if (part_) {
      const Eigen::MatrixXd& k = part_->stiffness();
      const int last = static_cast<int>(elements.size());
      pattern_->add<2>(
          last, [&](int i, int r, int j, int c) { return k(2 * i + r, 2 * j + c); }, sum);
      for (const int node : pattern_->body().elements[last]) {
        for (const int unknown : {pattern_->unknown(node, 0), pattern_->unknown(node, 1)})
          kept_.push_back(std::ranges::count(held, unknown) > 0 ? -1 : unknown);
      }
    }
    pattern_->hold(held, sum);
    return sum;
  });
  factor_ = std::make_unique<const Cholesky>(*pattern_, std::move(values));
}

void System::condense(const mesh::Mesh& mesh, const std::shared_ptr<const mesh::Mesh>& part,
                      const Material& material, const std::vector<Support>& supports,
                      Connectivity& body) {
  std::vector<int> in_mesh(part->nodes.size());
  std::vector<int> in_part(mesh.nodes.size(), -1);
  for (size_t e = 0; e < part->elements.size(); ++e) {
    for (int i = 0; i < mesh.nodes_per_element(); ++i) {
      in_mesh[part->elements[e][i]] = mesh.elements[e][i];
      in_part[mesh.elements[e][i]] = part->elements[e][i];
      if (i < 3) body.is_corner[mesh.elements[e][i]] = true;
    }
  }
  std::vector<bool> is_needed(mesh.nodes.size());
  for (const std::vector<int>* nodes : {&body.elements.items, &body.last}) {
    for (const int node : *nodes) is_needed[node] = true;
  }
  Substructure::Request request{part, material, {}, {}};
  for (const int node : in_mesh) {
    if (!is_needed[node]) continue;
    request.kept.push_back(in_part[node]);
    body.elements.items.push_back(node);
  }
  body.elements.close();
  for (const auto& [node, axis] : supports) {
    if (!is_needed[node]) request.held.push_back({in_part[node], axis});
  }
  part_ = shared_substructure(request);
  for (const int node : in_mesh)
    own_[node] = {part_->unknown(in_part[node], 0), part_->unknown(in_part[node], 1)};
}

std::vector<double> System::forward(std::span<const double> load) const {
  if (!part_) return factor_->solve(load).reduced;
  const int inner = inner_unknowns();
  std::vector<double> reduced = part_->forward(load.first(inner));
  std::vector<double> outer(load.begin() + inner, load.end());
  for (size_t i = 0; i < kept_.size(); ++i) {
    if (kept_[i] >= 0) outer[kept_[i]] += reduced[inner + i];
  }
  reduced.resize(unknowns());
  std::ranges::copy(factor_->solve(outer).reduced, reduced.begin() + inner);
  return reduced;
}

std::vector<double> System::backward(std::span<const double> reduced) const {
  if (!part_) return factor_->backward(reduced);
  const size_t count = reduced.size() / unknowns();
  const size_t inner = inner_unknowns();
  const size_t rest = pattern_->unknowns();
  const auto append = [](std::vector<double>& to, std::span<const double> from, size_t first,
                         size_t size) {
    const std::span<const double> piece = from.subspan(first, size);
    to.insert(to.end(), piece.begin(), piece.end());
  };
  std::vector<double> outer;
  for (size_t i = 0; i < count; ++i) append(outer, reduced, i * unknowns() + inner, rest);
  outer = factor_->backward(outer);
  std::vector<double> in_part;
  in_part.reserve(count * part_->unknowns());
  for (size_t i = 0; i < count; ++i) {
    append(in_part, reduced, i * unknowns(), inner);
    for (const int kept : kept_) in_part.push_back(kept < 0 ? 0 : outer[i * rest + kept]);
  }
  in_part = part_->backward(std::move(in_part));
  std::vector<double> solution;
  solution.reserve(reduced.size());
  for (size_t i = 0; i < count; ++i) {
    append(solution, in_part, i * part_->unknowns(), inner);
    append(solution, outer, i * rest, rest);
  }
  return solution;
}

std::vector<double> System::gather(const NodalField& forces) const {
  std::vector<double> load(unknowns());
  for (size_t node = 0; node < forces.size(); ++node) {
    for (const int carrier : {static_cast<int>(node), carriers_[node]}) {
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
    field[node] = own_part(node) + (carriers_[node] < 0 ? Point{} : own_part(carriers_[node]));
  }
  return field;
}

NodalField System::solve(const NodalField& forces) const {
  const std::vector<double> load = gather(forces);
  return scatter(part_ ? backward(forward(load)) : factor_->solve(load).unknowns);
}

}  // namespace weldcrack::fem

#include "fem/wave_system.hpp"

#include <algorithm>

#include <numeric>
#include <stdexcept>

#include "fem/system.hpp"

namespace weldcrack::fem {
namespace {

using Block = std::array<Eigen::Matrix3d, 3>;  // K₀, K₁ and K₂ between two nodes.
using WaveElement = std::array<std::array<Block, 6>, 6>;

WaveElement wave_element(const mesh::Mesh& mesh, const mesh::Element& element,
                         const Material& material) {
  const double mu = material.shear_modulus();
  const double lambda = Material{material.youngs_modulus, material.poisson, Plane::strain}.lame();
  WaveElement k;
  for (auto& row : k)
    row.fill({Eigen::Matrix3d::Zero(), Eigen::Matrix3d::Zero(), Eigen::Matrix3d::Zero()});
  for (const QuadraturePoint& point : seven_point_rule()) {
    const Shape shape = shape_at(mesh, element, point);
    if (!(shape.area > 0)) throw std::runtime_error("the mesh holds an inverted element");
    for (int i = 0; i < shape.count; ++i) {
      const Eigen::Vector2d a{shape.area * shape.slope[i].x, shape.area * shape.slope[i].y};
      const double f = shape.area * shape.value[i];
      for (int j = 0; j < shape.count; ++j) {
        const Eigen::Vector2d b{shape.slope[j].x, shape.slope[j].y};
        const double g = shape.value[j];
        auto& [k0, k1, k2] = k[i][j];
        k0.topLeftCorner<2, 2>() += lambda * a * b.transpose() + mu * b * a.transpose();
        k0.diagonal().array() += mu * a.dot(b);
        k1.topRightCorner<2, 1>() += lambda * g * a - mu * f * b;
        k1.bottomLeftCorner<1, 2>() += (lambda * f * b - mu * g * a).transpose();
        k2.diagonal() += f * g * Eigen::Vector3d{mu, mu, lambda + 2 * mu};
      }
    }
  }
  return k;
}

}  // namespace

WaveSystem::WaveSystem(const mesh::Mesh& mesh, const Material& material,
                       const Eigen::MatrixXd& modes)
    : modes_(static_cast<int>(modes.cols())), direction_(mesh.path_direction) {
  find_carriers(mesh, modes);
  order_blocks(mesh);
  add_elements(mesh, material);
  add_supports(mesh);
}

void WaveSystem::find_carriers(const mesh::Mesh& mesh, const Eigen::MatrixXd& modes) {
  std::vector<bool> rides(mesh.nodes.size());
  for (const mesh::PathNode& pair : mesh.path) rides[pair.left] = pair.left != pair.right;
  carriers_.resize(mesh.nodes.size());
  for (size_t node = 0; node < rides.size(); ++node) {
    if (!rides[node]) carriers_[node] = {{blocks_++, 1}};
  }
  for (Eigen::Index i = 0; i < modes.rows(); ++i) {
    const mesh::PathNode& pair = mesh.path[i];
    if (!rides[pair.left]) continue;
    carriers_[pair.left] = carriers_[pair.right];
    for (int mode = 0; mode < modes_; ++mode) {
      if (modes(i, mode) != 0) carriers_[pair.left].push_back({blocks_ + mode, modes(i, mode)});
    }
  }
  blocks_ += modes_;
}

void WaveSystem::order_blocks(const mesh::Mesh& mesh) {
  std::vector<std::vector<int>> neighbours(blocks_);
  std::vector<int> together;
  for (const mesh::Element& element : mesh.elements) {
    together.clear();
    for (int i = 0; i < mesh.nodes_per_element(); ++i) {
      for (const Carrier& carrier : carriers_[element[i]]) together.push_back(carrier.block);
    }
    for (const int block : together)
      neighbours[block].insert(neighbours[block].end(), together.begin(), together.end());
  }
  SparseColumns graph{{0}, {}, {}};
  for (std::vector<int>& list : neighbours) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    graph.rows.insert(graph.rows.end(), list.begin(), list.end());
    graph.starts.push_back(static_cast<int>(graph.rows.size()));
  }
  std::vector<int> last(modes_);
  std::iota(last.begin(), last.end(), blocks_ - modes_);
  const std::vector<int> order = order_with_last(graph, last);
  std::vector<int> place(blocks_);
  for (int i = 0; i < blocks_; ++i) place[order[i]] = i;
  for (std::vector<Carrier>& list : carriers_) {
    for (Carrier& carrier : list) carrier.block = place[carrier.block];
  }

  block_pattern_.starts = pattern_.starts = {0};
  for (int column = 0; column < blocks_; ++column) {
    std::vector<int>& rows = neighbours[order[column]];
    for (int& row : rows) row = place[row];
    std::erase_if(rows, [&](int row) { return row < column; });
    std::ranges::sort(rows);
    block_pattern_.rows.insert(block_pattern_.rows.end(), rows.begin(), rows.end());
    block_pattern_.starts.push_back(static_cast<int>(block_pattern_.rows.size()));
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = axis; i < 3 * std::ssize(rows); ++i)
        pattern_.rows.push_back(3 * rows[i / 3] + i % 3);
      pattern_.starts.push_back(static_cast<int>(pattern_.rows.size()));
    }
  }
}

void WaveSystem::add_elements(const mesh::Mesh& mesh, const Material& material) {
  by_power_.fill(std::vector<double>(pattern_.rows.size()));
  const auto add = [&](const Carrier& row, const Carrier& column, const Block& block) {
    const auto first = block_pattern_.rows.begin() + block_pattern_.starts[column.block];
    const auto end = block_pattern_.rows.begin() + block_pattern_.starts[column.block + 1];
    const auto offset = 3 * (std::lower_bound(first, end, row.block) - first);
    for (int c = 0; c < 3; ++c) {
      for (int r = offset == 0 ? c : 0; r < 3; ++r) {
        const auto slot = pattern_.starts[3 * column.block + c] + offset + r - c;
        for (size_t power = 0; power < 3; ++power)
          by_power_[power][slot] += row.share * column.share * block[power](r, c);
      }
    }
  };
  for (const mesh::Element& element : mesh.elements) {
    const WaveElement k = wave_element(mesh, element, material);
    for (int i = 0; i < mesh.nodes_per_element(); ++i) {
      for (int j = 0; j < mesh.nodes_per_element(); ++j) {
        for (const Carrier& row : carriers_[element[i]]) {
          for (const Carrier& column : carriers_[element[j]]) {
            if (row.block >= column.block) add(row, column, k[i][j]);
          }
        }
      }
    }
  }
}

void WaveSystem::add_supports(const mesh::Mesh& mesh) {
  held_.assign(unknowns(), false);
  const auto unknown_of = [&](int node, int axis) { return 3 * carriers_[node][0].block + axis; };
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    for (int i = 0; i <= mesh.edge_stride(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        if (holds(edge.side, axis)) held_[unknown_of(edge.nodes[i], axis)] = true;
      }
    }
  }
  // Any wave stiffens the body against rigid motion. Without one, springs that carry no force do.
  for (const auto& [node, axis] : supports_of(mesh)) {
    if (!held_[unknown_of(node, axis)]) springs_.push_back(unknown_of(node, axis));
  }
  if (std::ranges::count(mesh.boundary, mesh::Side::fixed, &mesh::BoundaryEdge::side) == 0)
    springs_.push_back(unknown_of(0, 2));
  // A held unknown keeps its place, as a row of the identity.
  for (int column = 0; column < unknowns(); ++column) {
    for (int slot = pattern_.starts[column]; slot < pattern_.starts[column + 1]; ++slot) {
      if (!held_[column] && !held_[pattern_.rows[slot]]) continue;
      by_power_[0][slot] = pattern_.rows[slot] == column ? 1 : 0;
      by_power_[1][slot] = by_power_[2][slot] = 0;
    }
  }
}

WaveSystem::Condensed WaveSystem::condensed(double k, const std::vector<NodalField>& loads) const {
  std::list<Workspace> own;
  if (const std::scoped_lock lock(turn_); !idle_.empty())
    own.splice(own.end(), idle_, idle_.begin());
  if (own.empty()) own.push_back({pattern_});
  SparseColumns& lower = own.front().lower;
  lower.values.resize(lower.rows.size());
  for (size_t i = 0; i < lower.values.size(); ++i)
    lower.values[i] = by_power_[0][i] + k * (by_power_[1][i] + k * by_power_[2][i]);
  for (const int unknown : springs_) lower.values[lower.starts[unknown]] += k == 0 ? 1 : 0;
  std::unique_ptr<Cholesky>& known = own.front().factor;
  if (known) {
    known->refactorise(lower);
  } else {
    known = std::make_unique<Cholesky>(lower);
  }
  const Cholesky& factor = *known;

  // The factor's last block is that of the condensed body; its rows turn from x, y, z to the path's
  // own axes.
  const int size = 3 * modes_;
  const int first = unknowns() - size;
  Eigen::MatrixXd root = Eigen::MatrixXd::Zero(size, size);
  for (int mode = 0; mode < modes_; ++mode) {
    for (int column = 0; column < 3 * mode + 3; ++column) {
      const auto entry = [&](int axis) {
        return 3 * mode + axis < column ? 0 : factor.entry(first + 3 * mode + axis, first + column);
      };
      const Point in_plane{entry(0), entry(1)};
      root(mode, column) = cross(direction_, in_plane);
      root(modes_ + mode, column) = dot(direction_, in_plane);
      root(2 * modes_ + mode, column) = entry(2);
    }
  }
  Condensed body{root * root.transpose(), Eigen::MatrixXd(size, loads.size())};
  for (size_t i = 0; i < loads.size(); ++i) {
    std::vector<double> forces(unknowns());
    for (size_t node = 0; node < carriers_.size(); ++node) {
      for (const auto& [block, share] : carriers_[node]) {
        if (!held_[3 * block]) forces[3 * block] += share * loads[i][node].x;
        if (!held_[3 * block + 1]) forces[3 * block + 1] += share * loads[i][node].y;
      }
    }
    const std::vector<double> reduced = factor.forward(std::move(forces));
    body.holding.col(i) = root * Eigen::Map<const Eigen::VectorXd>(&reduced[first], size);
  }
  const std::scoped_lock lock(turn_);
  idle_.splice(idle_.end(), own);
  return body;
}

}  // namespace weldcrack::fem

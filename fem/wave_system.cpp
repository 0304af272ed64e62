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
  find_supports(mesh);
  const Connectivity body = connectivity(mesh);
  for (int e = 0; e < body.elements.size(); ++e)
    add_element(mesh, mesh.elements[e], material, body.elements[e]);
  plan_ = std::make_unique<const Elimination>(body);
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

Connectivity WaveSystem::connectivity(const mesh::Mesh& mesh) const {
  Connectivity body;
  body.is_corner.resize(blocks_);
  body.last.resize(modes_);
  std::iota(body.last.begin(), body.last.end(), blocks_ - modes_);
  std::vector<int>& blocks = body.elements.items;
  for (const mesh::Element& element : mesh.elements) {
    for (int i = 0; i < mesh.nodes_per_element(); ++i) {
      for (const Carrier& carrier : carriers_[element[i]]) {
        if (i < 3) body.is_corner[carrier.block] = true;
        if (std::find(blocks.begin() + body.elements.starts.back(), blocks.end(), carrier.block) ==
            blocks.end())
          blocks.push_back(carrier.block);
      }
    }
    body.elements.close();
  }
  return body;
}

void WaveSystem::add_element(const mesh::Mesh& mesh, const mesh::Element& element,
                             const Material& material, std::span<const int> blocks) {
  const WaveElement own = wave_element(mesh, element, material);
  const auto size = 3 * std::ssize(blocks);
  std::array<Eigen::MatrixXd, 3>& k = elements_.emplace_back();
  k.fill(Eigen::MatrixXd::Zero(size, size));
  const auto row_of = [&](const Carrier& carrier) {
    return 3 * (std::ranges::find(blocks, carrier.block) - blocks.begin());
  };
  for (int i = 0; i < mesh.nodes_per_element(); ++i) {
    for (int j = 0; j < mesh.nodes_per_element(); ++j) {
      for (const Carrier& row : carriers_[element[i]]) {
        for (const Carrier& column : carriers_[element[j]]) {
          for (size_t power = 0; power < 3; ++power)
            k[power].block<3, 3>(row_of(row), row_of(column)) +=
                row.share * column.share * own[i][j][power];
        }
      }
    }
  }
  std::vector<int>& springs = springs_.emplace_back();
  for (int row = 0; row < size; ++row) {
    const int unknown = 3 * blocks[row / 3] + row % 3;
    if (sprung_[unknown]) springs.push_back(row);
    if (!held_[unknown]) continue;
    // A held unknown keeps its place, as a row of the identity.
    for (Eigen::MatrixXd& matrix : k) {
      matrix.row(row).setZero();
      matrix.col(row).setZero();
    }
    k[0](row, row) = 1;
  }
}

void WaveSystem::find_supports(const mesh::Mesh& mesh) {
  held_.assign(3 * blocks_, false);
  sprung_ = held_;
  const auto unknown_of = [&](int node, int axis) { return 3 * carriers_[node][0].block + axis; };
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    for (int i = 0; i <= mesh.edge_stride(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        if (holds(edge.side, axis)) held_[unknown_of(edge.nodes[i], axis)] = true;
      }
    }
  }
  // Any wave stiffens the body against rigid motion. Without one, springs that carry no force do.
  for (const auto& [node, axis] : supports_of(mesh)) sprung_[unknown_of(node, axis)] = true;
  sprung_[unknown_of(0, 2)] =
      std::ranges::count(mesh.boundary, mesh::Side::fixed, &mesh::BoundaryEdge::side) == 0;
}

WaveSystem::Condensed WaveSystem::condensed(double k, const std::vector<NodalField>& loads) const {
  Eigen::MatrixXd matrix;
  const Cholesky factor(*plan_, 3, [&](int element) {
    const auto& [k0, k1, k2] = elements_[element];
    matrix = k0 + k * (k1 + k * k2);
    for (const int row : springs_[element]) matrix(row, row) += k == 0 ? 1 : 0;
    return matrix.data();
  });

  // The factor's last block is that of the condensed body; its rows turn from x, y, z to the path's
  // own axes.
  const int size = 3 * modes_;
  const int first = 3 * blocks_ - size;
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
    std::vector<double> forces(3 * blocks_);
    for (size_t node = 0; node < carriers_.size(); ++node) {
      for (const auto& [block, share] : carriers_[node]) {
        const int x = 3 * plan_->place[block];
        if (!held_[3 * block]) forces[x] += share * loads[i][node].x;
        if (!held_[3 * block + 1]) forces[x + 1] += share * loads[i][node].y;
      }
    }
    const std::vector<double> reduced = factor.forward(std::move(forces));
    body.holding.col(i) = root * Eigen::Map<const Eigen::VectorXd>(&reduced[first], size);
  }

  return body;
}

}  // namespace weldcrack::fem

#include "fem/wave_system.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "fem/dense.hpp"
#include "fem/system.hpp"

namespace weldcrack::fem {
namespace {

/// A shorter wave holds every part of the body within a few thicknesses, so rounding cannot build
/// up along a slender plate, and the factor needs no check.
constexpr double least_stiff_wavenumber = 1;

using Block = std::array<Eigen::Matrix3d, 3>;  // K₀, K₁ and K₂ between two nodes.
using WaveElement = std::array<std::array<Block, 6>, 6>;

WaveElement wave_element(const mesh::Mesh& mesh, const mesh::Element& element,
                         const Material& material) {
  const double mu = material.shear_modulus();
  const double lambda = Material{material.youngs_modulus, material.poisson, Plane::strain}.lame();
  // The integrals of every product of two of the nodes' shapes and slopes: by x, by y, and the
  // value.
  const std::span<const QuadraturePoint> rule = seven_point_rule();
  const int nodes = mesh.nodes_per_element();
  Eigen::MatrixXd samples(3 * nodes, rule.size());
  for (Eigen::Index point = 0; point < samples.cols(); ++point) {
    const Shape shape = shape_at(mesh, element, rule[point]);
    if (!(shape.area > 0)) throw std::runtime_error("the mesh holds an inverted element");
    const double root = std::sqrt(shape.area);
    for (int i = 0; i < nodes; ++i)
      samples.block<3, 1>(3 * i, point) =
          root * Eigen::Vector3d{shape.slope[i].x, shape.slope[i].y, shape.value[i]};
  }
  Eigen::MatrixXd integrals = Eigen::MatrixXd::Zero(samples.rows(), samples.rows());
  add_product_with_transpose(integrals, samples, samples);

  WaveElement k;
  for (int i = 0; i < nodes; ++i) {
    for (int j = 0; j < nodes; ++j) {
      const Eigen::Matrix3d g = integrals.block<3, 3>(3 * i, 3 * j);
      const Eigen::Matrix2d slopes = g.topLeftCorner<2, 2>();
      auto& [k0, k1, k2] = k[i][j];
      k0 = mu * slopes.trace() * Eigen::Matrix3d::Identity();
      k0.topLeftCorner<2, 2>() += lambda * slopes + mu * slopes.transpose();
      k1.setZero();
      for (const int axis : {0, 1}) {
        k1(axis, 2) = lambda * g(axis, 2) - mu * g(2, axis);
        k1(2, axis) = lambda * g(2, axis) - mu * g(axis, 2);
      }
      k2 = (g(2, 2) * Eigen::Vector3d{mu, mu, lambda + 2 * mu}).asDiagonal();
    }
  }
  return k;
}

}  // namespace

WaveSystem::WaveSystem(const mesh::Mesh& mesh, const Material& material,
                       const Eigen::MatrixXd& modes)
    : modes_(static_cast<int>(modes.cols())), direction_(mesh.path_direction) {
  find_carriers(mesh, modes);
  pattern_ = std::make_unique<const SparsePattern>(connectivity(mesh), 3);
  find_supports(mesh);
  stiffness_.fill(pattern_->zeros());
  for (int e = 0; e < std::ssize(mesh.elements); ++e) add_element(mesh, e, material);
  for (std::vector<double>& values : stiffness_) pattern_->hold(held_, values);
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

void WaveSystem::add_element(const mesh::Mesh& mesh, int element, const Material& material) {
  const mesh::Element& nodes = mesh.elements[element];
  const std::span<const int> blocks = pattern_->body().elements[element];
  const WaveElement own = wave_element(mesh, nodes, material);
  const auto size = 3 * std::ssize(blocks);
  struct Motion {
    int node;
    Eigen::Index row;
    double share;
  };
  std::vector<Motion> motions;
  for (int i = 0; i < mesh.nodes_per_element(); ++i) {
    for (const auto& [block, share] : carriers_[nodes[i]])
      motions.push_back({i, 3 * (std::ranges::find(blocks, block) - blocks.begin()), share});
  }
  Eigen::MatrixXd k(size, size);
  for (size_t power = 0; power < 3; ++power) {
    k.setZero();
    for (const Motion& a : motions) {
      for (const Motion& b : motions)
        k.block<3, 3>(a.row, b.row) += a.share * b.share * own[a.node][b.node][power];
    }
    pattern_->add<3>(
        element, [&](int i, int r, int j, int c) { return k(3 * i + r, 3 * j + c); },
        stiffness_[power]);
  }
}

void WaveSystem::find_supports(const mesh::Mesh& mesh) {
  const auto unknown_of = [&](int node, int axis) {
    return pattern_->unknown(carriers_[node][0].block, axis);
  };
  for (const mesh::BoundaryEdge& edge : mesh.boundary) {
    for (int i = 0; i <= mesh.edge_stride(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        if (holds(edge.side, axis)) held_.push_back(unknown_of(edge.nodes[i], axis));
      }
    }
  }
  // Any wave stiffens the body against rigid motion. Without one, springs that carry no force do.
  for (const auto& [node, axis] : supports_of(mesh)) sprung_.push_back(unknown_of(node, axis));
  if (std::ranges::count(mesh.boundary, mesh::Side::fixed, &mesh::BoundaryEdge::side) == 0)
    sprung_.push_back(unknown_of(0, 2));
}

std::vector<double> WaveSystem::gather(const NodalField& forces) const {
  std::vector<double> load(pattern_->unknowns());
  for (size_t node = 0; node < carriers_.size(); ++node) {
    for (const auto& [block, share] : carriers_[node]) {
      load[pattern_->unknown(block, 0)] += share * forces[node].x;
      load[pattern_->unknown(block, 1)] += share * forces[node].y;
    }
  }
  for (const int unknown : held_) load[unknown] = 0;
  return load;
}

WaveSystem::Condensed WaveSystem::condensed(double k, const std::vector<NodalField>& loads) const {
  std::vector<double> values = stiffness_[0];
  for (size_t i = 0; i < values.size(); ++i)
    values[i] += k * (stiffness_[1][i] + k * stiffness_[2][i]);
  for (const int unknown : sprung_) values[pattern_->diagonal(unknown)] += k == 0 ? 1 : 0;
  // A seam that nearly severs the body is a hinge, whose swing would swamp the check on the factor.
  // So springs hold the modes, and are taken off again below.
  const int size = 3 * modes_;
  for (int i = 1; i <= size; ++i) values[pattern_->diagonal(pattern_->unknowns() - i)] += 1;
  const Cholesky factor(*pattern_, std::move(values));

  // The factor's last block is that of the condensed body; its rows turn from x, y, z to the path's
  // own axes.
  const Eigen::MatrixXd last = factor.last_block();
  Eigen::MatrixXd root(size, size);
  for (int mode = 0; mode < modes_; ++mode) {
    const auto x = last.row(3 * mode);
    const auto y = last.row(3 * mode + 1);
    root.row(mode) = direction_.x * y - direction_.y * x;
    root.row(modes_ + mode) = direction_.x * x + direction_.y * y;
    root.row(2 * modes_ + mode) = last.row(3 * mode + 2);
  }
  Condensed body{-Eigen::MatrixXd::Identity(size, size), Eigen::MatrixXd(size, loads.size())};
  add_rank_update(body.stiffness, root);
  for (size_t i = 0; i < loads.size(); ++i) {
    const std::vector<double> reduced = factor.solve(gather(loads[i])).reduced;
    body.holding.col(i) = product(root, Eigen::VectorXd::Map(&reduced.end()[-size], size));
  }
  if (loads.empty() && k < least_stiff_wavenumber) {
    // Only a solve has a residual to check, so the modes are given a load for that purpose.
    std::vector<double> trial(pattern_->unknowns());
    Eigen::VectorXd::Map(&trial.end()[-size], size) = last.rowwise().sum();
    std::ignore = factor.solve(trial);
  }
  return body;
}

}  // namespace weldcrack::fem

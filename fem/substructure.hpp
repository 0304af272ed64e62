#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "fem/cholmod_adapter.hpp"
#include "fem/material.hpp"
#include "mesh/mesh.hpp"

/// A part that many bodies share is condensed once, onto the nodes that they need of it.
///
/// Its unknowns are the inner ones i, then the kept ones k. The part alone may be free to move, so
/// it is factorised with a spring of stiffness E on each kept unknown:
///
///     | K_ii  K_ik      |   | L_ii       | | L_iiᵀ  L_kiᵀ |
///     | K_ki  K_kk + EI | = | L_ki  L_kk | |        L_kkᵀ |.
///
/// The springs change only L_kk. So L_ii and L_ki are the first columns of the factor of any body
/// that holds the part, and the rest of that body meets the part as one element, of stiffness
/// K_kk − L_ki L_kiᵀ = L_kk L_kkᵀ − EI.
namespace weldcrack::fem {

class Substructure {
 public:
  /// All that a substructure depends on. The left nodes of the mesh's open path ride on the right
  /// ones (assembly.hpp), and must be kept.
  struct Request {
    std::shared_ptr<const mesh::Mesh> mesh;
    Material material;
    std::vector<int> kept;
    std::vector<std::array<int, 2>> held;  ///< Each is an inner node, and the axis that is held.

    bool operator==(const Request& other) const;
  };

  explicit Substructure(const Request& request);

  [[nodiscard]] int unknowns() const { return 2 * static_cast<int>(x_unknowns_.size()); }
  [[nodiscard]] int inner_unknowns() const {
    return unknowns() - static_cast<int>(stiffness_.rows());
  }
  [[nodiscard]] int unknown(int node, int axis) const { return x_unknowns_[node] + axis; }
  /// On the kept unknowns, in the order of their nodes in the request.
  [[nodiscard]] const Eigen::MatrixXd& stiffness() const { return stiffness_; }

  /// For a load f on the inner unknowns: y = L_ii⁻¹f, followed by the load that it passes on to the
  /// kept unknowns.
  [[nodiscard]] std::vector<double> forward(std::span<const double> inner_load) const;
  /// From y followed by the kept unknowns, gives all of the unknowns. Several such vectors may
  /// follow each other.
  [[nodiscard]] std::vector<double> backward(std::vector<double> stacked) const;

 private:
  std::vector<int> x_unknowns_;  ///< Of each node. Its y follows.
  std::unique_ptr<const NumericFactor> factor_;
  Eigen::MatrixXd kept_factor_;  ///< L_kk.
  Eigen::MatrixXd stiffness_;
};

/// The same request gives the same substructure. The last few are cached.
std::shared_ptr<const Substructure> shared_substructure(const Substructure::Request& request);

}  // namespace weldcrack::fem

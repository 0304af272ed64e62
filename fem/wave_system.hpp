#pragma once

#include <Eigen/Core>
#include <array>
#include <list>
#include <mutex>
#include <vector>

#include "fem/cholesky.hpp"
#include "fem/element.hpp"

/// A body that is the same at every z, under a displacement that is a wave along z.
///
/// With u_x, u_y ∝ cos kz and u_z ∝ sin kz, the section's stiffness is K₀ + kK₁ + k²K₂: real and
/// symmetric, with three unknowns a node and one pattern for every k. At k = 0 it is in plane
/// strain.
namespace weldcrack::fem {

class WaveSystem {
 public:
  /// The open path's left face moves as its right face plus an opening, which is a sum of modes:
  /// `modes` has a row for each node of the path and a column for each mode. The sides keep their
  /// supports.
  WaveSystem(const mesh::Mesh& mesh, const Material& material, const Eigen::MatrixXd& modes);

  /// Rows run through the modes three times: normal to the path (to its left), along it, and along
  /// z.
  struct Condensed {
    Eigen::MatrixXd stiffness;
    Eigen::MatrixXd holding;  ///< For each load, the forces that keep the modes shut.
  };

  /// The body condensed onto its modes at one wavenumber. Threads may call this at once.
  [[nodiscard]] Condensed condensed(double k, const std::vector<NodalField>& loads = {}) const;

  [[nodiscard]] int unknowns() const { return pattern_.size(); }

 private:
  /// A block of three unknowns, a node's or a mode's, that moves a node by this share.
  struct Carrier {
    int block;
    double share;
  };

  void find_carriers(const mesh::Mesh& mesh, const Eigen::MatrixXd& modes);
  void order_blocks(const mesh::Mesh& mesh);
  void add_elements(const mesh::Mesh& mesh, const Material& material);
  void add_supports(const mesh::Mesh& mesh);

  int modes_;
  int blocks_ = 0;
  Point direction_;
  std::vector<std::vector<Carrier>> carriers_;  ///< Of each node.
  SparseColumns block_pattern_;                 ///< The lower triangle.
  SparseColumns pattern_;
  std::array<std::vector<double>, 3> by_power_;  ///< The values of K₀, K₁ and K₂.
  std::vector<bool> held_;
  std::vector<int> springs_;

  /// What one thread solves in. Each is used again, which saves an analysis and fresh memory.
  struct Workspace {
    SparseColumns lower;
    std::unique_ptr<Cholesky> factor = {};
  };
  mutable std::list<Workspace> idle_;
  mutable std::mutex turn_;
};

}  // namespace weldcrack::fem

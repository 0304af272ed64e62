#pragma once

#include <Eigen/Core>
#include <array>
#include <memory>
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

 private:
  /// A block of three unknowns, a node's or a mode's, that moves a node by this share.
  struct Carrier {
    int block;
    double share;
  };

  void find_carriers(const mesh::Mesh& mesh, const Eigen::MatrixXd& modes);
  [[nodiscard]] Connectivity connectivity(const mesh::Mesh& mesh) const;
  void find_supports(const mesh::Mesh& mesh);
  void add_element(const mesh::Mesh& mesh, const mesh::Element& element, const Material& material,
                   std::span<const int> blocks);

  int modes_;
  int blocks_ = 0;
  Point direction_;
  std::vector<std::vector<Carrier>> carriers_;  ///< Of each node.
  std::vector<bool> held_;  ///< Of each block's three unknowns in turn, as is the next.
  std::vector<bool> sprung_;
  std::vector<std::array<Eigen::MatrixXd, 3>> elements_;  ///< K₀, K₁ and K₂, on each one's blocks.
  std::vector<std::vector<int>> springs_;  ///< The rows of each that have one at k = 0.
  std::unique_ptr<const Elimination> plan_;
};

}  // namespace weldcrack::fem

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
  void add_element(const mesh::Mesh& mesh, int element, const Material& material);
  /// In-plane forces at the nodes, as the work-conjugates of the unknowns.
  [[nodiscard]] std::vector<double> gather(const NodalField& forces) const;

  int modes_;
  int blocks_ = 0;
  Point direction_;
  std::vector<std::vector<Carrier>> carriers_;  ///< Of each node.
  std::unique_ptr<const SparsePattern> pattern_;
  std::vector<int> held_;    ///< The unknowns that the sides hold.
  std::vector<int> sprung_;  ///< Those that get a spring at k = 0, to stop rigid motion.
  std::array<std::vector<double>, 3> stiffness_;  ///< K₀, K₁ and K₂, as values of the pattern.
};

}  // namespace weldcrack::fem

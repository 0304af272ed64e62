#pragma once

#include <array>
#include <memory>
#include <vector>

#include "fem/cholesky.hpp"
#include "fem/element.hpp"

namespace weldcrack::fem {

/// Meshes are refused past this size.
constexpr int most_unknowns = 2'000'000;

/// Holds one component of a node's displacement at zero: 0 for x, 1 for y.
struct Support {
  int node;
  int axis;
};

/// The supports that the mesh's sides name, plus just enough to stop rigid motion.
std::vector<Support> supports_of(const mesh::Mesh& mesh);

/// A supported body's factorised stiffness: factor once, solve often.
///
/// With `Seam::openings`, each left node of the open path moves as its right node plus an
/// opening. The openings are the last unknowns, from the mouth on.
class System {
 public:
  enum class Seam { independent, openings };

  System(const mesh::Mesh& mesh, const Material& material, const std::vector<Support>& supports,
         Seam seam = Seam::independent);

  [[nodiscard]] NodalField solve(const NodalField& forces) const;

  /// One that is held keeps its place, as a row of the identity.
  [[nodiscard]] int unknowns() const { return 2 * static_cast<int>(own_.size()); }
  [[nodiscard]] const Cholesky& factor() const { return *factor_; }
  /// The unknowns of a node's own x and y (of its opening, for a left node); −1 where held.
  [[nodiscard]] std::array<int, 2> unknowns_of(int node) const { return own_[node]; }

  /// Nodal forces as the work-conjugates of the unknowns.
  [[nodiscard]] std::vector<double> gather(const NodalField& forces) const;
  [[nodiscard]] NodalField scatter(std::span<const double> solution) const;

 private:
  /// Lists for each element the nodes that move it: its own, then those that they ride on.
  void connect(const mesh::Mesh& mesh, Connectivity& body) const;
  [[nodiscard]] std::vector<double> stiffness(const mesh::Mesh& mesh,
                                              const Material& material) const;

  std::vector<int> rides_on_;  ///< The right node of each left node, else −1.
  std::vector<std::array<int, 2>> own_;
  std::shared_ptr<const SparsePattern> pattern_;
  std::unique_ptr<const Cholesky> factor_;
};

}  // namespace weldcrack::fem

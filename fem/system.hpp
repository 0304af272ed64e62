#pragma once

#include <array>
#include <memory>
#include <vector>

#include "fem/cholesky.hpp"
#include "fem/element.hpp"

namespace weldcrack::fem {

class Substructure;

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
///
/// With that, the mesh's first elements may be a shifted copy of a `shared_part`, which holds the
/// whole path. It is factorised once for every body that it is part of (substructure.hpp).
class System {
 public:
  enum class Seam { independent, openings };

  System(const mesh::Mesh& mesh, const Material& material, const std::vector<Support>& supports,
         Seam seam = Seam::independent, const std::shared_ptr<const mesh::Mesh>& shared_part = {});

  [[nodiscard]] NodalField solve(const NodalField& forces) const;

  /// One that is held keeps its place, as a row of the identity.
  [[nodiscard]] int unknowns() const { return 2 * static_cast<int>(own_.size()); }
  /// The unknowns of a node's own x and y (of its opening, for a left node); −1 where held.
  [[nodiscard]] std::array<int, 2> unknowns_of(int node) const { return own_[node]; }

  /// Nodal forces as the work-conjugates of the unknowns.
  [[nodiscard]] std::vector<double> gather(const NodalField& forces) const;
  [[nodiscard]] NodalField scatter(std::span<const double> solution) const;

  /// With the stiffness as L Lᵀ, this is y = L⁻¹f. It is checked as in Cholesky::solve.
  [[nodiscard]] std::vector<double> forward(std::span<const double> load) const;
  /// L⁻ᵀy. Several vectors may follow each other in `reduced`.
  [[nodiscard]] std::vector<double> backward(std::span<const double> reduced) const;
  /// The block of L that belongs to the openings.
  [[nodiscard]] Eigen::MatrixXd last_block() const { return factor_->last_block(); }

 private:
  /// Condenses the part, and numbers its inner unknowns. It joins `body` as one last element.
  void condense(const mesh::Mesh& mesh, const std::shared_ptr<const mesh::Mesh>& part,
                const Material& material, const std::vector<Support>& supports, Connectivity& body);
  [[nodiscard]] int inner_unknowns() const { return unknowns() - pattern_->unknowns(); }

  std::vector<int> carriers_;  ///< See assembly.hpp.
  std::vector<std::array<int, 2>> own_;
  /// The part's inner unknowns come first. The pattern and the factor hold all the others.
  std::shared_ptr<const Substructure> part_;
  std::vector<int> kept_;  ///< The pattern's number for each of the part's kept unknowns, or −1.
  std::shared_ptr<const SparsePattern> pattern_;
  std::unique_ptr<const Cholesky> factor_;
};

}  // namespace weldcrack::fem

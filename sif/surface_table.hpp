#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "sif/surface_section.hpp"

namespace weldcrack::sif {

/// The section that serves every crack of a table from this depth on.
SurfaceSection table_section(const Model& model, const EndLoad& load, double least_depth,
                             bool fine);

/// K against depth and half-length, for growing one crack or a row on.
///
/// Y is cubic between cracks on a fixed grid, even in ln(a/(reach − a)) and in ln(c/(a (1 −
/// 2c/p))). Each is solved when a life first comes near it, so an answer never depends on the ones
/// before.
class SurfaceTable {
 public:
  /// `pitch` is infinite for one crack alone.
  SurfaceTable(std::shared_ptr<const SurfaceSection> section, double least_depth, double pitch);

  struct Entry {
    double deepest;      ///< K; 0 where that point is shut.
    double lengthening;  ///< The mean K that lengthening releases.
    double error;        ///< From the basis, relative to the larger.
  };

  /// Threads may call this at once.
  [[nodiscard]] Entry at(double depth, double half_length) const;

 private:
  using Node = std::pair<int, int>;
  /// asinh Y of K_I and K_II at the deepest point and of the mean, and the error.
  using Values = Eigen::Array4d;

  [[nodiscard]] double stretched(double depth) const;
  [[nodiscard]] Values solve(const Node& node) const;
  void solve_near(int first_row, int first_column) const;

  std::shared_ptr<const SurfaceSection> section_;
  double pitch_;
  double reach_;
  double first_row_;
  int last_row_;
  double row_step_;
  struct Known {
    std::mutex turn;
    std::map<Node, Values> nodes;
  };
  std::unique_ptr<Known> known_ = std::make_unique<Known>();
};

}  // namespace weldcrack::sif

#pragma once

#include <atomic>
#include <deque>
#include <mutex>

#include "core/parallel.hpp"
#include "sif/elliptic/surface_section.hpp"

namespace weldcrack::sif {

/// The cracks that a grid from this depth on may ask for.
CrackRange grid_range(const mesh::Outline& outline, double least_depth);

/// A grid serves pitches within this factor of its own.
constexpr double most_pitch_ratio = 16;

/// Y is kept as its asinh, which follows a power law and may still change sign. This turns such
/// values into K, for a crack of this depth.
void asinh_y_to_k(Eigen::Ref<Eigen::ArrayXd> values, double depth);

/// Smooth values of an elliptical crack, at any size, from those of a few.
///
/// They are cubic between cracks on a fixed grid, and linear between layers in ln p. Its columns
/// are even in the slenderness ln(c/(a (1 − 2c/p))). A surface crack's rows are even in ln(a/(reach
/// − a)). A buried crack has rows and levels, even in the logarithm of a over each of its
/// ligaments. Each crack is solved when a caller first comes near it, so an answer never depends on
/// the ones before.
class CrackGrid {
 public:
  using Solve = std::function<Eigen::ArrayXd(const Ellipse&)>;

  /// `pitch` is infinite for one crack alone.
  static CrackGrid surface(const mesh::Outline& outline, double least_depth, double pitch,
                           Solve solve);
  static CrackGrid buried(const mesh::Outline& outline, double pitch, Solve solve);

  /// Adds the first values, as many as `sum` has. Threads may call this at once.
  void add_values_at(const Ellipse& crack, Eigen::Ref<Eigen::ArrayXd> sum) const;

 private:
  struct Node {
    int layer;
    int level;
    int row;
    int column;
  };

  /// Its rows run from `first_row` to `last_row`, and so do its levels if it is buried.
  CrackGrid(bool buried, double reach, double first_row, double last_row, double pitch,
            Solve solve);

  [[nodiscard]] Ellipse crack_at(const Node& node) const;
  [[nodiscard]] std::atomic<const double*>& values_of(const Node& node) const;
  void solve_stencil(const Node& first) const;
  void add_stencil(const Node& first, double weight, const std::array<double, 4>& down,
                   const std::array<double, 4>& along, Eigen::Ref<Eigen::ArrayXd>& sum) const;

  Solve solve_;
  bool buried_;
  double pitch_;
  double reach_;
  double first_row_;
  int last_row_;
  double row_step_;
  int levels_;
  int most_layer_;
  mutable std::mutex turn_;
  mutable std::deque<Eigen::ArrayXd> solved_;
  mutable std::vector<std::atomic<const double*>> nodes_;  ///< Into solved_; read without a turn.
};

}  // namespace weldcrack::sif

#pragma once

#include "mesh/edge_network.hpp"

/// The shapes of a drawing's figures, and how they lie to each other.
namespace weldcrack::mesh {

double distance_to(const Figure& figure, Point p);

/// How far it reaches from its first point.
double extent_of(const Figure& figure);

/// How some points lie to a region.
struct Position {
  bool enters = false;  ///< Some are clearly within it.
  bool leaves = false;  ///< Some are clearly outside.
  size_t touches = 0;   ///< How many are on its boundary.
};

/// The region within a loop, less any holes. The figures must outlive it.
class Enclosure {
 public:
  /// `work` counts the comparisons with curves. Past a limit, they throw InputError.
  Enclosure(const Figure& loop, double& work) : work_(work) { add_hole(loop); }

  void add_hole(const Figure& loop) { loops_.push_back({&loop, extent_of(loop)}); }
  [[nodiscard]] Position position_of(std::span<const Point> points) const;
  /// Judged by some of its points.
  [[nodiscard]] Position position_of(const Figure& other) const;
  /// Whether a figure comes within this share of the outer loop's extent of it.
  [[nodiscard]] bool is_met_by(const Figure& other, double share) const;

 private:
  struct Boundary {
    const Figure* figure;
    double extent;
  };

  [[nodiscard]] Position position_in(const Boundary& loop, Point p) const;
  void count_work(size_t comparisons) const;

  std::vector<Boundary> loops_;  ///< The outer one first.
  double& work_;
};

/// The loops that open lines would make if ends that nearly meet were joined. Their `edges` are
/// those of the lines. Ends within about `tolerance` of each other meet already.
std::vector<Figure> nearly_closed_loops(std::span<const Figure* const> lines, double tolerance);

/// Whether a loop looks more like a sheet's border round `inner` than like a part with that hole.
bool looks_like_border(const Figure& loop, const Figure& inner);

}  // namespace weldcrack::mesh

#pragma once

#include <functional>
#include <span>
#include <vector>

#include "mesh/geometry.hpp"

/// Curves that follow each other, end to start.
namespace weldcrack::mesh {

using Chain = std::vector<Curve>;

double length_of(std::span<const Curve> chain);

/// The same line, run the other way.
Chain reversed(Chain chain);

/// Puts a vertex at the share t of one curve, and gives it. Within `snap` of the curve's ends, the
/// end serves.
Point split(Chain& chain, size_t index, double t, double snap);

/// The arc that leaves `from` along a unit tangent; a line if it would hardly turn.
Curve tangent_arc(Point from, Point tangent, Point to);

/// The area that closed loops hold, anticlockwise positive.
double area_of(std::span<const Curve> loops);

/// Whether a point lies within closed loops, of which holes run clockwise.
bool encloses(std::span<const Curve> loops, Point p);

/// Whether two curves cross, or come within `tolerance` of each other.
bool meet(const Curve& a, const Curve& b, double tolerance);

/// Two curves that meet other than at an end of both, and where.
struct Crossing {
  size_t first;
  size_t second;
  Point at;
};
std::optional<Crossing> first_crossing(std::span<const Curve> curves, double tolerance);

/// A line or arc that stands for several, and how far it lies from them on average.
struct MovedCurve {
  Curve curve;
  double mean_shift;
};

/// The runs of curves that may be joined: lines at any angle, or arcs that follow on without a
/// kink.
enum class Runs { lines, smooth_arcs };

/// Joins runs of short curves that carry the same into single lines and arcs, which stay within
/// `tolerance` of them. For each curve that is left, `sources` keeps the entry of its first.
std::vector<MovedCurve> simplify(Chain& chain, std::vector<size_t>& sources, Runs runs,
                                 const std::function<double(Point)>& tolerance);

}  // namespace weldcrack::mesh

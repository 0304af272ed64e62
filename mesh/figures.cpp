#include "mesh/figures.hpp"

#include <algorithm>

#include "core/require.hpp"

namespace weldcrack::mesh {
namespace {

/// A line between each two of the points that are each other's nearest.
std::vector<LooseEdge> lines_between_nearest(std::vector<Point> points) {
  // Sorted along a slant that no drawing follows, a point's nearest is among those next to it.
  constexpr size_t searched = 100;
  std::ranges::sort(points, {}, [](Point p) { return p.x + 0.618 * p.y; });
  std::vector<std::pair<double, size_t>> nearest(points.size(), {HUGE_VAL, 0});
  for (size_t i = 0; i < points.size(); ++i) {
    for (size_t j = i + 1; j < std::min(points.size(), i + searched); ++j) {
      const double distance = norm(points[i] - points[j]);
      nearest[i] = std::min(nearest[i], {distance, j});
      nearest[j] = std::min(nearest[j], {distance, i});
    }
  }
  std::vector<LooseEdge> lines;
  for (size_t i = 0; i < points.size(); ++i) {
    if (const size_t j = nearest[i].second; j > i && nearest[j].second == i)
      lines.push_back({points[i], points[j], {0, 0}, EdgeRole::unsure});
  }
  return lines;
}

bool is_convex(const Chain& loop) {
  double turning = 0;
  for (size_t i = 0; i < loop.size(); ++i)
    turning += std::abs(loop[i].turn()) +
               std::abs(angle_between(loop[i].tangent(1), loop[(i + 1) % loop.size()].tangent(0)));
  return turning < 2.1 * std::numbers::pi;
}

}  // namespace

double distance_to(const Figure& figure, Point p) {
  double least = HUGE_VAL;
  for (const Curve& curve : figure.curves) least = std::min(least, curve.distance(p));
  return least;
}

double extent_of(const Figure& figure) {
  double extent = 0;
  for (const Curve& curve : figure.curves)
    extent = std::max(extent, norm(curve.to - figure.curves[0].from));
  return extent;
}

void Enclosure::count_work(size_t comparisons) const {
  work_ += static_cast<double>(comparisons);
  if (work_ > 5e7)
    reject("outline",
           "the drawing has too many figures to tell the part from the rest; leave out some of its "
           "layers with file-columns");
}

Position Enclosure::position_in(const Boundary& loop, Point p) const {
  const Chain& curves = loop.figure->curves;
  const bool is_near = norm(p - curves[0].from) < 1.5 * loop.extent;
  count_work(is_near ? curves.size() : 1);
  if (is_near && distance_to(*loop.figure, p) < 1e-4 * loop.extent) return {.touches = 1};
  const bool enters = is_near && encloses(curves, p);
  return {enters, !enters};
}

Position Enclosure::position_of(std::span<const Point> points) const {
  Position all;
  for (const Point p : points) {
    Position one = position_in(loops_[0], p);
    for (size_t hole = 1; hole < loops_.size() && one.enters; ++hole) {
      one = position_in(loops_[hole], p);
      std::swap(one.enters, one.leaves);
    }
    all = {all.enters || one.enters, all.leaves || one.leaves, all.touches + one.touches};
  }
  return all;
}

Position Enclosure::position_of(const Figure& other) const {
  std::vector<Point> points;
  for (size_t i = 0; i < other.curves.size(); i += 1 + other.curves.size() / 16) {
    for (const double t : {0.0, 0.5, 1.0}) points.push_back(other.curves[i].at(t));
  }
  return position_of(points);
}

bool Enclosure::is_met_by(const Figure& other, double share) const {
  const Figure* loop = loops_[0].figure;
  const double extent = loops_[0].extent;
  const Point first = other.curves[0].from;
  const double reach = 1.5 * extent_of(other) + share * extent;
  if (norm(first - loop->curves[0].from) > reach + 1.5 * extent) return false;
  return std::ranges::any_of(loop->curves, [&](const Curve& curve) {
    const bool is_near = curve.distance(first) <= reach;
    count_work(is_near ? other.curves.size() : 1);
    return is_near && std::ranges::any_of(other.curves, [&](const Curve& piece) {
             return meet(curve, piece, share * extent);
           });
  });
}

std::vector<Figure> nearly_closed_loops(std::span<const Figure* const> lines, double tolerance) {
  EdgeNetwork network(tolerance);
  std::vector<Point> ends;
  for (const Figure* line : lines) {
    for (const LooseEdge* edge : line->edges) network.add(*edge);
    ends.insert(ends.end(), line->ends.begin(), line->ends.end());
  }
  const std::vector<LooseEdge> joins = lines_between_nearest(std::move(ends));
  for (const LooseEdge& join : joins) network.add(join);
  std::vector<Figure> loops;
  for (Figure& loop : network.take_loops()) {
    // Parallel lines, as of hatching, are as far apart as the strip between them is wide.
    const double width = 2 * std::abs(area_of(loop.curves)) / length_of(loop.curves);
    const auto is_wide_join = [&](const LooseEdge* edge) {
      return !edge->is_outline() && norm(edge->to - edge->from) > width / 2;
    };
    if (std::ranges::any_of(loop.edges, is_wide_join)) continue;
    std::erase_if(loop.edges, [](const LooseEdge* edge) { return !edge->is_outline(); });
    loop.inner.clear();
    loops.push_back(std::move(loop));
  }
  return loops;
}

bool looks_like_border(const Figure& loop, const Figure& inner) {
  const auto [left, right] = std::ranges::minmax(loop.corners, {}, &Corner::x);
  const auto [low, high] = std::ranges::minmax(loop.corners, {}, &Corner::y);
  const auto [shorter, longer] = std::minmax({right.x - left.x, high.y - low.y});
  const auto is_arc = [](const Curve& curve) { return curve.centre.has_value(); };
  const bool is_rectangle = std::ranges::none_of(loop.curves, is_arc) &&
                            std::abs(area_of(loop.curves)) > 0.999 * shorter * longer;
  if (!loop.is_free || !is_rectangle || std::ranges::all_of(inner.curves, is_arc)) return false;
  // The sides of ISO and ANSI sheets are in these ratios. Holes are mostly convex, and joints not.
  const bool is_sheet = longer > 1.25 * shorter && longer < 1.6 * shorter;
  return !inner.is_free || is_sheet || !is_convex(inner.curves);
}

}  // namespace weldcrack::mesh

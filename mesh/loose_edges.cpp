#include "mesh/loose_edges.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "core/require.hpp"
#include "mesh/corner_loops.hpp"
#include "mesh/edge_network.hpp"

namespace weldcrack::mesh {
namespace {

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

/// How another figure lies to a loop, judged by some of its points.
struct Position {
  bool enters = false;   ///< Some of it is clearly within the loop.
  bool leaves = false;   ///< Some of it is clearly outside.
  bool touches = false;  ///< Some of it is on the loop.
};

class Enclosure {
 public:
  /// `work` counts the pairs of a point and a curve that have been compared.
  Enclosure(const Figure& loop, double& work)
      : loop_(loop), extent_(extent_of(loop)), work_(work) {}

  [[nodiscard]] Position position_of(const Figure& other) const {
    Position position;
    for (size_t i = 0; i < other.curves.size(); i += 1 + other.curves.size() / 16) {
      for (const double t : {0.0, 0.5, 1.0}) {
        const Point p = other.curves[i].at(t);
        const bool is_near = norm(p - loop_.curves[0].from) < 1.5 * extent_;
        work_ += is_near ? static_cast<double>(loop_.curves.size()) : 1;
        if (work_ > 5e7)
          reject("outline",
                 "the drawing has too many figures to tell the part from the rest; "
                 "leave out some of its layers");
        (is_near && distance_to(loop_, p) < 1e-4 * extent_ ? position.touches
         : is_near && encloses(loop_.curves, p)            ? position.enters
                                                           : position.leaves) = true;
      }
    }
    return position;
  }

 private:
  const Figure& loop_;
  double extent_;
  double& work_;
};

/// The smallest loop round the crack that has a load on it or within it; or else the smallest.
size_t outer_loop(const std::vector<Figure>& figures, size_t cracked, Point inside, double& work) {
  std::vector<std::pair<double, size_t>> round;
  for (size_t i = 0; i < figures.size(); ++i) {
    if (figures[i].fault.empty() && encloses(figures[i].curves, inside))
      round.emplace_back(std::abs(area_of(figures[i].curves)), i);
  }
  std::ranges::sort(round);
  // A crack that points out of a loaded part is to be refused as such, whatever lies round both.
  if (round.empty()) return cracked;
  for (const auto& [area, loop] : round) {
    const Enclosure enclosure(figures[loop], work);
    if (std::ranges::any_of(figures, [&](const Figure& other) {
          return other.is_loaded && !enclosure.position_of(other).leaves;
        }))
      return loop;
  }
  return round[0].second;
}

}  // namespace

Curve curve_of(const LooseEdge& edge) {
  Curve curve{edge.from, edge.to, side_of(edge.style.edge)};
  const double radius = edge.style.radius;
  const double half = curve.length() / 2;
  if (radius > half && radius < 1e5 * half) {
    const double rise = std::sqrt((radius - half) * (radius + half));
    curve.centre =
        curve.at(0.5) + (edge.style.clockwise == true ? -rise : rise) * left_of(curve.tangent(0));
  }
  return curve;
}

void add_edges(const Polyline& line, LooseEdge like, std::vector<LooseEdge>& edges) {
  for (size_t i = 1; i < line.size(); ++i) {
    const auto [from, bulge] = line[i - 1];
    const Point to = line[i].at;
    // A section's arcs are the shorter way round, so wide ones are halved.
    if (std::abs(bulge) > 0.5) {
      const double half = std::tan(std::atan(bulge) / 2);
      add_edges({{from, half}, {0.5 * (from + to) - bulge / 2 * left_of(to - from), half}, {to}},
                like, edges);
      continue;
    }
    like.from = from;
    like.to = to;
    like.style.radius =
        std::abs(bulge) > 1e-7 ? norm(to - from) * (1 + bulge * bulge) / (4 * std::abs(bulge)) : 0;
    like.style.clockwise = bulge < 0;
    edges.push_back(like);
  }
}

DrawnPart part_at(const std::vector<LooseEdge>& edges, Point crack_start, Point direction) {
  // The tolerance follows the loaded edges, since a border or a stray line may lie far away.
  double size = 1e-9;
  const auto loaded =
      std::ranges::find(edges, EdgeKind::load, [](const LooseEdge& e) { return e.style.edge; });
  for (const LooseEdge& edge : edges) {
    if (!edge.is_aside && (loaded == edges.end() || edge.style.edge != EdgeKind::free))
      size = std::max({size, norm(edge.from - crack_start), norm(edge.to - crack_start)});
  }
  // A gap may end on the boundary, so the two are joined apart.
  EdgeNetwork boundaries(4e-6 * size);
  EdgeNetwork gaps(4e-6 * size);
  EdgeNetwork aside(4e-6 * size);
  for (const LooseEdge& edge : edges)
    (edge.is_aside ? aside : edge.style.edge == EdgeKind::gap ? gaps : boundaries).add(edge);
  const std::vector<Figure> strays = boundaries.take_stray_lines();
  std::vector<Figure> figures = boundaries.take_figures(false);
  if (figures.empty())
    reject("outline", "the drawing holds no lines or arcs that join into a loop");
  const size_t cracked =
      std::ranges::min_element(figures, {},
                               [&](const Figure& f) { return distance_to(f, crack_start); }) -
      figures.begin();
  if (!figures[cracked].fault.empty()) reject("outline", figures[cracked].fault);
  double work = 0;
  const Point inside = crack_start + 1e-3 * extent_of(figures[cracked]) * direction;
  const size_t outer = outer_loop(figures, cracked, inside, work);
  std::ranges::move(gaps.take_figures(true), std::back_inserter(figures));

  DrawnPart part;
  const auto warn = [&](const Figure& figure, std::string_view what) {
    if (part.warnings.size() < 5)
      part.warnings.push_back(fmt::format("{}: {}", figure.place, what));
  };
  const Enclosure enclosure(figures[outer], work);
  size_t outside = 0;
  for (size_t i = 0; i < figures.size(); ++i) {
    const Figure& figure = figures[i];
    const Position position = enclosure.position_of(figure);
    const bool surrounds = figure.fault.empty() && encloses(figure.curves, inside);
    // A support on a part of an edge does not join the loop, and must not be lost.
    if (i != outer && !position.enters && (position.leaves || figure.is_free)) {
      ++outside;
      if (position.touches && !surrounds)
        warn(figure,
             "this figure touches the part, but is left out; if they are welded, draw them as one "
             "outline");
      continue;
    }
    if (!figure.fault.empty()) reject("outline", figure.fault);
    for (Corner corner : figure.corners) {
      corner.loop = static_cast<int>(i);
      part.corners.push_back(std::move(corner));
    }
  }
  if (outer != cracked && figures[outer].is_free && !figures[cracked].is_free)
    warn(figures[outer],
         "this loop is taken as the part, and the loaded one as a hole in it; if it is the "
         "sheet's border, crack-direction points out of the part");
  for (const Figure& line : strays) {
    if (const Position position = enclosure.position_of(line); position.enters && !position.leaves)
      warn(line,
           "this line lies within the part, and is left out; if it is an unfused face, put it on "
           "the layer gap");
  }
  for (const Figure& figure : aside.take_figures(false)) {
    if (figure.fault.empty() && !enclosure.position_of(figure).leaves)
      warn(figure,
           "this loop lies within the part, but is left out for its layer or its dashed line; it "
           "may be a hole");
  }
  if (outside > 0)
    part.unused.push_back(
        fmt::format("{} figure{} outside the part", outside, outside == 1 ? "" : "s"));
  if (!strays.empty())
    part.unused.push_back(
        fmt::format("{} stray line{}", strays.size(), strays.size() == 1 ? "" : "s"));
  return part;
}

}  // namespace weldcrack::mesh

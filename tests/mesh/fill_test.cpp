#include "mesh/fill.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include "mesh/size_field.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::fill_test {
namespace {

using namespace mesh;

TEST_SUITE_BEGIN("mesh");

struct Drawing {
  SizeField size{0.3};
  Region region;
  Triangulation mesh;

  std::vector<Edge> line_through(const std::vector<Point>& corners) {
    const int first = static_cast<int>(mesh.vertices.size());
    for (size_t i = 0; i + 1 < corners.size(); ++i) {
      mesh.vertices.push_back(corners[i]);
      const Curve side{corners[i], corners[i + 1]};
      for (const double share : size.divide(side)) mesh.vertices.push_back(side.at(share));
    }
    const bool closed = corners.front() == corners.back();
    if (!closed) mesh.vertices.push_back(corners.back());
    std::vector<Edge> edges;
    for (int i = first; i + 1 < std::ssize(mesh.vertices); ++i) edges.push_back({i, i + 1});
    if (closed) edges.push_back({edges.back()[1], first});
    return edges;
  }

  void fill() { fill_region(region, size, mesh); }
};

/// An L of area 12, turning either way, less a square hole of area 1. Its sizes shrink by up to a
/// million times towards its inner corner, and towards the end of a line within it.
Drawing random_drawing(Dice& dice) {
  const double turn = dice.one_in(3) ? 0 : dice.between(0, 2 * std::numbers::pi);
  const Point x{std::cos(turn), std::sin(turn)};
  const Point y = (dice.one_in(2) ? 1 : -1) * left_of(x);
  const auto placed = [&](std::vector<Point> points) {
    for (Point& p : points) p = p.x * x + p.y * y;
    return points;
  };
  Drawing drawing;
  const std::vector<Point> line =
      placed({{0.5, 3}, {dice.between(1, 1.5), dice.between(2.3, 3.5)}});
  for (const Point fine : {line[1], 2 * (x + y)})
    drawing.size.add(fine, dice.log_between(3e-7, 0.1), dice.between(0.15, 0.45));
  drawing.region.loops = {
      drawing.line_through(placed({{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}, {0, 0}})),
      drawing.line_through(placed({{0.5, 0.5}, {1.5, 0.5}, {1.5, 1.5}, {0.5, 1.5}, {0.5, 0.5}}))};
  drawing.region.embedded = drawing.line_through(line);
  return drawing;
}

TEST_CASE("a fill keeps every edge, and covers the region with good triangles of its sizes") {
  Dice dice(13);
  for (int i = 0; i < 20; ++i) {
    CAPTURE(i);
    Drawing drawing = random_drawing(dice);
    drawing.fill();
    const std::vector<Point>& points = drawing.mesh.vertices;
    double area = 0;
    double least_angle = 180;
    std::vector<double> over_size;
    std::set<Edge> sides;
    for (const Triangle& t : drawing.mesh.triangles) {
      area += cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]) / 2;
      for (int k = 0; k < 3; ++k) {
        const Point along = points[t[(k + 1) % 3]] - points[t[k]];
        least_angle = std::min(
            least_angle, angle_between(along, points[t[(k + 2) % 3]] - points[t[k]]) / degree);
        over_size.push_back(norm(along) / drawing.size(points[t[k]] + 0.5 * along));
        sides.insert({t[k], t[(k + 1) % 3]});
      }
    }
    CHECK(area == within(11, 1e-12));
    CHECK(least_angle > 15);
    // Gmsh may leave a short edge here and there, which costs time but no accuracy.
    std::ranges::sort(over_size);
    CHECK(over_size[over_size.size() / 2] == within(1, 0.15));
    CHECK(over_size.back() < 2);
    const auto faces_at = [&](const Edge& e) { return sides.count(e) + sides.count({e[1], e[0]}); };
    for (const auto& loop : drawing.region.loops)
      CHECK(std::ranges::all_of(loop, [&](const Edge& e) { return faces_at(e) == 1; }));
    CHECK(std::ranges::all_of(drawing.region.embedded,
                              [&](const Edge& e) { return faces_at(e) == 2; }));
  }
}

TEST_CASE("a fill does not depend on where its memory lies") {
  Dice dice(14);
  for (int i = 0; i < 3; ++i) {
    Drawing first = random_drawing(dice);
    Drawing second = first;
    first.fill();
    std::vector<std::vector<char>> clutter(300);
    for (auto& block : clutter) block.resize(static_cast<size_t>(dice.log_between(500, 3e4)));
    for (size_t k = 0; k < clutter.size(); k += 2) clutter[k] = std::vector<char>();
    second.fill();
    CHECK(second.mesh.vertices == first.mesh.vertices);
    CHECK(second.mesh.triangles == first.mesh.triangles);
  }
}

TEST_CASE("a fill refuses edges that cross, and leaves the mesh as it was") {
  Drawing bow_tie;
  bow_tie.region.loops = {bow_tie.line_through({{0, 0}, {2, 1}, {2, 0}, {0, 2.1}, {0, 0}})};
  const std::vector<Point> before = bow_tie.mesh.vertices;
  CHECK_THROWS_AS(bow_tie.fill(), std::runtime_error);
  CHECK(bow_tie.mesh.vertices == before);
  CHECK(bow_tie.mesh.triangles.empty());
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::fill_test

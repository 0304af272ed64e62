#include "mesh/gmsh_fill.hpp"

#include <gmsh.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "mesh/gmsh_session.hpp"

namespace weldcrack::mesh {
namespace {

constexpr int surface = 1;
constexpr int frontal_delaunay = 6;
constexpr int plain_delaunay = 5;
constexpr int mesh_adapt = 1;
constexpr double least_jitter = 1e-12;

/// Every option that shapes the mesh, since our caller may have set any of them for its own.
void configure(GmshSession& session, int algorithm, double jitter) {
  for (const char* off :
       {"Geometry.AutoCoherence", "Mesh.MeshSizeExtendFromBoundary", "Mesh.MeshSizeFromPoints",
        "Mesh.MeshSizeFromCurvature", "Mesh.MeshSizeMin", "Mesh.Smoothing", "Mesh.Renumber",
        "Mesh.RecombineAll", "Mesh.SubdivisionAlgorithm", "Mesh.MeshOnlyVisible",
        "Mesh.MaxNumThreads2D", "Mesh.ToleranceEdgeLength"}) {
    session.set(off, 0);
  }
  for (const char* one : {"Mesh.MeshOnlyEmpty", "Mesh.MeshSizeFactor", "Mesh.ElementOrder",
                          "Mesh.RandomSeed", "Geometry.ScalingFactor"}) {
    session.set(one, 1);
  }
  session.set("Mesh.MeshSizeMax", 1e22);
  session.set("Geometry.Tolerance", 1e-14);
  session.set("Mesh.Algorithm", algorithm);
  session.set("Mesh.RandomFactor", jitter);
}

/// Hands over edges as one ready-meshed curve, which is much faster than a line for each.
/// Gmsh's node tags are our vertex numbers plus one.
int add_curve(const std::vector<Edge>& edges, const std::vector<Point>& vertices,
              std::vector<bool>& known) {
  const int curve = gmsh::model::addDiscreteEntity(1);
  std::vector<size_t> tags;
  std::vector<double> coordinates;
  std::vector<size_t> ends;
  for (const Edge& edge : edges) {
    for (const int vertex : edge) {
      ends.push_back(vertex + 1);
      if (known[vertex]) continue;
      known[vertex] = true;
      tags.push_back(vertex + 1);
      coordinates.insert(coordinates.end(), {vertices[vertex].x, vertices[vertex].y, 0});
    }
  }
  if (!tags.empty()) gmsh::model::mesh::addNodes(1, curve, tags, coordinates);
  gmsh::model::mesh::addElementsByType(curve, 1, {}, ends);
  return curve;
}

/// Hands over the outer loop as straight lines, ready-meshed too. Given only discrete curves, Gmsh
/// spends a fifth of its time failing to tell the surface's inside from its outside.
int add_outer_loop(const std::vector<Edge>& loop, const std::vector<Point>& vertices,
                   std::vector<std::vector<int>>& runs) {
  for (const auto& [a, b] : loop) {
    const bool turns = runs.empty() || std::abs(cross(unit(vertices[a] - vertices[runs.back()[0]]),
                                                      unit(vertices[b] - vertices[a]))) > 1e-6;
    if (turns) {
      runs.push_back({a});
      gmsh::model::geo::addPoint(vertices[a].x, vertices[a].y, 0, 0, a + 1);
    }
    runs.back().push_back(b);
  }
  std::vector<int> lines;
  lines.reserve(runs.size());
  for (const auto& run : runs) {
    lines.push_back(gmsh::model::geo::addLine(run.front() + 1, run.back() + 1, run.front() + 1));
  }
  return gmsh::model::geo::addCurveLoop(lines);
}

void mesh_lines(const std::vector<std::vector<int>>& runs, const std::vector<Point>& vertices) {
  for (const auto& run : runs) {
    const Point corner = vertices[run[0]];
    gmsh::model::mesh::addNodes(0, run[0] + 1, {static_cast<size_t>(run[0]) + 1},
                                {corner.x, corner.y, 0});
  }
  for (const auto& run : runs) {
    const Point start = vertices[run[0]];
    std::vector<size_t> tags;
    std::vector<size_t> ends;
    std::vector<double> coordinates;
    std::vector<double> shares;
    for (size_t i = 1; i < run.size(); ++i) {
      for (const int vertex : {run[i - 1], run[i]}) ends.push_back(vertex + 1);
      if (i + 1 == run.size()) break;
      const Point p = vertices[run[i]];
      tags.push_back(run[i] + 1);
      coordinates.insert(coordinates.end(), {p.x, p.y, 0});
      shares.push_back(norm(p - start) / norm(vertices[run.back()] - start));
    }
    if (!tags.empty()) gmsh::model::mesh::addNodes(1, run[0] + 1, tags, coordinates, shares);
    gmsh::model::mesh::addElementsByType(run[0] + 1, 1, {}, ends);
  }
}

void describe(const Region& region, const SizeAt& size, const std::vector<Point>& vertices) {
  std::vector<std::vector<int>> runs;
  std::vector<int> loops{add_outer_loop(region.loops[0], vertices, runs)};
  gmsh::model::geo::synchronize();
  mesh_lines(runs, vertices);
  std::vector<bool> known(vertices.size());
  for (const Edge& edge : region.loops[0]) known[edge[0]] = true;
  for (size_t hole = 1; hole < region.loops.size(); ++hole) {
    loops.push_back(
        gmsh::model::geo::addCurveLoop({add_curve(region.loops[hole], vertices, known)}));
  }
  const int embedded = region.embedded.empty() ? 0 : add_curve(region.embedded, vertices, known);
  gmsh::model::geo::addPlaneSurface(loops, surface);
  gmsh::model::geo::synchronize();
  if (embedded != 0) gmsh::model::mesh::embed(1, {embedded}, 2, surface);
  // Gmsh 4.9 added a last argument.
  gmsh::model::mesh::setSizeCallback(
      [&size](int, int, double x, double y, auto...) { return size({x, y}); });
}

/// A hole or an overlap among the smallest triangles is lost in the sum of the areas.
bool meet_side_to_side(const std::vector<Triangle>& triangles, const Region& region,
                       size_t vertices) {
  // The sides that leave each vertex, as linked lists.
  struct Link {
    int to;
    int next;
  };
  std::vector<int> first(vertices, -1);
  std::vector<Link> sides;
  const auto has_side = [&](int from, int to) {
    int side = first[from];
    while (side >= 0 && sides[side].to != to) side = sides[side].next;
    return side >= 0;
  };
  std::ptrdiff_t bare = 0;
  for (const Triangle& triangle : triangles) {
    for (int k = 0; k < 3; ++k) {
      const int from = triangle[k];
      const int to = triangle[(k + 1) % 3];
      if (has_side(from, to)) return false;
      bare += has_side(to, from) ? -1 : 1;
      sides.push_back({to, std::exchange(first[from], static_cast<int>(sides.size()))});
    }
  }
  for (const auto& loop : region.loops) bare -= std::ssize(loop);
  return bare == 0;
}

/// Takes over Gmsh's triangles if they tile the region. A failed run can still hold some.
bool collect(const Region& region, Triangulation& target) {
  std::vector<size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(tags, coordinates, unused, 2, surface, false, false);
  std::vector<Point> vertices = target.vertices;
  std::vector<int> vertex_of(tags.empty() ? 0 : std::ranges::max(tags) + 1, -1);
  for (size_t i = 0; i < tags.size(); ++i) {
    vertex_of[tags[i]] = static_cast<int>(vertices.size());
    vertices.push_back({coordinates[3 * i], coordinates[3 * i + 1]});
  }

  std::vector<size_t> element_tags;
  std::vector<size_t> corners;
  gmsh::model::mesh::getElementsByType(2, element_tags, corners, surface);
  std::vector<Triangle> triangles(element_tags.size());
  for (size_t t = 0; t < triangles.size(); ++t) {
    Triangle& triangle = triangles[t];
    for (int k = 0; k < 3; ++k) {
      const size_t tag = corners[3 * t + k];
      const bool inner = tag < vertex_of.size() && vertex_of[tag] >= 0;
      if (!inner && tag > target.vertices.size()) return false;
      triangle[k] = inner ? vertex_of[tag] : static_cast<int>(tag) - 1;
    }
    const Point a = vertices[triangle[1]] - vertices[triangle[0]];
    const Point b = vertices[triangle[2]] - vertices[triangle[0]];
    if (cross(a, b) < 0) std::swap(triangle[1], triangle[2]);
  }
  if (!tile(triangles, region, vertices) || !meet_side_to_side(triangles, region, vertices.size()))
    return false;

  target.vertices = std::move(vertices);
  target.triangles.insert(target.triangles.end(), triangles.begin(), triangles.end());
  return true;
}

/// Gmsh's first triangulation jitters the vertices by this share of the model's size. It must stay
/// well below the shortest edge. But it should be no smaller than that needs: where it nears the
/// rounding of an angle, vertices in line corrupt that triangulation, and Gmsh can crash or hang.
double jitter_for(const Region& region, const std::vector<Point>& vertices) {
  double shortest = HUGE_VAL;
  double size = 0;
  const auto measure = [&](const std::vector<Edge>& edges) {
    for (const auto& [a, b] : edges) {
      shortest = std::min(shortest, norm(vertices[b] - vertices[a]));
      size = std::max(size, norm(vertices[a] - vertices[region.loops[0][0][0]]));
    }
  };
  std::ranges::for_each(region.loops, measure);
  measure(region.embedded);
  return std::clamp(1e-3 * shortest / size, least_jitter, 1e-9);
}

bool attempt(const Region& region, const SizeAt& size, Triangulation& target, int algorithm,
             double jitter, std::string& error) {
  GmshSession session;
  configure(session, algorithm, jitter);
  describe(region, size, target.vertices);
  gmsh::model::mesh::generate(2);
  if (collect(region, target)) return true;
  gmsh::logger::getLastError(error);
  return false;
}

}  // namespace

void weldcrack_gmsh_fill(const Region& region, const SizeAt& size, Triangulation& target) {
  std::string error;
  try {
    const double jitter = jitter_for(region, target.vertices);
    if (attempt(region, size, target, frontal_delaunay, jitter, error)) return;
    if (attempt(region, size, target, frontal_delaunay, 30 * jitter, error)) return;
    if (attempt(region, size, target, plain_delaunay, jitter / 3, error)) return;
    // Some of the meshes along a tee's free paths fail at any greater jitter.
    if (attempt(region, size, target, frontal_delaunay, std::max(jitter / 100, least_jitter),
                error))
      return;
    // Slow, but it clears the flat triangles that the others can leave along nearly aligned edges.
    if (attempt(region, size, target, mesh_adapt, jitter, error)) return;
  } catch (const std::string& thrown) {
    error = thrown;
  }
  throw std::runtime_error("Gmsh could not mesh this joint. " + error);
}

}  // namespace weldcrack::mesh

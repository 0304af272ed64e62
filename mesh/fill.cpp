#include "mesh/fill.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "core/module.hpp"

namespace weldcrack::mesh {
namespace {

void gmsh_fill(const Region& region, const SizeAt& size, Triangulation& target) {
  static const auto fill =
      module_function<decltype(weldcrack_gmsh_fill)>("gmsh", "weldcrack_gmsh_fill");
  fill(region, size, target);
}

/// The vertex within each long edge.
class Middles {
 public:
  /// Each pair of edges as one, whose middle is the vertex between them.
  std::vector<Edge> join(const std::vector<Edge>& pairs) {
    std::vector<Edge> joined;
    for (size_t i = 0; i + 1 < pairs.size(); i += 2)
      known_[key(joined.emplace_back(Edge{pairs[i][0], pairs[i + 1][1]}))] = pairs[i][1];
    return joined;
  }

  /// A new one lies nearer the end that wants the shorter edges.
  int of(const Edge& edge, const std::vector<double>& root_sizes, std::vector<Point>& vertices) {
    const auto [entry, is_new] = known_.try_emplace(key(edge), static_cast<int>(vertices.size()));
    const auto [a, b] = edge;
    if (is_new)
      vertices.push_back(vertices[a] + root_sizes[a] / (root_sizes[a] + root_sizes[b]) *
                                           (vertices[b] - vertices[a]));
    return entry->second;
  }

 private:
  static std::int64_t key(const Edge& edge) {
    return std::int64_t{std::min(edge[0], edge[1])} << 32 | std::max(edge[0], edge[1]);
  }

  std::unordered_map<std::int64_t, int> known_;
};

/// False, with `target` as it was, if a bent pair would squash a triangle.
bool fill_by_pairs(const Region& region, const SizeField& size, Triangulation& target) {
  Middles middles;
  Region coarse{{}, middles.join(region.embedded)};
  for (const auto& loop : region.loops) coarse.loops.push_back(middles.join(loop));
  Triangulation filled;
  filled.vertices = target.vertices;
  try {
    gmsh_fill(coarse, [&](Point p) { return 2 * size(p); }, filled);
  } catch (const std::runtime_error&) {
    return false;
  }
  std::vector<Point>& vertices = filled.vertices;
  std::vector<double> root_sizes(vertices.size());
  const auto area = [&](const Triangle& t) {
    return cross(vertices[t[1]] - vertices[t[0]], vertices[t[2]] - vertices[t[0]]);
  };
  std::vector<Triangle> quarters = target.triangles;
  for (const Triangle& whole : filled.triangles) {
    for (const int corner : whole) {
      if (root_sizes[corner] == 0) root_sizes[corner] = std::sqrt(size(vertices[corner]));
    }
    const auto [a, b, c] = whole;
    const int ab = middles.of({a, b}, root_sizes, vertices);
    const int bc = middles.of({b, c}, root_sizes, vertices);
    const int ca = middles.of({c, a}, root_sizes, vertices);
    for (const Triangle& quarter : {Triangle{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}}) {
      if (area(quarter) < 0.03 * area(whole)) return false;
      quarters.push_back(quarter);
    }
  }
  target.vertices = std::move(vertices);
  target.triangles = std::move(quarters);
  return true;
}

/// Moves each new vertex to the mean of its neighbours, unless that would squash a
/// triangle. Gmsh's own smoother would add a tenth or more to the meshing time.
void smooth(Triangulation& mesh, size_t first_free) {
  std::vector<std::vector<Edge>> opposite(mesh.vertices.size() - first_free);
  for (const Triangle& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      if (std::cmp_less(t[k], first_free)) continue;
      opposite[t[k] - first_free].push_back({t[(k + 1) % 3], t[(k + 2) % 3]});
    }
  }
  const auto worst_shape = [&](const std::vector<Edge>& ring, Point p) {
    double worst = 1;
    for (const auto& [a, b] : ring) {
      const Point u = mesh.vertices[a] - p;
      const Point v = mesh.vertices[b] - p;
      worst = std::min(worst, cross(u, v) / (dot(u, u) + dot(v, v) + dot(u - v, u - v)));
    }
    return worst;
  };
  for (int pass = 0; pass < 2; ++pass) {
    for (size_t i = 0; i < opposite.size(); ++i) {
      Point mean;
      for (const Edge& edge : opposite[i]) {
        mean = mean + (1.0 / static_cast<double>(opposite[i].size())) * mesh.vertices[edge[0]];
      }
      Point& vertex = mesh.vertices[first_free + i];
      if (worst_shape(opposite[i], mean) > worst_shape(opposite[i], vertex)) vertex = mean;
    }
  }
}

}  // namespace

void fill_region(const Region& region, const SizeField& size, bool in_pairs,
                 Triangulation& target) {
  const size_t first_free = target.vertices.size();
  if (!in_pairs || !fill_by_pairs(region, size, target)) gmsh_fill(region, std::cref(size), target);
  smooth(target, first_free);
}

}  // namespace weldcrack::mesh

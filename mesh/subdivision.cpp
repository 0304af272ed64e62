#include "mesh/subdivision.hpp"

#include <algorithm>
#include <map>

namespace weldcrack::mesh {

Triangulation subdivided(const Triangulation& coarse) {
  Triangulation fine;
  fine.vertices = coarse.vertices;
  fine.singular_tips = coarse.singular_tips;
  std::map<std::pair<int, int>, int> middles;
  const auto middle = [&](int a, int b, std::optional<Point> centre = {}) {
    const auto [entry, is_new] = middles.try_emplace(std::minmax(a, b), fine.vertices.size());
    if (is_new)
      fine.vertices.push_back(Curve{fine.vertices[a], fine.vertices[b], {}, centre}.at(0.5));
    return entry->second;
  };
  // The rim goes first, since only it knows of the arcs.
  for (const Triangulation::Rim& edge : coarse.rim) {
    const auto [a, b] = edge.ends;
    const int m = middle(a, b, edge.centre);
    for (const Edge half : {Edge{a, m}, Edge{m, b}})
      fine.rim.push_back({half, edge.side, edge.centre, edge.traction});
  }
  for (const auto& [a, b] : coarse.slits)
    fine.slits.insert(fine.slits.end(), {{a, middle(a, b)}, {middle(a, b), b}});
  for (const int vertex : coarse.path) {
    if (!fine.path.empty()) fine.path.push_back(middle(fine.path.back(), vertex));
    fine.path.push_back(vertex);
  }
  for (const auto& [a, b, c] : coarse.triangles) {
    const int ab = middle(a, b);
    const int bc = middle(b, c);
    const int ca = middle(c, a);
    fine.triangles.insert(fine.triangles.end(),
                          {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
  }
  return fine;
}

}  // namespace weldcrack::mesh

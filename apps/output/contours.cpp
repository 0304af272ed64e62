#include "apps/output/contours.hpp"

#include <algorithm>
#include <map>

namespace weldcrack::apps {

Contours::Contours(const mesh::Mesh& mesh) {
  // A midside node belongs to one edge, which is on the rim if only one element has that node.
  std::vector<int> uses(mesh.nodes.size());
  for (const mesh::Element& e : mesh.elements) {
    triangles_.insert(
        triangles_.end(),
        {{e[0], e[3], e[5]}, {e[1], e[4], e[3]}, {e[2], e[5], e[4]}, {e[3], e[4], e[5]}});
    for (int side = 0; side < 3; ++side) ++uses[e[3 + side]];
  }
  for (const mesh::Element& e : mesh.elements) {
    for (int side = 0; side < 3; ++side) {
      const int middle = e[3 + side];
      if (uses[middle] == 1)
        rim_.insert(rim_.end(), {{e[side], middle}, {middle, e[(side + 1) % 3]}});
    }
  }
}

std::vector<ContourLoop> Contours::above(std::span<const double> values, double level) const {
  // A corner of a loop is named by a node above the level and by its neighbour below it, or by the
  // same node twice if the corner is that node.
  using Corner = std::array<int, 2>;
  std::multimap<Corner, Corner> next;
  const auto is_above = [&](int node) { return values[node] > level; };
  for (const auto& triangle : triangles_) {
    Corner leaves{-1, -1};
    Corner enters{};
    for (int i = 0; i < 3; ++i) {
      const int from = triangle[i];
      const int to = triangle[(i + 1) % 3];
      if (is_above(from) && !is_above(to)) leaves = {from, to};
      if (!is_above(from) && is_above(to)) enters = {to, from};
    }
    if (leaves[0] >= 0) next.emplace(leaves, enters);
  }
  for (const auto& [from, to] : rim_) {
    if (is_above(from) || is_above(to))
      next.emplace(is_above(from) ? Corner{from, from} : Corner{to, from},
                   is_above(to) ? Corner{to, to} : Corner{from, to});
  }
  std::vector<ContourLoop> loops;
  while (!next.empty()) {
    ContourLoop& loop = loops.emplace_back();
    for (auto step = next.begin(); step != next.end();) {
      const auto [high, low] = step->first;
      loop.push_back(
          {high, low, high == low ? 0 : (values[high] - level) / (values[high] - values[low])});
      const Corner following = step->second;
      next.erase(step);
      step = next.find(following);
    }
  }
  return loops;
}

}  // namespace weldcrack::apps

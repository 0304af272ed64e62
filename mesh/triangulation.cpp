#include "mesh/triangulation.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace weldcrack::mesh {
namespace {

/// Finds directed edges. Half-edge 3t + k runs from corner k of triangle t to the next corner.
class HalfEdges {
 public:
  explicit HalfEdges(const Triangulation& source)
      : triangles_(source.triangles),
        first_(source.vertices.size(), -1),
        next_(3 * source.triangles.size()) {
    for (int h = 0; h < count(); ++h) {
      next_[h] = first_[from(h)];
      first_[from(h)] = h;
    }
  }

  [[nodiscard]] int count() const { return static_cast<int>(next_.size()); }
  [[nodiscard]] int from(int h) const { return triangles_[h / 3][h % 3]; }
  [[nodiscard]] static int following(int h) { return h - h % 3 + (h + 1) % 3; }
  [[nodiscard]] int twin(int h) const { return find(from(following(h)), from(h)); }

  [[nodiscard]] int find(int a, int b) const {
    int h = first_[a];
    while (h >= 0 && from(following(h)) != b) h = next_[h];
    return h;
  }

  [[nodiscard]] int require(int a, int b) const {
    const int h = find(a, b);
    if (h < 0) throw std::runtime_error("the mesher lost an edge of the outline");
    return h;
  }

 private:
  const std::vector<Triangle>& triangles_;
  std::vector<int> first_;
  std::vector<int> next_;
};

/// Gives each fan of triangles round a vertex its own node. Slits divide the fans, so their
/// faces come apart while their tips stay whole.
void number_corners(const Triangulation& source, const HalfEdges& edges,
                    const std::vector<int>& joined_to, Mesh& mesh) {
  std::vector<int> fan(edges.count());
  std::iota(fan.begin(), fan.end(), 0);
  const auto root = [&](int h) {
    while (fan[h] != h) h = fan[h] = fan[fan[h]];
    return h;
  };
  for (int h = 0; h < edges.count(); ++h) {
    if (joined_to[h] >= 0) fan[root(h)] = root(HalfEdges::following(joined_to[h]));
  }
  std::vector<int> node(edges.count(), -1);
  for (int h = 0; h < edges.count(); ++h) {
    int& number = node[root(h)];
    if (number < 0) {
      number = static_cast<int>(mesh.nodes.size());
      mesh.nodes.push_back(source.vertices[edges.from(h)]);
    }
    mesh.elements[h / 3][h % 3] = number;
  }
}

void add_midsides(const Triangulation& source, const HalfEdges& edges,
                  const std::vector<int>& joined_to, Mesh& mesh) {
  std::vector<bool> singular(source.vertices.size());
  for (const int tip : source.singular_tips) singular[tip] = true;
  for (int h = 0; h < edges.count(); ++h) {
    const int twin = joined_to[h];
    int& midside = mesh.elements[h / 3][3 + h % 3];
    if (twin >= 0 && twin < h) {
      midside = mesh.elements[twin / 3][3 + twin % 3];
      continue;
    }
    const int a = edges.from(h);
    const int b = edges.from(HalfEdges::following(h));
    const double share = singular[a] == singular[b] ? 0.5 : singular[a] ? 0.25 : 0.75;
    midside = static_cast<int>(mesh.nodes.size());
    mesh.nodes.push_back(Curve{source.vertices[a], source.vertices[b]}.at(share));
  }
}

std::array<int, 3> edge_nodes(const Mesh& mesh, int h) {
  const Element& element = mesh.elements[h / 3];
  return {element[h % 3], element[(h + 1) % 3], element[3 + h % 3]};
}

void trace_path(const Triangulation& source, const HalfEdges& edges, Mesh& mesh) {
  if (source.path.size() < 2) return;
  const Point mouth = source.vertices[source.path.front()];
  mesh.path_direction = unit(source.vertices[source.path.back()] - mouth);
  const auto add = [&](int left, int right) {
    mesh.path.push_back({left, right, norm(mesh.nodes[left] - mouth)});
  };
  for (size_t i = 0; i + 1 < source.path.size(); ++i) {
    const auto left = edge_nodes(mesh, edges.require(source.path[i], source.path[i + 1]));
    const auto right = edge_nodes(mesh, edges.require(source.path[i + 1], source.path[i]));
    if (i == 0) add(left[0], right[1]);
    if (mesh.quadratic) add(left[2], right[2]);
    add(left[1], right[0]);
  }
}

}  // namespace

Mesh make_elements(const Triangulation& triangulation, bool quadratic) {
  const HalfEdges edges(triangulation);
  std::vector<int> joined_to(edges.count());
  for (int h = 0; h < edges.count(); ++h) joined_to[h] = edges.twin(h);
  if (std::ranges::count(joined_to, -1) != std::ssize(triangulation.rim)) {
    throw std::runtime_error("the mesher left a hole or an overlap");
  }
  for (const auto& [a, b] : triangulation.slits) {
    joined_to[edges.require(a, b)] = joined_to[edges.require(b, a)] = -1;
  }

  Mesh mesh;
  mesh.quadratic = quadratic;
  mesh.elements.assign(triangulation.triangles.size(), {-1, -1, -1, -1, -1, -1});
  number_corners(triangulation, edges, joined_to, mesh);
  if (quadratic) add_midsides(triangulation, edges, joined_to, mesh);

  for (const Triangulation::Rim& rim : triangulation.rim) {
    const auto nodes = edge_nodes(mesh, edges.require(rim.ends[0], rim.ends[1]));
    mesh.boundary.push_back({nodes, rim.side, rim.traction});
    if (quadratic && rim.centre) {
      const Curve arc{mesh.nodes[nodes[0]], mesh.nodes[nodes[1]], rim.side, rim.centre};
      mesh.nodes[nodes[2]] = arc.at(0.5);
    }
  }
  trace_path(triangulation, edges, mesh);
  return mesh;
}

}  // namespace weldcrack::mesh

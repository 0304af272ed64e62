#include "mesh/mesh_plan.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "mesh/fill.hpp"
#include "mesh/standard_shape.hpp"

namespace weldcrack::mesh {
namespace {

constexpr double same_place = 1e-11;

/// Gives the shares at which a piece of a curve is divided into at least so many edges.
using Divider = std::function<std::vector<double>(const Curve& piece, int least_edges)>;

/// Divides curves into edges, so that curves which touch or cross share a vertex there.
class Wireframe {
 public:
  Wireframe(const Divider& divider, std::vector<Point>& vertices)
      : divider_(divider), vertices_(vertices) {}

  /// Every junction must be known before the first curve is divided.
  int junction(Point p) {
    for (const int vertex : junctions_) {
      if (norm(vertices_[vertex] - p) < same_place) return vertex;
    }
    junctions_.push_back(add(p));
    return junctions_.back();
  }

  void adopt(int vertex) { junctions_.push_back(vertex); }

  /// The vertices along a curve, ends included.
  std::vector<int> divide(const Curve& curve, int least_pieces = 1) {
    std::vector<int> stops{junction(curve.from), junction(curve.to)};
    if (!curve.centre) {
      stops.clear();
      for (const int vertex : junctions_) {
        if (curve.distance(vertices_[vertex]) < same_place) stops.push_back(vertex);
      }
      std::ranges::sort(stops, {}, [&](int v) { return norm(vertices_[v] - curve.from); });
    }
    std::vector<int> chain{stops[0]};
    for (size_t i = 1; i < stops.size(); ++i) {
      // A guide that runs along a curve drawn earlier is left out there.
      if (drawn_.insert(std::minmax(stops[i - 1], stops[i])).second) {
        const Curve piece{vertices_[stops[i - 1]], vertices_[stops[i]], curve.side, curve.centre};
        for (const double share : divider_(piece, least_pieces))
          chain.push_back(add(piece.at(share)));
      } else {
        chain.push_back(-1);
      }
      chain.push_back(stops[i]);
    }
    return chain;
  }

  /// A vertex that no other curve shares.
  int add(Point p) {
    vertices_.push_back(p);
    return static_cast<int>(vertices_.size()) - 1;
  }

 private:
  const Divider& divider_;
  std::vector<Point>& vertices_;
  std::vector<int> junctions_;
  std::set<std::pair<int, int>> drawn_;
};

void append_edges(const std::vector<int>& chain, std::vector<Edge>& edges) {
  for (size_t i = 1; i < chain.size(); ++i) {
    if (chain[i - 1] >= 0 && chain[i] >= 0) edges.push_back({chain[i - 1], chain[i]});
  }
}

const std::vector<Curve>& drawn_boundary(const Outline& outline, const MeshPlan& plan) {
  return plan.remainder ? plan.remainder->boundary : outline.boundary;
}

void mark_junctions(const Outline& outline, const MeshPlan& plan, Wireframe& wires) {
  for (const auto* curves : {&drawn_boundary(outline, plan), &outline.gaps, &plan.guides}) {
    for (const Curve& curve : *curves) {
      wires.junction(curve.from);
      wires.junction(curve.to);
    }
  }
  for (const double stop : plan.stops) wires.junction(outline.on_path(stop));
  for (const Curve& guide : plan.guides) {
    const auto hit = ray_hit(outline.mouth, outline.direction, guide);
    if (hit && !outline.is_curved() && !plan.stops.empty() && *hit < plan.stops.back()) {
      wires.junction(outline.on_path(*hit));
    }
  }
}

/// Divides a curved path by the sizes alone. Only its kink and the stops must be vertices: an edge
/// may span several of its arcs.
void divide_curved_path(const Outline& outline, const MeshPlan& plan, Wireframe& wires,
                        Triangulation& mesh) {
  std::set<double> stops(plan.stops.begin(), plan.stops.end());
  if (const double notch = outline.curved.notch(); notch > 0 && notch < plan.stops.back())
    stops.insert(notch);
  mesh.path = {wires.junction(outline.mouth)};
  mesh.distances = {0};
  for (const double stop : stops) {
    const double from = mesh.distances.back();
    const auto at = [&](double share) { return outline.on_path(std::lerp(from, stop, share)); };
    for (const double share : plan.size.divide(at, stop - from)) {
      mesh.path.push_back(wires.add(at(share)));
      mesh.distances.push_back(std::lerp(from, stop, share));
    }
    mesh.path.push_back(wires.junction(outline.on_path(stop)));
    mesh.distances.push_back(stop);
  }
}

/// Moves the path's midside nodes onto the curve, and measures every distance along it.
void bend_path(const Outline& outline, const std::vector<double>& distances, bool singular_tip,
               Mesh& mesh) {
  const size_t stride = mesh.edge_stride();
  for (size_t i = 0; i < distances.size(); ++i) mesh.path[stride * i].distance = distances[i];
  for (size_t i = 1; i < mesh.path.size() && mesh.quadratic; i += 2) {
    const auto node = [&](size_t k) { return mesh.nodes[mesh.path[k].left]; };
    PathNode& middle = mesh.path[i];
    middle.distance = std::lerp(mesh.path[i - 1].distance, mesh.path[i + 1].distance,
                                norm(node(i) - node(i - 1)) / norm(node(i + 1) - node(i - 1)));
    // A quarter-point edge that is bent folds back on itself at the tip.
    if (singular_tip && i + 2 == mesh.path.size()) break;
    mesh.nodes[middle.left] = mesh.nodes[middle.right] = outline.on_path(middle.distance);
  }
  mesh.path_direction = outline.path_tangent(distances.back());
}

/// Moves every loaded side outwards, behind a new column of triangles.
void extend_loaded_sides(Triangulation& mesh, double length) {
  std::map<int, int> moved;
  const std::vector<Triangulation::Rim> before = mesh.rim;
  for (Triangulation::Rim& edge : mesh.rim) {
    if (edge.side != Side::loaded) continue;
    const auto [a, b] = edge.ends;
    const Point shift = length * unit(left_of(mesh.vertices[a] - mesh.vertices[b]));
    for (int& end : edge.ends) {
      const auto [entry, is_new] = moved.try_emplace(end, mesh.vertices.size());
      if (is_new) mesh.vertices.push_back(mesh.vertices[end] + shift);
      end = entry->second;
    }
    mesh.triangles.insert(mesh.triangles.end(), {{a, moved[a], moved[b]}, {a, moved[b], b}});
  }
  for (const Triangulation::Rim& edge : before) {
    const auto [a, b] = edge.ends;
    if (edge.side == Side::loaded) continue;
    if (moved.contains(b)) mesh.rim.push_back({{b, moved[b]}, edge.side, {}});
    if (moved.contains(a)) mesh.rim.push_back({{moved[a], a}, edge.side, {}});
  }
}

bool on_boundary(const Outline& outline, Point p) {
  return std::ranges::any_of(outline.boundary,
                             [&](const Curve& curve) { return curve.distance(p) < same_place; });
}

/// Draws the plan's edges and its band into `mesh`, and returns the region that is left to fill.
Region draw_edges(const Outline& outline, const MeshPlan& plan, const Divider& divider,
                  Triangulation& mesh) {
  Region region;
  Wireframe wires(divider, mesh.vertices);
  if (plan.band) {
    mesh.vertices = plan.band->vertices;
    mesh.triangles = plan.band->triangles;
    wires.adopt(0);
  }
  const int last_of_cut = plan.remainder ? static_cast<int>(plan.remainder->cut.size()) - 1 : 0;
  if (plan.remainder) {
    mesh.vertices = plan.remainder->cut;
    wires.adopt(0);
    wires.adopt(last_of_cut);
  }
  mark_junctions(outline, plan, wires);

  for (const Curve& curve : drawn_boundary(outline, plan)) {
    if (region.loops.empty() || region.loops.back().back()[1] == region.loops.back().front()[0])
      region.loops.emplace_back();
    std::vector<Edge> edges;
    append_edges(wires.divide(curve), edges);
    for (const Edge& edge : edges) {
      region.loops.back().push_back(edge);
      mesh.rim.push_back({edge, curve.side, curve.centre, curve.traction});
    }
  }
  for (int i = last_of_cut; i > 0; --i) region.loops[0].push_back({i, i - 1});
  if (plan.band) region.loops.push_back(plan.band->rim);
  for (const Curve& gap : outline.gaps) {
    append_edges(wires.divide(gap, 2), mesh.slits);
    for (const Point end : {gap.from, gap.to}) {
      if (!on_boundary(outline, end)) mesh.singular_tips.push_back(wires.junction(end));
    }
  }
  region.embedded = mesh.slits;
  // Quarter points also suit a corner's weaker singularity: r^0.67 becomes ξ^1.35.
  for (const Point corner : sharp_corners(outline)) {
    mesh.singular_tips.push_back(wires.junction(corner));
  }

  if (!plan.stops.empty()) {
    if (outline.is_curved()) {
      divide_curved_path(outline, plan, wires, mesh);
    } else {
      mesh.path = wires.divide({outline.mouth, outline.on_path(plan.stops.back())});
    }
    append_edges(mesh.path, region.embedded);
    if (plan.band) {
      for (int i = 1; i < std::ssize(plan.band->distances) - plan.band_tail; ++i) {
        mesh.path.push_back(i);
        if (outline.is_curved()) mesh.distances.push_back(plan.band->distances[i]);
      }
    }
    if (plan.open) append_edges(mesh.path, mesh.slits);
    if (plan.singular_tip) mesh.singular_tips.push_back(mesh.path.back());
  }
  for (const Curve& guide : plan.guides) append_edges(wires.divide(guide), region.embedded);
  return region;
}

}  // namespace

Mesh build_mesh(const Outline& outline, const MeshPlan& plan) {
  Triangulation triangles = fill_plan(outline, plan).mesh;
  for (const double length : plan.extension) extend_loaded_sides(triangles, length);
  Mesh mesh = make_elements(triangles, plan.quadratic);
  if (!triangles.distances.empty())
    bend_path(outline, triangles.distances, plan.singular_tip, mesh);
  return mesh;
}

FilledPlan fill_plan(const Outline& outline, const MeshPlan& plan) {
  FilledPlan filled;
  const Divider by_size = [&](const Curve& piece, int least_edges) {
    std::vector<double> shares = plan.size.divide(piece, least_edges);
    filled.cuts.push_back(shares.size());
    return shares;
  };
  filled.region = draw_edges(outline, plan, by_size, filled.mesh);
  fill_region(filled.region, plan.size, filled.mesh);
  return filled;
}

std::optional<Triangulation> fitted_triangles(const Outline& outline, const MeshPlan& plan,
                                              const FilledPlan& near) {
  const std::vector<Point>& before = near.mesh.vertices;
  Triangulation mesh;
  // The vertices on the curves slide along them, to stay beside the band and the corners.
  std::optional<Morph> by_band_and_corners;
  auto cuts = near.cuts.begin();
  const Divider alike = [&](const Curve& piece, int) {
    std::vector<double> shares;
    if (cuts == near.cuts.end() || mesh.vertices.size() + *cuts > before.size()) return shares;
    if (!by_band_and_corners) by_band_and_corners.emplace(before, mesh.vertices);
    for (const Point p : std::span(before).subspan(mesh.vertices.size(), *cuts++))
      shares.push_back(piece.share_at((*by_band_and_corners)(p)));
    return shares;
  };
  if (draw_edges(outline, plan, alike, mesh) != near.region) return std::nullopt;
  Morph by_edges(before, mesh.vertices);
  for (const Point p : std::span(before).subspan(mesh.vertices.size()))
    mesh.vertices.push_back(by_edges(p));
  mesh.triangles = near.mesh.triangles;
  if (!keep_their_shapes(mesh.triangles, before, mesh.vertices)) return std::nullopt;
  return mesh;
}

}  // namespace weldcrack::mesh

#include "mesh/frontal_fill.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <algorithm>
#include <cstdint>
#include <numbers>
#include <queue>
#include <utility>

namespace weldcrack::mesh {
namespace {

enum class Stage : std::uint8_t { outside, too_large, queued, done };

struct FaceState {
  Stage stage = Stage::outside;
  double excess = 0;  ///< The circumradius over the wanted size.
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<int, Kernel>,
        CGAL::Constrained_triangulation_face_base_2<
            Kernel, CGAL::Triangulation_face_base_with_info_2<FaceState, Kernel>>>,
    CGAL::No_constraint_intersection_tag>;
using Face = Delaunay::Face_handle;

/// CGAL's own order of faces and corners can depend on their addresses. All that follows goes by
/// the vertices' numbers instead, so that a mesh is the same in any process.
int first_corner(Face face) {
  const auto number = [&](int k) { return face->vertex(k)->info(); };
  return std::ranges::min({0, 1, 2}, {}, number);
}

Triangle corners_of(Face face) {
  const int k = first_corner(face);
  return {face->vertex(k)->info(), face->vertex(Delaunay::ccw(k))->info(),
          face->vertex(Delaunay::cw(k))->info()};
}

/// Large triangles that touch an edge of the region, or a finished triangle, make up the front.
/// The largest of them gets a new vertex, placed to make a triangle of the wanted size on that
/// side.
class Front {
 public:
  Front(const Region& region, const SizeAt& size, std::vector<Point> vertices)
      : size_(size), vertices_(std::move(vertices)), sizes_(vertices_.size()) {
    std::vector<Delaunay::Vertex_handle> handles(vertices_.size());
    std::vector<Edge> edges = region.embedded;
    for (const auto& loop : region.loops) edges.insert(edges.end(), loop.begin(), loop.end());
    Face near;
    for (const Edge& edge : edges) {
      for (const int end : edge) {
        if (handles[end] != nullptr) continue;
        handles[end] = insert(end, near);
        near = handles[end]->face();
      }
    }
    for (const auto& [a, b] : edges) delaunay_.insert_constraint(handles[a], handles[b]);
    mark_inside(region, handles);
    for (const Face face : delaunay_.finite_face_handles()) enlist(face);
  }

  void advance() {
    while (!queue_.empty()) {
      const Entry entry = queue_.top();
      queue_.pop();
      if (entry.face->info().stage != Stage::queued || corners_of(entry.face) != entry.corners)
        continue;
      const std::optional<int> side = front_side(entry.face);
      if (!side) {
        entry.face->info().stage = Stage::too_large;
      } else if (!add_vertex(entry.face, *side)) {
        entry.face->info().stage = Stage::done;
        enlist_around(entry.face);
      }
    }
  }

  [[nodiscard]] const std::vector<Point>& vertices() const { return vertices_; }

  [[nodiscard]] std::vector<Triangle> triangles() const {
    std::vector<Triangle> inside;
    for (const Face face : delaunay_.finite_face_handles()) {
      if (face->info().stage != Stage::outside) inside.push_back(corners_of(face));
    }
    std::ranges::sort(inside);
    return inside;
  }

 private:
  struct Entry {
    double excess;
    Triangle corners;
    Face face;
    bool operator<(const Entry& other) const {
      return std::tie(excess, corners) < std::tie(other.excess, other.corners);
    }
  };

  Delaunay::Vertex_handle insert(int number, Face near) {
    const Point p = vertices_[number];
    sizes_[number] = size_(p);
    const auto vertex = delaunay_.insert({p.x, p.y}, near);
    vertex->info() = number;
    return vertex;
  }

  /// Floods from the inner side of every edge. An embedded one has two.
  void mark_inside(const Region& region, const std::vector<Delaunay::Vertex_handle>& handles) {
    std::vector<Face> pending;
    const auto start_left_of = [&](int from, int to) {
      Face face;
      int k = 0;
      if (!delaunay_.is_edge(handles[from], handles[to], face, k)) return;
      pending.push_back(face->vertex(Delaunay::ccw(k)) == handles[from] ? face : face->neighbor(k));
    };
    for (const auto& loop : region.loops) {
      const bool body_on_left =
          (area_within(loop, vertices_) > 0) == (&loop == region.loops.data());
      for (const auto& [a, b] : loop) body_on_left ? start_left_of(a, b) : start_left_of(b, a);
    }
    for (const auto& [a, b] : region.embedded) {
      start_left_of(a, b);
      start_left_of(b, a);
    }
    while (!pending.empty()) {
      const Face face = pending.back();
      pending.pop_back();
      if (face->info().stage != Stage::outside || delaunay_.is_infinite(face)) continue;
      measure(face);
      for (int k = 0; k < 3; ++k) {
        if (!face->is_constrained(k)) pending.push_back(face->neighbor(k));
      }
    }
  }

  /// From the first corner.
  [[nodiscard]] Point to_circumcentre(const Triangle& corners) const {
    const Point u = vertices_[corners[1]] - vertices_[corners[0]];
    const Point v = vertices_[corners[2]] - vertices_[corners[0]];
    return (0.5 / cross(u, v)) * left_of(dot(v, v) * u - dot(u, u) * v);
  }

  void measure(Face face) const {
    const Triangle corners = corners_of(face);
    const double wanted = (sizes_[corners[0]] + sizes_[corners[1]] + sizes_[corners[2]]) / 3;
    const double excess = norm(to_circumcentre(corners)) / wanted;
    // Half a square of the wanted size is just small enough.
    face->info() = {excess < std::numbers::sqrt2 / 2 ? Stage::done : Stage::too_large, excess};
  }

  /// The corner opposite the shortest of the sides that lie on the front.
  [[nodiscard]] std::optional<int> front_side(Face face) const {
    std::optional<int> shortest;
    double least = HUGE_VAL;
    for (int i = 0, k = first_corner(face); i < 3; ++i, k = Delaunay::ccw(k)) {
      if (!face->is_constrained(k) && face->neighbor(k)->info().stage != Stage::done) continue;
      const auto [a, b] = side_of(face, k);
      const Point along = vertices_[b] - vertices_[a];
      if (dot(along, along) >= least) continue;
      least = dot(along, along);
      shortest = k;
    }
    return shortest;
  }

  static Edge side_of(Face face, int k) {
    return {face->vertex(Delaunay::ccw(k))->info(), face->vertex(Delaunay::cw(k))->info()};
  }

  void enlist(Face face) {
    if (face->info().stage != Stage::too_large || !front_side(face)) return;
    face->info().stage = Stage::queued;
    queue_.push({face->info().excess, corners_of(face), face});
  }

  void enlist_around(Face face) {
    enlist(face);
    for (int k = 0; k < 3; ++k) enlist(face->neighbor(k));
  }

  bool add_vertex(Face face, int side) {
    const auto [a, b] = side_of(face, side);
    const Point middle = 0.5 * (vertices_[a] + vertices_[b]);
    const Point inwards = unit(left_of(vertices_[b] - vertices_[a]));
    const Triangle corners = corners_of(face);
    // Nothing lies within the circumcircle, so a vertex short of its centre crowds no other.
    const double room = dot(vertices_[corners[0]] + to_circumcentre(corners) - middle, inwards);
    const double wanted = (sizes_[a] + sizes_[b]) / 2;
    const Point p = middle + std::min(room, std::numbers::sqrt3 / 2 * wanted) * inwards;
    if (!has_room(p, face, wanted)) return false;

    vertices_.push_back(p);
    sizes_.emplace_back();
    const auto vertex = insert(static_cast<int>(vertices_.size()) - 1, face);
    const auto first = delaunay_.incident_faces(vertex);
    auto around = first;
    do measure(around);
    while (++around != first);
    do enlist_around(around);
    while (++around != first);
    return true;
  }

  /// Whether a vertex at p would replace this face, and keep clear of the sides that it would face.
  bool has_room(Point p, Face face, double wanted) {
    if (!std::isfinite(p.x + p.y)) return false;
    cavity_.clear();
    rim_.clear();
    delaunay_.get_conflicts_and_boundary({p.x, p.y}, std::back_inserter(cavity_),
                                         std::back_inserter(rim_), face);
    return std::ranges::count(cavity_, face) == 1 &&
           std::ranges::all_of(rim_, [&](const Delaunay::Edge& edge) {
             const auto [b, a] = side_of(edge.first, edge.second);
             const Point along = vertices_[b] - vertices_[a];
             const Point away = p - vertices_[a];
             const double clearance = std::min(wanted, sizes_[a]);
             const bool stays = edge.first->is_constrained(edge.second);
             return norm(away) > 0.5 * clearance &&
                    (!stays || Curve{vertices_[a], vertices_[b]}.distance(p) > 0.3 * norm(along));
           });
  }

  const SizeAt& size_;
  std::vector<Point> vertices_;
  std::vector<double> sizes_;
  Delaunay delaunay_;
  std::priority_queue<Entry> queue_;
  std::vector<Face> cavity_;
  std::vector<Delaunay::Edge> rim_;
};

}  // namespace

bool frontal_fill(const Region& region, const SizeAt& size, Triangulation& target) {
  try {
    Front front(region, size, target.vertices);
    front.advance();
    const std::vector<Triangle> triangles = front.triangles();
    if (!tile(triangles, region, front.vertices())) return false;
    target.vertices = front.vertices();
    target.triangles.insert(target.triangles.end(), triangles.begin(), triangles.end());
    return true;
  } catch (const Delaunay::Intersection_of_constraints_exception&) {
    return false;
  }
}

}  // namespace weldcrack::mesh

#include "mesh/joint_meshes.hpp"

#include <algorithm>
#include <limits>

#include "mesh/chains.hpp"
#include "mesh/mesh_plan.hpp"
#include "mesh/subdivision.hpp"

namespace weldcrack::mesh {
namespace {

/// The distance from a point to the nearest other feature.
double clearance(const Outline& outline, Point p) {
  double nearest = std::numeric_limits<double>::infinity();
  for (const auto* curves : {&outline.boundary, &outline.gaps}) {
    for (const Curve& curve : *curves) {
      const double distance = curve.distance(p);
      nearest = std::min(nearest, distance < 1e-12 ? curve.length() : distance);
    }
  }
  return nearest;
}

/// Any hollow of a measured profile may hold the peak stress, so each gets edges of this share of
/// its radius. The body lies on the left, so a hollow turns clockwise.
void resolve_hollows(const Outline& outline, double share, double growth, SizeField& size) {
  for (const Curve& curve : outline.boundary) {
    if (curve.is_scanned && curve.turn() < 0) size.add(curve, share * curve.radius(), growth);
  }
}

/// A curved crack needs edges that follow its bends, and that fit between it and whatever it
/// passes.
void resolve_curved_crack(const Outline& outline, double length, const BodyDensity& density,
                          SizeField& size) {
  for (const CurvedPath::Arc& arc : outline.curved.arcs()) {
    if (arc.start >= length) break;
    if (arc.start < outline.curved.notch()) continue;
    const Point middle = arc.at(arc.length / 2);
    const double room = clearance(outline, middle);
    // Near its mouth every crack is close to the surface, but leaves no thin wall.
    const double wall = room < arc.start / 4 ? room : HUGE_VAL;
    const double edge = density.growth * std::min(std::abs(arc.length / arc.turn) / 2, 3 * wall);
    if (edge < length) size.add(middle, edge, density.growth);
  }
  if (const double notch = outline.curved.notch(); notch > 0 && notch < length) {
    // The outside of a kink is a corner, whose stress is the more singular the sharper it is.
    const Point kink = outline.on_path(notch);
    const double angle = angle_between(outline.direction, heading(outline.curved.arcs()[1].angle));
    const double room = std::min(length - notch, clearance(outline, kink));
    size.add(kink, 2 * density.corner * room / (1 + 4 * angle * angle), density.growth);
  }
}

/// The pieces of a line that keep at least half an element's width from a crack of this length.
void add_pieces_clear_of_crack(const Outline& outline, double length, const Curve& line,
                               MeshPlan& plan) {
  std::vector<double> shares = plan.size.divide(line);
  shares.push_back(1);
  Point from = line.from;
  for (const double share : shares) {
    const Curve piece{from, share == 1 ? line.to : line.at(share)};
    if (distance_to_crack(outline, length, piece.at(0.5)) > piece.length())
      plan.guides.push_back(piece);
    from = piece.to;
  }
}

}  // namespace

SizeField body_size(const Outline& outline, const BodyDensity& density, double crack_length) {
  SizeField size(40 * density.growth);
  resolve_curved_crack(outline, crack_length, density, size);
  const auto add_corner = [&](Point p, double share) {
    double room = clearance(outline, p);
    if (crack_length > 0) room = std::min(room, distance_to_crack(outline, crack_length, p));
    size.add(p, share * room, density.growth);
  };
  for (const Point corner : sharp_corners(outline)) add_corner(corner, density.corner);
  for (const Curve& curve : outline.boundary) {
    if (curve.centre) {
      size.add(curve, 2 * density.corner * curve.radius(), density.growth);
    }
    // Drawn and measured lines may have short pieces, which their neighbours must grow from.
    if (outline.is_users || outline.is_measured) size.add(curve, curve.length(), density.growth);
  }
  for (const Curve& gap : outline.gaps) {
    add_corner(gap.to, density.corner / 4);
    // A thin plate beside a long gap bends, which slender elements follow badly.
    size.add(gap, 6 * density.growth * clearance(outline, gap.at(0.5)), density.growth);
    if (!outline.mirrors_x) add_corner(gap.from, density.corner / 4);
  }
  if (outline.is_users) {
    for (const auto& [piece, thickness] : wall_pieces(outline))
      size.add(piece, 1.1 * density.growth * thickness, density.growth);
    return size;
  }
  // The plate needs elements no longer than it is thick, however long it is.
  const double end = outline.boundary[0].from.x;
  const double y = outline.plate_top / 2;
  size.add({{outline.mirrors_x ? 0 : -end, y}, {end, y}}, 1.5 * density.growth, density.growth);
  // So does a base, which bends between its clamps.
  for (const Curve& clamp : outline.boundary) {
    if (clamp.side == Side::fixed)
      size.add({clamp.at(0.5), {clamp.at(0.5).x, 0}}, density.growth * clamp.length(),
               density.growth);
  }
  return size;
}

Mesh wave_mesh(const Outline& outline, const std::vector<double>& stops, const BodyDensity& density,
               double plate_length) {
  MeshPlan plan{body_size(outline, density, stops.back()), true, stops};
  double last = 0;
  for (const double stop : stops) {
    plan.size.add(outline.on_path((last + stop) / 2), stop - last, density.growth);
    last = stop;
  }
  // A wave that reaches x is at least as long, and edges of √x still follow its bending.
  for (double reached = 0; reached < plate_length && !outline.is_users;
       reached += plan.extension.back())
    plan.extension.push_back(1.5 * density.growth * std::sqrt(1 + reached));
  Mesh mesh = build_mesh(outline, plan);
  // So long a plate is all but free to move under a long wave. Far away, a clamp can take its load.
  for (BoundaryEdge& edge : mesh.boundary) {
    if (edge.side == Side::loaded && mesh.nodes[edge.nodes[0]].x < 0 && !plan.extension.empty())
      edge.side = Side::fixed;
  }
  return mesh;
}

Mesh station_mesh(const Outline& outline, const std::vector<double>& stations, bool quadratic,
                  double size_factor) {
  const BodyDensity body = BodyDensity{0.2, 0.06}.scaled(size_factor);
  const double step = size_factor * (stations[1] - stations[0]) / 4;
  MeshPlan plan{body_size(outline, body, stations.back()), quadratic, stations};
  plan.size.add({outline.mouth, outline.on_path(stations.back() + 2 * step)}, step, body.growth);
  return build_mesh(outline, plan);
}

double tip_clearance(const Outline& outline, double length) {
  const Point tip = outline.on_path(length);
  double room = clearance(outline, tip);
  for (const CurvedPath::Arc& arc : outline.curved.arcs()) {
    if (arc.start + arc.length >= length) break;
    // The way back along the crack is much longer than the way across only if it has curled round.
    const double across = arc.chord().distance(tip);
    if (arc.start < outline.curved.notch() || length - arc.start - arc.length > 1.25 * across)
      room = std::min(room, across);
  }
  return room;
}

Mesh tip_mesh(const Outline& outline, double length, const TipDensity& density, bool show_parts) {
  MeshPlan plan{body_size(outline, density.body, length), true, {length}};
  plan.singular_tip = true;
  const Point tip = outline.on_path(length);
  const double room = tip_clearance(outline, length);
  plan.size.add(tip, density.tip * room, density.growth);
  if (show_parts && outline.is_curved()) {
    for (const Curve& line : outline.fusion_lines)
      add_pieces_clear_of_crack(outline, length, line, plan);
  } else if (show_parts) {
    // A fusion line that ends or passes within the tip's own elements would leave slivers there.
    for (Curve line : outline.fusion_lines) {
      for (Point* end : {&line.from, &line.to}) {
        if (norm(*end - tip) < density.tip * room / 2) *end = tip;
      }
      const double miss = line.distance(tip);
      if (miss < 1e-12 || miss > density.tip * room / 4) plan.guides.push_back(line);
    }
  }
  return build_mesh(outline, plan);
}

Mesh stress_mesh(const Outline& outline, double shallowest, double deepest, double spacing,
                 bool show_parts) {
  const std::vector<Curve> arcs = toe_arcs(outline);
  // Gmsh takes most of the time. A rounded toe's sizes vary gently enough for it to make triangles
  // twice as large, which are then divided.
  const bool is_subdivided = !arcs.empty() && !outline.is_curved() && !outline.is_users &&
                             !outline.is_measured && !show_parts;
  if (is_subdivided) spacing *= 2;
  const double growth = 3 * spacing;
  MeshPlan plan{body_size(outline, {growth, spacing / 2}, 0), true, {deepest}};
  resolve_curved_crack(outline, deepest, {growth, spacing / 2}, plan.size);
  plan.open = false;
  if (show_parts) plan.guides = outline.fusion_lines;
  double radius = HUGE_VAL;
  for (const Curve& arc : arcs) radius = std::min(radius, arc.radius());
  for (const Curve& arc : arcs) {
    plan.size.add(arc, spacing / 3 * std::min(radius, length_of(arcs)), 2 * spacing);
    shallowest = std::min(radius / 3, deepest / 2);
  }
  resolve_hollows(outline, spacing / 2, 2 * spacing, plan.size);
  // F_g integrates the singular stress, so the mesh runs on well inside the shallowest depth.
  if (arcs.empty()) plan.size.add(outline.mouth, 2e-3 * shallowest, 0.5);
  const int steps = static_cast<int>(std::log(deepest / shallowest) / spacing) + 1;
  for (int i = 0; i < steps; ++i) {
    const double s = shallowest * std::exp(i * spacing);
    plan.size.add(outline.on_path(s), spacing * std::min(s, 0.4), growth);
  }
  plan.size.add({outline.toe + Point{0.3, 0}, outline.toe + Point{1.1, 0}}, 0.7 * spacing, growth);
  if (!is_subdivided) return build_mesh(outline, plan);
  return make_elements(subdivided(fill_plan(outline, plan).mesh), plan.quadratic);
}

Mesh notch_mesh(const Outline& outline, bool fine) {
  const double growth = fine ? 0.3 : 0.6;
  MeshPlan plan{body_size(outline, {growth, fine ? 0.04 : 0.2}, 0)};
  const std::vector<Curve> arcs = toe_arcs(outline);
  for (const Curve& arc : arcs) plan.size.add(arc, length_of(arcs) / (fine ? 28 : 14), growth);
  resolve_hollows(outline, 0.08, growth / 2, plan.size);
  return build_mesh(outline, plan);
}

Mesh hollow_mesh(const Outline& outline) {
  constexpr double growth = 0.25;
  MeshPlan plan{body_size(outline, {growth, 0.04}, 0)};
  const std::vector<Curve> arcs = toe_arcs(outline);
  const double longest = length_of(arcs) / 40;
  for (const Curve& arc : arcs) plan.size.add(arc, std::min(0.04 * arc.radius(), longest), growth);
  return build_mesh(outline, plan);
}

Mesh toe_element_mesh(const Outline& outline, double side) {
  constexpr double growth = 0.3;
  MeshPlan plan{SizeField(2), false};
  const Point along = outline.toe + Point{side, 0};
  const Point below = outline.toe - Point{0, side};
  plan.guides = {{outline.toe, below}, {below, along}};
  plan.size.add({{0, outline.plate_top}, along}, 1.2 * side, growth);
  plan.size.add({outline.toe, outline.boundary[0].to}, 4 * side, growth);
  return build_mesh(outline, plan);
}

}  // namespace weldcrack::mesh

#include "tests/bench/solid_mesh.hpp"

#include <gmsh.h>

#include <map>
#include <numbers>

#include "mesh/gmsh_session.hpp"

namespace weldcrack::bench {
namespace {

namespace occ = gmsh::model::occ;
using Eigen::Vector3d;

int face_of(const std::vector<int>& curves) {
  return occ::addPlaneSurface({occ::addCurveLoop(curves)});
}

std::pair<int, int> prism(const std::vector<std::array<double, 2>>& corners, double length) {
  std::vector<int> points;
  points.reserve(corners.size());
  for (const auto& [x, y] : corners) points.push_back(occ::addPoint(x, y, 0));
  std::vector<int> lines;
  lines.reserve(points.size());
  for (size_t i = 0; i < points.size(); ++i)
    lines.push_back(occ::addLine(points[i], points[(i + 1) % points.size()]));
  gmsh::vectorpair made;
  occ::extrude({{2, face_of(lines)}}, 0, 0, length, made);
  return made[1];
}

/// Two bodies that meet in the crack's plane, with the crack drawn on it.
void draw(const CrackedStiffener& joint) {
  const double toe = joint.toe();
  const double end = joint.end();
  const double x = joint.half_thickness;
  const double top = 1 + joint.height;
  std::vector<std::array<double, 2>> left{{-end, 1}, {-end, 0}, {toe, 0}, {toe, 1}};
  if (joint.height > 0)
    left.insert(left.end(),
                {{x, 1 + joint.leg}, {x, top}, {-x, top}, {-x, 1 + joint.leg}, {-toe, 1}});
  const gmsh::vectorpair bodies{prism({{toe, 0}, {end, 0}, {end, 1}, {toe, 1}}, joint.half_width),
                                prism(left, joint.half_width)};
  const double level = 1 - joint.centre;
  const int centre = occ::addPoint(toe, level, 0);
  const int deepest = occ::addPoint(toe, level - joint.a, 0);
  const int tip = occ::addPoint(toe, level, joint.c);
  const int nearest = joint.centre > 0 ? occ::addPoint(toe, level + joint.a, 0) : centre;
  const int crack = face_of(
      {joint.centre > 0 ? occ::addEllipseArc(nearest, centre, tip, tip) : occ::addLine(centre, tip),
       occ::addEllipseArc(tip, centre, tip, deepest), occ::addLine(deepest, nearest)});
  gmsh::vectorpair made;
  std::vector<gmsh::vectorpair> origins;
  occ::fragment(bodies, {{2, crack}}, made, origins);
  occ::synchronize();
}

SolidMesh take_mesh() {
  std::vector<size_t> tags;
  std::vector<size_t> corners;
  std::vector<double> places;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(tags, places, unused);
  SolidMesh mesh;
  std::map<size_t, int> numbers;
  for (size_t i = 0; i < tags.size(); ++i) {
    numbers[tags[i]] = static_cast<int>(i);
    mesh.nodes.emplace_back(&places[3 * i]);
  }
  constexpr int tetrahedron10 = 11;
  tags.clear();
  gmsh::model::mesh::getElementsByType(tetrahedron10, tags, corners);
  for (size_t e = 0; e < tags.size(); ++e) {
    std::array<int, 10>& element = mesh.elements.emplace_back();
    for (size_t i = 0; i < element.size(); ++i) element[i] = numbers.at(corners[10 * e + i]);
    std::swap(element[8], element[9]);
  }
  return mesh;
}

void open_crack(const CrackedStiffener& joint, SolidMesh& mesh) {
  // Over 1 off the crack, 1 on its front.
  const auto radius = [&](int node) {
    const Vector3d& p = mesh.nodes[node];
    return std::abs(p.x() - joint.toe()) > 1e-9 || p.y() > 1 + 1e-9
               ? 2
               : std::hypot(joint.below(p) / joint.a, p.z() / joint.c);
  };
  const auto on_front = [&](int node) { return std::abs(radius(node) - 1) < 1e-6; };
  std::map<int, int> twins;
  for (std::array<int, 10>& element : mesh.elements) {
    double x = 0;
    for (const int node : element) x += mesh.nodes[node].x() / 10;
    for (int& node : element) {
      if (x < joint.toe() || radius(node) > 1 || on_front(node)) continue;
      const auto [twin, is_new] = twins.try_emplace(node, mesh.nodes.size());
      if (is_new) mesh.nodes.push_back(Vector3d(mesh.nodes[node]));
      node = twin->second;
    }
  }
  for (const std::array<int, 10>& element : mesh.elements) {
    for (size_t k = 0; k < SolidMesh::edges.size(); ++k) {
      const int from = element[SolidMesh::edges[k][0]];
      const int to = element[SolidMesh::edges[k][1]];
      if (on_front(from) == on_front(to)) continue;
      const double share = on_front(from) ? 0.25 : 0.75;
      mesh.nodes[element[4 + k]] = (1 - share) * mesh.nodes[from] + share * mesh.nodes[to];
    }
  }
}

}  // namespace

SolidMesh solid_mesh(const CrackedStiffener& joint, double size, double growth) {
  mesh::GmshSession session;
  for (const char* option : {"Mesh.MeshSizeExtendFromBoundary", "Mesh.MeshSizeFromPoints"})
    session.set(option, 0);
  session.set("Mesh.ElementOrder", 2);
  draw(joint);
  gmsh::model::mesh::setSizeCallback([=](int, int, double x, double y, double z, auto...) {
    double nearest = 3;
    constexpr int steps = 200;
    for (int i = 0; i <= steps; ++i) {
      const double phi = std::numbers::pi / 2 * i / steps;
      nearest =
          std::min(nearest, Vector3d(x - joint.toe(),
                                     std::abs(joint.below({x, y, z})) - joint.a * std::sin(phi),
                                     z - joint.c * std::cos(phi))
                                .norm());
    }
    return size * joint.a + growth * nearest;
  });
  gmsh::model::mesh::generate(3);
  SolidMesh mesh = take_mesh();
  open_crack(joint, mesh);
  return mesh;
}

}  // namespace weldcrack::bench

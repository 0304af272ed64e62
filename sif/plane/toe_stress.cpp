#include "sif/plane/toe_stress.hpp"

#include <algorithm>
#include <stdexcept>

#include "compliance/polynomial.hpp"
#include "fem/stresses.hpp"
#include "mesh/joint_meshes.hpp"
#include "sif/plane/solved_mesh.hpp"

namespace weldcrack::sif {
namespace {

double surface_stress(const mesh::Mesh& mesh, const std::vector<fem::Stress>& stresses, Point p) {
  const auto line = [&](const mesh::BoundaryEdge& edge) {
    return mesh::Curve{mesh.nodes[edge.nodes[0]], mesh.nodes[edge.nodes[1]]};
  };
  const mesh::BoundaryEdge edge = std::ranges::min(
      mesh.boundary, {}, [&](const mesh::BoundaryEdge& e) { return line(e).distance(p); });
  return fem::along_edge(stresses[edge.nodes[0]].xx, stresses[edge.nodes[2]].xx,
                         stresses[edge.nodes[1]].xx,
                         norm(p - line(edge).from) / line(edge).length());
}

}  // namespace

double deepest_stress(const mesh::Outline& outline) {
  // A path that stops within the body still needs the stress on what lies ahead of it.
  if (outline.is_curved()) return mesh::meshable_reach(outline);
  const double reach = mesh::path_reach(outline);
  const Point end = outline.on_path(reach);
  const bool on_far_face =
      !outline.is_users && end.y < outline.mouth.y && (std::abs(end.y) < 1e-9 || end.y < -0.499) &&
      std::ranges::none_of(
          outline.boundary,
          [&](const mesh::Curve& curve) { return curve.centre && curve.distance(end) < 1e-3; });
  return on_far_face ? reach : mesh::longest_crack(outline) * outline.w_prime;
}

double stress_resolution(double shallowest) {
  for (const double level : {100 * least_stress_depth, 10 * least_stress_depth})
    if (shallowest >= level) return level;
  return least_stress_depth;
}

mesh::Mesh toe_stress_mesh(const mesh::Outline& outline, double shallowest, Accuracy accuracy) {
  constexpr std::array spacings{0.14, 0.07, 0.045};
  return mesh::stress_mesh(outline, shallowest, deepest_stress(outline),
                           spacings.at(static_cast<size_t>(accuracy)));
}

ToeStress::ToeStress(const Model& model, const EndLoad& load, double shallowest,
                     Accuracy accuracy) {
  const mesh::Outline& outline = model.outline;
  const mesh::Mesh mesh = toe_stress_mesh(outline, shallowest, accuracy);
  mesh_count_ = count_of(mesh);
  const auto solution = solve_once(mesh, model.material, end_forces(mesh, outline, load));
  const auto stresses = fem::nodal_stresses(mesh, model.material, solution);
  for (const mesh::PathNode& node : mesh.path) {
    const Point along = outline.path_tangent(node.distance);
    const Point normal = left_of(along);
    const Point traction = stresses[node.left].traction(normal);
    depths_.push_back(node.distance);
    stresses_.push_back({dot(traction, normal), dot(traction, along)});
  }
  along_surface_ = stresses[mesh.path[0].left].xx + stresses[mesh.path[0].left].yy;
  const double near = surface_stress(mesh, stresses, outline.toe + Point{0.4, 0});
  const double far = surface_stress(mesh, stresses, outline.toe + Point{1, 0});
  const std::vector<mesh::Curve> arcs = mesh::toe_arcs(outline);
  if (!outline.is_users && (arcs.empty() || arcs[0].from.x < outline.toe.x + 0.4))
    hot_spot_ = near + (near - far) * 0.4 / 0.6;
  if (!arcs.empty()) notch_ = notch_peak(mesh, model, solution).stress;
}

fem::PathStress ToeStress::on_path(double depth) const {
  if (!(depth >= 0 && depth <= deepest() * (1 + 1e-6)))
    throw std::out_of_range("a depth lies off the crack's path");
  const auto after = std::ranges::upper_bound(depths_, depth) - depths_.begin();
  const auto i = std::min(after - 1, std::ssize(depths_) - 2) / 2 * 2;
  const double t = (depth - depths_[i]) / (depths_[i + 2] - depths_[i]);
  const fem::PathStress* s = &stresses_[i];
  return {fem::along_edge(s[0].normal, s[1].normal, s[2].normal, t),
          fem::along_edge(s[0].shear, s[1].shear, s[2].shear, t)};
}

double ToeStress::gradient_factor(double depth) const {
  if (depth == 0) return on_path(0).normal;
  // Eq. 9 weights each strip by its step in arcsin(l/a). Strips of equal angle, sampled at their
  // middles, keep the sum accurate next to the tip.
  constexpr int strips = 8;
  double sum = 0;
  for (size_t i = 0; i + 1 < depths_.size() && depths_[i] < depth; ++i) {
    const double from = std::asin(depths_[i] / depth);
    const double step = (std::asin(std::min(depths_[i + 1] / depth, 1.0)) - from) / strips;
    for (int strip = 0; strip < strips; ++strip)
      sum += step * on_path(depth * std::sin(from + (strip + 0.5) * step)).normal;
  }
  return 2 / std::numbers::pi * sum;
}

std::array<double, 5> ToeStress::quartic() const {
  constexpr int samples = 400;
  std::vector<double> depths;
  std::vector<double> kt;
  for (int i = 0; i < samples; ++i) {
    depths.push_back((i + 0.5) / samples * deepest());
    kt.push_back(on_path(depths.back()).normal);
  }
  std::array<double, 5> coefficients{};
  std::ranges::copy(compliance::fit_polynomial(depths, kt, 4).coefficients, coefficients.begin());
  return coefficients;
}

}  // namespace weldcrack::sif

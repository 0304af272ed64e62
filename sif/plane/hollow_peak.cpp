#include "sif/plane/hollow_peak.hpp"

#include <algorithm>

#include "mesh/chains.hpp"
#include "mesh/hollow.hpp"
#include "mesh/joint_meshes.hpp"

namespace weldcrack::sif {

std::optional<HollowPeak> hollow_peak(const Model& model, const EndLoad& load, double most_turn) {
  const auto outline = mesh::with_hollow_marked(model.outline);
  if (!outline) return std::nullopt;
  const mesh::Mesh mesh = mesh::hollow_mesh(*outline);
  const auto solution = solve_once(mesh, model.material, end_forces(mesh, *outline, load));
  const std::vector<mesh::Curve> hollow = mesh::toe_arcs(*outline);
  const std::vector<Point> corners = mesh::sharp_corners(*outline);
  // The stress rises without limit towards a sharp corner, and that is no peak of the hollow's.
  const double margin = mesh::length_of(hollow) / 10;
  const auto is_by_corner = [&](Point p) {
    return std::ranges::any_of(corners, [&](Point corner) {
      return norm(p - corner) < std::min(margin, norm(outline->mouth - corner));
    });
  };
  const mesh::Curve first = std::ranges::min(
      hollow, {}, [&](const mesh::Curve& curve) { return curve.distance(outline->mouth); });
  const Point along_mouth = first.tangent(first.share_at(outline->mouth));
  HollowPeak peak{-HUGE_VAL, outline->mouth, 0};
  double nearest = HUGE_VAL;
  for (const mesh::Curve& curve : hollow) {
    for (const auto [stress, share] :
         fem::surface_stresses(mesh, model.material, solution, {curve})) {
      const Point p = curve.at(share);
      const double turn = std::abs(angle_between(along_mouth, curve.tangent(share)));
      if (is_by_corner(p) || turn > most_turn) continue;
      if (stress > peak.stress) peak = {stress, p, peak.at_mouth, turn};
      if (const double distance = norm(p - outline->mouth); distance < nearest) {
        nearest = distance;
        peak.at_mouth = stress;
      }
    }
  }
  return nearest < HUGE_VAL ? std::optional(peak) : std::nullopt;
}

}  // namespace weldcrack::sif

#include "mesh/seam_mesh.hpp"

#include <algorithm>

#include "core/memo.hpp"
#include "core/require.hpp"
#include "mesh/mesh_plan.hpp"
#include "mesh/standard_shape.hpp"

namespace weldcrack::mesh {
namespace {

/// All that a seam's mesh depends on.
struct SeamRequest {
  Outline outline;
  double shortest;
  double longest;
  SeamDensity density;
  bool quadratic;

  bool operator==(const SeamRequest&) const = default;
  [[nodiscard]] int spare_elements() const { return density.rows + density.margin; }
};

/// How many elements the seam needs between the shortest crack and the longest.
int elements_for(const SeamRequest& seam) {
  return 1 + static_cast<int>(scales_between(seam.outline, seam.shortest, seam.longest) /
                              seam.density.spacing);
}

MeshPlan seam_plan(const SeamRequest& seam, int elements) {
  const Outline& outline = seam.outline;
  const SeamDensity& density = seam.density;
  const std::vector<double> stations =
      graded_stations(outline, seam.shortest, seam.longest, elements, seam.spare_elements());
  MeshPlan plan{
      body_size(outline, density.body, stations.back()), seam.quadratic, {stations.front()}};
  const SeamBand& band = plan.band.emplace(make_seam_band(outline, stations, density.rows));
  plan.band_tail = density.rows;
  const double notch = outline.curved.notch();
  const Point start = outline.on_path(notch);
  plan.size.add(start, 1.7 * density.spacing * (stations.front() - notch), density.body.growth);
  for (const auto& [a, b] : band.rim) {
    const Curve edge{band.vertices[a], band.vertices[b]};
    // A short crack disturbs only a small neighbourhood, so the mesh may coarsen faster there.
    const double depth = norm(edge.from - start) / outline.w_prime;
    plan.size.add(edge.at(0.5), edge.length(),
                  density.body.growth * std::lerp(2.0, 0.9, std::min(1.0, depth / 0.1)));
  }
  return plan;
}

SeamMesh with_regular_part(Mesh mesh, const SeamRequest& seam, int elements) {
  const int open = (static_cast<int>(mesh.path.size()) - 1) / mesh.edge_stride();
  return {std::move(mesh), open - elements - 2 * seam.density.margin};
}

/// The same request for the outline's standard shape. Unset if there is none that holds the crack.
std::optional<SeamRequest> standard_request(const SeamRequest& seam) {
  if (!seam.outline.standard || seam.outline.is_curved()) return std::nullopt;
  const Outline& standard = *seam.outline.standard;
  const auto length_for = [&](double length) {
    const double share = rounded_ratio(length / seam.outline.w_prime, 0.002);
    return std::min(share, longest_crack(standard)) * standard.w_prime;
  };
  const double shortest = length_for(seam.shortest);
  const double longest = length_for(seam.longest);
  if (!(shortest < longest)) return std::nullopt;
  return SeamRequest{standard, shortest, longest, seam.density, seam.quadratic};
}

/// The standard shape's mesh, fitted to the seam's own outline, where that can be done.
std::optional<SeamMesh> from_standard_shape(const SeamRequest& seam, int own_elements) {
  const std::optional<SeamRequest> standard = standard_request(seam);
  if (!standard) return std::nullopt;
  const int elements = elements_for(*standard);
  if (std::abs(elements - own_elements) > 1 + own_elements / 25) return std::nullopt;
  static Memo<std::optional<FilledPlan>, SeamRequest> meshes;
  const auto filled = meshes.get(*standard, [&]() -> std::optional<FilledPlan> {
    try {
      return fill_plan(standard->outline, seam_plan(*standard, elements));
    } catch (const std::runtime_error&) {
      return std::nullopt;  // The joint itself may still mesh.
    }
  });
  const std::optional<FilledPlan>& near = *filled;
  if (!near) return std::nullopt;
  std::optional<Mesh> mesh = fitted_mesh(seam.outline, seam_plan(seam, elements), *near);
  if (!mesh) return std::nullopt;
  return with_regular_part(std::move(*mesh), seam, elements);
}

}  // namespace

SeamDensity SeamDensity::scaled(double factor) const {
  // The rows must end well short of the nearest boundary.
  constexpr double widest_band = 0.75;
  const int room = static_cast<int>(widest_band / (factor * spacing));
  return {factor * spacing, std::clamp(room, 1, rows), margin, body.scaled(factor)};
}

SeamMesh seam_mesh(const Outline& outline, double shortest, double longest,
                   const SeamDensity& density, bool quadratic) {
  const SeamRequest seam{outline, shortest, longest, density, quadratic};
  const int elements = elements_for(seam);
  if (const int all = elements + 2 * seam.spare_elements(); all > most_seam_elements) {
    reject(
        "method", "compliance",
        fmt::format("the crack runs so close along a face that its seam needs "
                    "{} elements, "
                    "and the limit is {}; use method = interaction, or check attachment-thickness",
                    all, most_seam_elements));
  }
  if (std::optional<SeamMesh> shared = from_standard_shape(seam, elements))
    return std::move(*shared);
  return with_regular_part(build_mesh(outline, seam_plan(seam, elements)), seam, elements);
}

}  // namespace weldcrack::mesh

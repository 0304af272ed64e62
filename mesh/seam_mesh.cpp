#include "mesh/seam_mesh.hpp"

#include <algorithm>

#include "core/memo.hpp"
#include "core/require.hpp"
#include "mesh/mesh_plan.hpp"
#include "mesh/shared_plate.hpp"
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

/// The sizes round a band, which is shifted to lie on the outline's path.
void resolve_band(const Outline& outline, const SeamDensity& density, const SeamBand& band,
                  Point shift, SizeField& size) {
  const double notch = outline.curved.notch();
  const Point start = outline.on_path(notch);
  size.add(start, 1.7 * density.spacing * (band.distances.front() - notch), density.body.growth);
  for (const auto& [a, b] : band.rim) {
    const Curve edge{band.vertices[a] + shift, band.vertices[b] + shift};
    // A short crack disturbs only a small neighbourhood, so the mesh may coarsen faster there.
    const double depth = norm(edge.from - start) / outline.w_prime;
    size.add(edge.at(0.5), edge.length(),
             density.body.growth * std::lerp(2.0, 0.9, std::min(1.0, depth / 0.1)));
  }
}

MeshPlan seam_plan(const SeamRequest& seam, int elements) {
  const Outline& outline = seam.outline;
  const SeamDensity& density = seam.density;
  const std::vector<double> stations =
      graded_stations(outline, seam.shortest, seam.longest, elements, seam.spare_elements());
  MeshPlan plan{
      body_size(outline, density.body, stations.back()), seam.quadratic, {stations.front()}};
  plan.band = make_seam_band(outline, stations, density.rows);
  plan.band_tail = density.rows;
  resolve_band(outline, density, *plan.band, {}, plan.size);
  return plan;
}

SeamMesh with_regular_part(Mesh mesh, const SeamRequest& seam, int elements) {
  const int open = (static_cast<int>(mesh.path.size()) - 1) / mesh.edge_stride();
  return {std::move(mesh), open - elements - 2 * seam.density.margin};
}

/// The same request for a near outline, with its lengths rounded. Unset if that holds no crack.
std::optional<SeamRequest> request_for(const Outline& near, const SeamRequest& seam) {
  const auto length_for = [&](double length) {
    const double share = rounded_ratio(length / seam.outline.w_prime, 0.002);
    return std::min(share, longest_crack(near)) * near.w_prime;
  };
  const double shortest = length_for(seam.shortest);
  const double longest = length_for(seam.longest);
  if (!(shortest < longest)) return std::nullopt;
  return SeamRequest{near, shortest, longest, seam.density, seam.quadratic};
}

/// Caches a standard shape's triangles. They are unset if Gmsh fails, since the joint itself may
/// still mesh.
template <class Key, class Fill>
std::shared_ptr<const std::optional<FilledPlan>> shared_fill(const Key& key, const Fill& fill) {
  static Memo<std::optional<FilledPlan>, Key> fills;
  return fills.get(key, [&]() -> std::optional<FilledPlan> {
    try {
      return fill();
    } catch (const std::runtime_error&) {
      return std::nullopt;
    }
  });
}

/// The standard shape's mesh, fitted to the seam's own outline, where that can be done.
std::optional<SeamMesh> from_standard_shape(const SeamRequest& seam) {
  if (!seam.outline.standard || seam.outline.is_curved()) return std::nullopt;
  const std::optional<SeamRequest> standard = request_for(*seam.outline.standard, seam);
  if (!standard) return std::nullopt;
  const int elements = elements_for(*standard);
  const int own_elements = elements_for(seam);
  if (std::abs(elements - own_elements) > 1 + own_elements / 25) return std::nullopt;
  const auto filled = shared_fill(
      *standard, [&] { return fill_plan(standard->outline, seam_plan(*standard, elements)); });
  const std::optional<FilledPlan>& near = *filled;
  if (!near) return std::nullopt;
  const auto triangles = fitted_triangles(seam.outline, seam_plan(seam, elements), *near);
  if (!triangles) return std::nullopt;
  return with_regular_part(make_elements(*triangles, seam.quadratic), seam, elements);
}

/// The seam's mesh within a shared plate, in that plate's own frame.
struct MeshedPlate {
  SharedPlate shape;
  SeamBand band;
  Triangulation triangles;
  SeamMesh seam;
};

/// `request` is for the plate's surroundings. Unset if the seam is too fine to share.
std::optional<MeshedPlate> meshed_plate(const SharedPlate& shape, const SeamRequest& request) {
  // A finer plate's factor would take too much memory to keep.
  constexpr int most_elements = 60;
  const int elements = elements_for(request);
  if (elements > most_elements) return std::nullopt;
  const MeshPlan plan = seam_plan(request, elements);
  try {
    const Triangulation triangles = fill_plan(shape.outline(), plan).mesh;
    return MeshedPlate{
        shape, plan.band.value_or(SeamBand()), triangles,
        with_regular_part(make_elements(triangles, request.quadratic), request, elements)};
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::optional<MeshPlan> remainder_plan(const Outline& outline, const SeamDensity& density,
                                       const MeshedPlate& plate) {
  MeshPlan plan{body_size(outline, density.body, plate.band.distances.back())};
  plan.remainder = remainder_of(outline, plate.shape, plate.triangles);
  if (!plan.remainder) return std::nullopt;
  resolve_band(outline, density, plate.band, {outline.mouth.x, 0}, plan.size);
  return plan;
}

/// The standard shape's remainder, fitted to the seam's own outline, where that can be done.
std::optional<Triangulation> fitted_remainder(const SeamRequest& seam, const MeshPlan& plan,
                                              const SeamRequest& plate_request,
                                              const MeshedPlate& plate) {
  if (!seam.outline.standard) return std::nullopt;
  const Outline& standard = *seam.outline.standard;
  const std::optional<MeshPlan> standard_plan = remainder_plan(standard, seam.density, plate);
  if (!standard_plan) return std::nullopt;
  const auto filled = shared_fill(std::pair(standard, plate_request),
                                  [&] { return fill_plan(standard, *standard_plan); });
  const std::optional<FilledPlan>& near = *filled;
  return near ? fitted_triangles(seam.outline, plan, *near) : std::nullopt;
}

/// The mesh of the shared plate, joined to a mesh of the remainder, where that can be done.
std::optional<SeamMesh> from_shared_plate(const SeamRequest& seam) {
  const Outline& outline = seam.outline;
  if (outline.is_curved()) return std::nullopt;
  // Joints of one standard shape must be cut alike, to share their remainder's mesh too.
  const std::optional<SharedPlate> shape =
      shared_plate_of(outline.standard ? *outline.standard : outline);
  if (!shape) return std::nullopt;
  const std::optional<SeamRequest> request = request_for(shape->surroundings(), seam);
  if (!request) return std::nullopt;
  static Memo<std::optional<MeshedPlate>, SeamRequest> plates;
  const auto meshed = plates.get(*request, [&] { return meshed_plate(*shape, *request); });
  const std::optional<MeshedPlate>& plate = *meshed;
  if (!plate) return std::nullopt;
  const std::optional<MeshPlan> plan = remainder_plan(outline, seam.density, *plate);
  if (!plan) return std::nullopt;
  std::optional<Triangulation> remainder = fitted_remainder(seam, *plan, *request, *plate);
  if (!remainder) remainder = fill_plan(outline, *plan).mesh;
  return SeamMesh{make_elements(joined(outline, plate->triangles, *remainder), seam.quadratic),
                  plate->seam.first_regular_element,
                  {meshed, &plate->seam.mesh}};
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
  if (std::optional<SeamMesh> shared = from_shared_plate(seam)) return std::move(*shared);
  const int elements = elements_for(seam);
  if (const int all = elements + 2 * seam.spare_elements(); all > most_seam_elements) {
    reject(
        "method", "compliance",
        fmt::format("the crack runs so close along a face that its seam needs "
                    "{} elements, "
                    "and the limit is {}; use method = interaction, or check attachment-thickness",
                    all, most_seam_elements));
  }
  if (std::optional<SeamMesh> shared = from_standard_shape(seam)) return std::move(*shared);
  return with_regular_part(build_mesh(outline, seam_plan(seam, elements)), seam, elements);
}

}  // namespace weldcrack::mesh

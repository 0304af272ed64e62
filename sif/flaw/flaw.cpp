#include "sif/flaw/flaw.hpp"

#include "sif/life/surface_crack.hpp"
#include "sif/published/assessment_line.hpp"

namespace weldcrack::assessment {
namespace {

/// Of an ellipse or a semi-ellipse. A wide plate yields round it first, over 2(c + thickness).
Cut cut_by_ellipse(double height, double c, double pitch, const Wall& wall) {
  return {std::numbers::pi * height * c /
              (2 * wall.thickness * std::min(pitch, 2 * (c + wall.thickness))),
          published::lost_share(height / wall.path * wall.thickness, c, wall.thickness, pitch)};
}

}  // namespace

bool BuriedFlaw::has_ends() const { return 2 * c < life::joined_share * width; }

sif::Ellipse BuriedFlaw::ellipse(double thickness) const {
  return {a / thickness, has_ends() ? c / thickness : HUGE_VAL,
          has_ends() ? width / thickness : HUGE_VAL, (ligament + a) / thickness};
}

Cut BuriedFlaw::cut(const Wall& wall) const {
  Cut taken = has_ends() ? cut_by_ellipse(2 * a, c, width, wall) : StraightFlaw{2 * a}.cut(wall);
  taken.cover = std::min(ligament, wall.path - 2 * a - ligament) / wall.path;
  return taken;
}

Cut SurfaceFlaw::cut(const Wall& wall) const { return cut_by_ellipse(a, c, pitch, wall); }

double ThroughFlaw::k() const {
  return sif::root_pi(c) * sif::secant_correction(std::min(2 * c / width, 0.999));
}

bool Room::keeps_buried(double a, double ligament) const {
  return std::min(ligament, reach - 2 * a - ligament) > sif::least_ligament(a, reach);
}

double Room::severing_half_length() const { return life::joined_share * pitch / 2; }

BuriedFlaw Room::buried(double a, double c, double ligament) const {
  BuriedFlaw flaw{a, c, ligament, width, edges.on_stress(width)};
  if (flaw.has_ends()) flaw.edges = edges.on_ellipse(a, c, width);
  return flaw;
}

AnyFlaw Room::flaw_of(FlawSizes sizes) const {
  if (sizes.through) return ThroughFlaw{sizes.a, pitch};
  if (!sizes.c) return StraightFlaw{sizes.a, edges.on_stress(width)};
  const double a = sizes.a;
  const double c = std::max(*sizes.c, a / sif::most_aspect);
  if (!sizes.ligament) {
    if (c >= life::longest_half_length(a, pitch, sif::least_aspect))
      return StraightFlaw{a, edges.on_stress(width)};
    return SurfaceFlaw{a, c, pitch, edges.on_ellipse(a, c, width)};
  }
  if (keeps_buried(a, *sizes.ligament)) return buried(a, c, *sizes.ligament);
  return flaw_of(opened({a, c, sizes.ligament}).value_or(sizes));
}

FlawSizes Room::surfaced(const FlawSizes& buried) const {
  const double ligament = buried.ligament.value_or(0);
  const double depth = 2 * buried.a + std::clamp(reach - 2 * buried.a - ligament, 0.0, ligament);
  const double c = std::max(buried.c.value_or(0), buried.a / sif::most_aspect);
  // It is lengthened by its depth, but not past the semi-ellipse that encloses it. Otherwise a
  // round flaw would be worse than a larger one at the surface.
  return {depth, std::min(c + depth / 2, c * std::sqrt(depth / buried.a))};
}

std::optional<FlawSizes> Room::opened(const FlawSizes& sizes) const {
  if (sizes.through || !sizes.c) return std::nullopt;
  const auto through = [&](const FlawSizes& surface) {
    const double c = std::min(surface.c.value_or(0) + thickness / 2, pitch / 2);
    return FlawSizes{c, c, {}, true};
  };
  if (sizes.ligament) {
    const FlawSizes surface = surfaced(sizes);
    return surface.a < sif::most_surface_share * reach * (1 - 1e-6) ? surface : through(surface);
  }
  if (kind_of(flaw_of(sizes)) == FlawKind::straight || through(sizes).a >= severing_half_length())
    return std::nullopt;
  return through(sizes);
}

}  // namespace weldcrack::assessment

#include "sif/flaw/flaw.hpp"

#include <fmt/format.h>

#include "sif/elliptic/surface_section.hpp"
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

/// The surface flaw that a buried one leaves, however deep that is. One that opens at the far face
/// is mirrored onto the cracked one, where the weld and any bending make it at least as severe.
SurfaceFlaw surfaced(const BuriedFlaw& flaw, const Room& room) {
  const double depth =
      2 * flaw.a + std::clamp(room.reach - 2 * flaw.a - flaw.ligament, 0.0, flaw.ligament);
  const double c = std::max(flaw.c, flaw.a / sif::most_aspect);
  // It is lengthened by its depth, but not past the semi-ellipse that encloses it. Otherwise a
  // round flaw would be worse than a larger one at the surface.
  return {depth, std::min(c + depth / 2, c * std::sqrt(depth / flaw.a))};
}

ThroughFlaw broken_through(const SurfaceFlaw& flaw, const Room& room) {
  // NCHRP 147's stages start from the length that was seen on the web. BS 7910 adds the thickness.
  if (room.is_web) return {std::max(flaw.c, room.thickness)};
  return {std::min(flaw.c + room.thickness / 2, room.pitch / 2)};
}

}  // namespace

double Room::severing_half_length() const { return life::joined_share * pitch / 2; }

bool BuriedFlaw::has_ends(const Room& room) const {
  return 2 * c < life::joined_share * room.width;
}

bool BuriedFlaw::stays_buried(const Room& room) const {
  return std::min(ligament, room.reach - 2 * a - ligament) > sif::least_ligament(a, room.reach);
}

double ThroughFlaw::k(const Room& room) const {
  return sif::root_pi(a) * sif::secant_correction(std::min(2 * a / room.pitch, 0.999));
}

MeasuredFlaw measured_of(const AnyFlaw& flaw) {
  return std::visit(
      ByKind{[](const StraightFlaw& f) { return MeasuredFlaw{f.a}; },
             [](const SurfaceFlaw& f) { return MeasuredFlaw{f.a, 2 * f.c}; },
             [](const BuriedFlaw& f) { return MeasuredFlaw{2 * f.a, 2 * f.c, f.ligament}; },
             [](const ThroughFlaw& f) { return MeasuredFlaw{{}, 2 * f.a, {}, true}; }},
      flaw);
}

std::optional<double> half_length_of(const AnyFlaw& flaw) {
  const std::optional<double> length = measured_of(flaw).length;
  return length ? std::optional(*length / 2) : std::nullopt;
}

std::string described(const AnyFlaw& flaw, UnitSystem units) {
  constexpr std::array forms{"a buried flaw {0:.4g} {2} high and {1:.4g} {2} long",
                             "a surface flaw {0:.4g} {2} deep and {1:.4g} {2} long",
                             "a straight front {0:.4g} {2} deep",
                             "a through crack {1:.4g} {2} long"};
  const MeasuredFlaw sizes = measured_of(flaw);
  return fmt::format(fmt::runtime(forms.at(static_cast<size_t>(kind_of(flaw)))),
                     sizes.height.value_or(0), sizes.length.value_or(0), units.length_unit());
}

AnyFlaw scaled_to(AnyFlaw flaw, double a) {
  std::visit(
      [a](auto& any) {
        if constexpr (requires { any.c; }) any.c *= a / any.a;
        any.a = a;
      },
      flaw);
  return flaw;
}

AnyFlaw from_far_face(AnyFlaw flaw, const Room& room) {
  if (auto* const buried = std::get_if<BuriedFlaw>(&flaw))
    buried->ligament = std::max(room.reach - 2 * buried->a - buried->ligament, 0.0);
  return flaw;
}

AnyFlaw lengthened(AnyFlaw flaw) {
  std::visit(
      [](auto& any) {
        if constexpr (requires { any.c; }) any.c = std::max(any.c, any.a / sif::most_aspect);
      },
      flaw);
  return flaw;
}

AnyFlaw as_solved(const AnyFlaw& flaw, const Room& room) {
  return std::visit(
      ByKind{[&](const SurfaceFlaw& f) -> AnyFlaw {
               if (f.c < room.severing_half_length()) return f;
               return StraightFlaw{f.a};
             },
             [&](const BuriedFlaw& f) -> AnyFlaw {
               return f.stays_buried(room) ? f : as_solved(next_stage(f, room).value_or(f), room);
             },
             [](const auto& f) -> AnyFlaw { return f; }},
      lengthened(flaw));
}

Blend blend_of(const AnyFlaw& flaw, const Room& room) {
  // K at the ends rises without bound as they near an edge or the next flaw. If the last of the
  // metal between them gave way, that would leave only the endless flaw.
  const auto within = [](double c, double pitch) {
    return std::pair{std::min(c, life::most_checked_share * pitch / 2),
                     life::weight_by_width(2 * c / pitch, life::most_checked_share)};
  };
  return std::visit(ByKind{[&](const SurfaceFlaw& f) {
                             const auto [c, weight] = within(f.c, room.pitch);
                             const double solved = std::min(c, f.a / sif::least_aspect);
                             return Blend{SurfaceFlaw{f.a, solved}, StraightFlaw{f.a},
                                          weight * life::weight_by_length(c / solved)};
                           },
                           [&](const BuriedFlaw& f) {
                             const auto [c, weight] = within(f.c, room.width);
                             return Blend{BuriedFlaw{f.a, c, f.ligament},
                                          BuriedFlaw{f.a, room.width / 2, f.ligament}, weight};
                           },
                           [](const auto& f) { return Blend{f, f, 1}; }},
                    flaw);
}

double front_length(const AnyFlaw& flaw, const Room& room) {
  const double length = std::visit(
      ByKind{[&](const SurfaceFlaw& f) { return room.pitch < room.width ? HUGE_VAL : 2 * f.c; },
             [](const BuriedFlaw& f) { return 4 * f.c; }, [](const auto&) { return HUGE_VAL; }},
      flaw);
  return std::min(length, 2 * room.thickness);
}

std::optional<AnyFlaw> next_stage(const AnyFlaw& flaw, const Room& room) {
  using Next = std::optional<AnyFlaw>;
  return std::visit(ByKind{[&](const BuriedFlaw& f) -> Next {
                             const SurfaceFlaw open = surfaced(f, room);
                             if (open.a < sif::most_surface_share * room.reach * (1 - 1e-6))
                               return open;
                             return broken_through(open, room);
                           },
                           [&](const SurfaceFlaw& f) -> Next {
                             const ThroughFlaw through = broken_through(f, room);
                             const bool severs = through.a >= room.severing_half_length();
                             return severs && !room.is_web ? Next() : through;
                           },
                           [](const auto&) { return Next(); }},
                    flaw);
}

std::optional<AnyFlaw> skipped_stage(const AnyFlaw& flaw, const Room& room) {
  const auto* const buried = std::get_if<BuriedFlaw>(&flaw);
  if (buried == nullptr || kind_of(next_stage(flaw, room).value_or(flaw)) != FlawKind::through)
    return std::nullopt;
  return surfaced(*buried, room);
}

double edge_factor(const AnyFlaw& flaw, const Room& room) {
  const sif::FreeEdges& edges = room.edges;
  return std::visit(
      ByKind{[&](const StraightFlaw&) { return edges.on_stress(room.width); },
             [&](const SurfaceFlaw& f) { return edges.on_ellipse(f.a, f.c, room.width); },
             [&](const BuriedFlaw& f) {
               return f.has_ends(room) ? edges.on_ellipse(f.a, f.c, room.width)
                                       : edges.on_stress(room.width);
             },
             // Its secant is the factor for the edges.
             [](const ThroughFlaw&) { return 1.0; }},
      flaw);
}

Cut cut_of(const AnyFlaw& flaw, const Room& room, const Wall& wall) {
  const auto along_weld = [&](double height) {
    return Cut{height / wall.path, height / wall.path};
  };
  return std::visit(
      ByKind{[&](const StraightFlaw& f) { return along_weld(f.a); },
             [&](const SurfaceFlaw& f) { return cut_by_ellipse(f.a, f.c, room.pitch, wall); },
             [&](const BuriedFlaw& f) {
               Cut cut = f.has_ends(room) ? cut_by_ellipse(2 * f.a, f.c, room.width, wall)
                                          : along_weld(2 * f.a);
               cut.cover = std::min(f.ligament, wall.path - 2 * f.a - f.ligament) / wall.path;
               return cut;
             },
             [&](const ThroughFlaw& f) { return Cut{.across = 2 * f.a / room.pitch}; }},
      flaw);
}

}  // namespace weldcrack::assessment

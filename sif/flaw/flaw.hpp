#pragma once

#include <variant>

#include "sif/front_k.hpp"
#include "sif/life/surface_crack.hpp"
#include "sif/published/assessment_line.hpp"

/// The kinds of flaw. Each is a value that knows its sizes, what it takes from the wall and where
/// its K comes from. The criterion and the growth use it only through AnyFlaw.
namespace weldcrack::assessment {

class FlawModel;

/// The wall that a flaw cuts.
struct Wall {
  double thickness;
  double path;  ///< The flaw's depth once it is through. A leaning path exceeds the thickness.
};

/// `exact` solves this very flaw. `interpolated` is for the many sizes of a life.
enum class Lookup { exact, interpolated };

/// A crack along the whole weld.
struct StraightFlaw {
  double a;

  [[nodiscard]] static std::optional<double> half_length() { return {}; }
  /// The share of the section that it cuts, and BS 7910's effective share α.
  [[nodiscard]] double area_share(const Wall& wall) const { return a / wall.path; }
  [[nodiscard]] double effective_share(const Wall& wall) const { return area_share(wall); }
  /// K along its front, at unit thickness.
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

/// A semi-ellipse, a deep and 2c long.
struct SurfaceFlaw {
  double a;
  double c;
  double pitch;  ///< Of its row, or of its images in the plate's edges. Infinite if it is alone.

  [[nodiscard]] std::optional<double> half_length() const { return c; }
  /// A wide plate yields round the crack first, over a width of 2(c + thickness).
  [[nodiscard]] double area_share(const Wall& wall) const {
    return std::numbers::pi * a * c /
           (2 * wall.thickness * std::min(pitch, 2 * (c + wall.thickness)));
  }
  [[nodiscard]] double effective_share(const Wall& wall) const {
    return published::lost_share(a / wall.path * wall.thickness, c, wall.thickness, pitch);
  }
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

using AnyFlaw = std::variant<StraightFlaw, SurfaceFlaw>;

/// What a crack of these sizes is. It turns straight once it joins its neighbours, or is too long
/// to solve. One that is too narrow to solve is taken as longer, which is on the safe side.
inline AnyFlaw flaw_of(double a, std::optional<double> c, double pitch) {
  if (!c || *c >= life::longest_half_length(a, pitch, sif::least_aspect)) return StraightFlaw{a};
  return SurfaceFlaw{a, std::max(*c, a / sif::most_aspect), pitch};
}

inline double depth_of(const AnyFlaw& flaw) {
  return std::visit([](const auto& kind) { return kind.a; }, flaw);
}

}  // namespace weldcrack::assessment

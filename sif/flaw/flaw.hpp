#pragma once

#include <variant>

#include "sif/assessment/flaw.hpp"
#include "sif/elliptic/free_edges.hpp"
#include "sif/elliptic/front_k.hpp"

/// The kinds of flaw. Each is a value that knows its sizes, what it takes from the wall and where
/// its K comes from. The criterion and the growth use it only through AnyFlaw.
namespace weldcrack::assessment {

class FlawModel;

/// The wall that a flaw cuts.
struct Wall {
  double thickness;
  double path;  ///< The flaw's depth once it is through. A leaning path exceeds the thickness.
};

/// What a flaw takes from its section, as shares of it.
struct Cut {
  double area = 0;
  double effective = 0;  ///< BS 7910's α.
  double cover = 0;      ///< The thinner ligament of a buried flaw.
  double across = 0;     ///< The width that is cut right through. The others leave that out.
};

/// `exact` solves this very flaw. `interpolated` is for the many sizes of a life.
enum class Lookup { exact, interpolated };

/// A flaw's sizes, before it is known which kind they make.
struct FlawSizes {
  double a;                      ///< For a through crack, half of its length.
  std::optional<double> c = {};  ///< Unset for a straight front.
  std::optional<double> ligament = {};
  bool through = false;
};

/// An ellipse below the surface, 2a high and 2c long.
struct BuriedFlaw {
  static constexpr FlawKind kind = FlawKind::buried;
  double a;
  double c;
  double ligament;
  double width;
  double edges;  ///< What the plate's free edges multiply the primary K by.

  [[nodiscard]] FlawSizes sizes() const { return {a, c, ligament}; }
  /// One that fills the width has no ends, and is solved as an endless one.
  [[nodiscard]] bool has_ends() const;
  /// At unit thickness.
  [[nodiscard]] sif::Ellipse ellipse(double thickness) const;
  [[nodiscard]] Cut cut(const Wall& wall) const;
  /// K along its front, at unit thickness.
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

/// A semi-ellipse, a deep and 2c long.
struct SurfaceFlaw {
  static constexpr FlawKind kind = FlawKind::surface;
  double a;
  double c;
  double pitch;  ///< Of its row, or of its images in the plate's edges. Infinite if it is alone.
  double edges;

  [[nodiscard]] FlawSizes sizes() const { return {a, c}; }
  [[nodiscard]] Cut cut(const Wall& wall) const;
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

/// A crack along the whole weld.
struct StraightFlaw {
  static constexpr FlawKind kind = FlawKind::straight;
  double a;
  double edges = 1;

  [[nodiscard]] FlawSizes sizes() const { return {a}; }
  [[nodiscard]] Cut cut(const Wall& wall) const { return {a / wall.path, a / wall.path}; }
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

/// A crack through the wall, 2c long.
struct ThroughFlaw {
  static constexpr FlawKind kind = FlawKind::through;
  double c;
  double width;

  [[nodiscard]] FlawSizes sizes() const { return {c, c, {}, true}; }
  /// K under a unit stress, with Feddersen's secant.
  [[nodiscard]] double k() const;
  [[nodiscard]] Cut cut(const Wall& /*wall*/) const { return {.across = 2 * c / width}; }
  [[nodiscard]] sif::FrontKs front(const FlawModel& model, Lookup lookup) const;
};

using AnyFlaw = std::variant<BuriedFlaw, SurfaceFlaw, StraightFlaw, ThroughFlaw>;

inline FlawSizes sizes_of(const AnyFlaw& flaw) {
  return std::visit([](const auto& any) { return any.sizes(); }, flaw);
}
inline FlawKind kind_of(const AnyFlaw& flaw) {
  return std::visit([](const auto& any) { return any.kind; }, flaw);
}
inline Cut cut_of(const AnyFlaw& flaw, const Wall& wall) {
  return std::visit([&](const auto& any) { return any.cut(wall); }, flaw);
}

/// The plate round a flaw. It decides which kind of flaw a set of sizes makes.
struct Room {
  double thickness;  ///< Of the whole wall.
  double reach;      ///< From the mouth to the far end of the path.
  double width;      ///< Infinite for an endless plate, as the next is for one flaw alone.
  double pitch;      ///< At most the width.
  sif::FreeEdges edges;

  /// Whether both of a buried flaw's ligaments are thick enough to count on.
  [[nodiscard]] bool keeps_buried(double a, double ligament) const;
  /// The plate counts as severed once a through crack has this half-length.
  [[nodiscard]] double severing_half_length() const;

  [[nodiscard]] BuriedFlaw buried(double a, double c, double ligament) const;

  /// A buried flaw whose ligament is too thin is taken as open. A surface flaw turns straight once
  /// it joins its neighbours, or is too long to solve. A flaw that is too narrow to solve is taken
  /// as longer. All three are on the safe side.
  [[nodiscard]] AnyFlaw flaw_of(FlawSizes sizes) const;

  /// The surface flaw that a buried one leaves, however deep that is. One that opens at the far
  /// face is mirrored onto the cracked one, where the weld and any bending make it at least as
  /// severe.
  [[nodiscard]] FlawSizes surfaced(const FlawSizes& buried) const;

  /// The flaw once its thinner ligament has gone: a surface flaw from a buried one, and a through
  /// crack from that or from a buried one that fills the wall. Nothing if the plate is then in two.
  [[nodiscard]] std::optional<FlawSizes> opened(const FlawSizes& sizes) const;
};

}  // namespace weldcrack::assessment

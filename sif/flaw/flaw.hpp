#pragma once

#include <variant>

#include "core/unit_system.hpp"
#include "sif/assessment/flaw.hpp"
#include "sif/elliptic/free_edges.hpp"

/// The kinds of flaw. Each is a value that holds its sizes, of which `a` is the one that a search
/// or a critical size is in. Other code passes them round as AnyFlaw.
namespace weldcrack::assessment {

/// The plate round a flaw.
struct Room {
  double thickness = 0;     ///< Of the whole wall.
  double reach = 0;         ///< From the mouth to the far end of the path.
  double width = HUGE_VAL;  ///< Infinite for an endless plate, as the next is for one flaw alone.
  double pitch = HUGE_VAL;  ///< Of a row, or of the flaw's images in the edges. At most the width.
  sif::FreeEdges edges = {};
  bool is_web = false;  ///< Of a girder.

  /// The plate counts as severed once a through crack has this half-length.
  [[nodiscard]] double severing_half_length() const;
};

/// A crack along the whole weld.
struct StraightFlaw {
  static constexpr FlawKind kind = FlawKind::straight;
  double a;
};

/// A semi-ellipse, a deep and 2c long.
struct SurfaceFlaw {
  static constexpr FlawKind kind = FlawKind::surface;
  double a;
  double c;
};

/// An ellipse below the surface, 2a high and 2c long.
struct BuriedFlaw {
  static constexpr FlawKind kind = FlawKind::buried;
  double a;
  double c;
  double ligament;

  /// One that fills the width has no ends, and is solved as an endless one.
  [[nodiscard]] bool has_ends(const Room& room) const;
  /// Whether both of its ligaments are thick enough to count on.
  [[nodiscard]] bool stays_buried(const Room& room) const;
};

/// A crack through the wall, 2a long.
struct ThroughFlaw {
  static constexpr FlawKind kind = FlawKind::through;
  double a;

  /// K under a unit stress, with Feddersen's secant.
  [[nodiscard]] double k(const Room& room) const;
};

using AnyFlaw = std::variant<StraightFlaw, SurfaceFlaw, BuriedFlaw, ThroughFlaw>;

/// Joins a function for each kind, for std::visit.
template <class... Cases>
struct ByKind : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
ByKind(Cases...) -> ByKind<Cases...>;

inline FlawKind kind_of(const AnyFlaw& flaw) {
  return std::visit([](const auto& any) { return any.kind; }, flaw);
}
inline double depth_of(const AnyFlaw& flaw) {
  return std::visit([](const auto& any) { return any.a; }, flaw);
}

/// As an inspector would report it. A straight front's height is its a.
MeasuredFlaw measured_of(const AnyFlaw& flaw);
/// Unset for a straight front.
std::optional<double> half_length_of(const AnyFlaw& flaw);

/// Such as "a surface flaw 4 mm deep and 20 mm long".
std::string described(const AnyFlaw& flaw, UnitSystem units);

/// The flaw at another a, with the same a/c and ligament.
AnyFlaw scaled_to(AnyFlaw flaw, double a);

/// The same flaw as it is seen from the other face of the wall.
AnyFlaw from_far_face(AnyFlaw flaw, const Room& room);

/// A flaw that is too short for its height to solve is taken as longer.
AnyFlaw lengthened(AnyFlaw flaw);

/// The flaw that is solved for this one, and is no less severe. It is lengthened if need be. A
/// buried flaw whose ligament is too thin is open, and a surface flaw that joins its neighbours or
/// fills the width is straight.
AnyFlaw as_solved(const AnyFlaw& flaw, const Room& room);

/// The two flaws whose weighted mean stands for a long one: see life::weight_by_length.
struct Blend {
  AnyFlaw ellipse;
  AnyFlaw endless;
  double weight;  ///< Of the ellipse.
};
Blend blend_of(const AnyFlaw& flaw, const Room& room);

/// The length of the flaw's front as the Master Curve counts it, which is at most twice the
/// thickness. A row counts as endless.
double front_length(const AnyFlaw& flaw, const Room& room);

/// The flaw once its thinner ligament has gone: a surface flaw from a buried one, and a through
/// crack from that or from a buried one that fills the wall. Nothing if the plate is then in two.
std::optional<AnyFlaw> next_stage(const AnyFlaw& flaw, const Room& room);

/// The surface flaw that a buried one passes over, if its next stage is a through crack.
std::optional<AnyFlaw> skipped_stage(const AnyFlaw& flaw, const Room& room);

/// What the plate's free edges multiply the flaw's K under the load by.
double edge_factor(const AnyFlaw& flaw, const Room& room);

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
Cut cut_of(const AnyFlaw& flaw, const Room& room, const Wall& wall);

}  // namespace weldcrack::assessment

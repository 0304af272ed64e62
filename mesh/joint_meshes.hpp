#pragma once

#include <vector>

#include "mesh/mesh.hpp"
#include "mesh/outline.hpp"
#include "mesh/size_field.hpp"

/// The meshes that the methods need, but for the compliance method's own (seam_mesh.hpp).
/// Lengths are those of the outline: shares of the thickness.
namespace weldcrack::mesh {

/// How finely the body is meshed away from the crack.
struct BodyDensity {
  double growth;  ///< Gain in edge length per unit distance from a refined place.
  double corner;  ///< Edge length at a sharp corner or a gap's tip, over its clearance.

  bool operator==(const BodyDensity&) const = default;
  /// With every edge `factor` times as long.
  [[nodiscard]] BodyDensity scaled(double factor) const {
    return {factor * growth, factor * corner};
  }
};

/// Sizes for everything but the crack, which is `crack_length` long.
SizeField body_size(const Outline& outline, const BodyDensity& density, double crack_length);

/// For waves along the weld: the path is open, with a vertex at each of the rising `stops`, and the
/// plate runs on to about `plate_length` past its loaded sides. The user's own section stays as
/// drawn.
Mesh wave_mesh(const Outline& outline, const std::vector<double>& stops, const BodyDensity& density,
               double plate_length);

/// Frank's kind of mesh: about 1,500 corner nodes, with a vertex at each of the rising `stations`.
/// `size_factor` multiplies the length of every edge.
Mesh station_mesh(const Outline& outline, const std::vector<double>& stations, bool quadratic,
                  double size_factor = 1);

struct TipDensity {
  double tip;     ///< Edge length at the tip, over its clearance.
  double growth;  ///< Gain in edge length per unit distance from the tip.
  BodyDensity body;

  [[nodiscard]] TipDensity scaled(double factor) const {
    return {factor * tip, factor * growth, body.scaled(factor)};
  }
};

/// One crack with quarter-point elements at its tip. With `show_parts`, no element straddles
/// a fusion line, except beside a curved crack.
Mesh tip_mesh(const Outline& outline, double length, const TipDensity& density,
              bool show_parts = false);

/// The distance from the tip of a crack to the nearest boundary or gap, or to the notch that it has
/// kinked from.
double tip_clearance(const Outline& outline, double length);

/// The uncracked joint, resolving stress on the path between two depths and on the surface.
/// `spacing` is the edge length over the distance from the toe.
Mesh stress_mesh(const Outline& outline, double shallowest, double deepest, double spacing,
                 bool show_parts = false);

/// The uncracked joint, resolving only the stress on a rounded toe; if `fine`, on every arc.
Mesh notch_mesh(const Outline& outline, bool fine = false);

/// The user's own section, uncracked, resolving the stress on its marked hollow (hollow.hpp).
Mesh hollow_mesh(const Outline& outline);

/// The uncracked joint in CSTs of edge `side`. One of them is right-angled at the toe, with a
/// side along the plate's surface and one straight down.
Mesh toe_element_mesh(const Outline& outline, double side);

}  // namespace weldcrack::mesh

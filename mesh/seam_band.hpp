#pragma once

#include <vector>

#include "mesh/outline.hpp"
#include "mesh/triangulation.hpp"

namespace weldcrack::mesh {

/// Rows of near-equilateral triangles on both sides of the seam. Every tip then sees the same
/// neighbourhood, so its error is smooth along the crack and can be taken out.
///
///        *---*---*---*
///       / \ / \ / \ / \      .
///      *===*===*===*===*     the seam
///       \ / \ / \ / \ /
///        *---*---*---*
struct SeamBand {
  std::vector<Point> vertices;  ///< The seam's come first, in order.
  std::vector<Triangle> triangles;
  std::vector<Edge> rim;          ///< Anticlockwise.
  std::vector<double> distances;  ///< Of each of the seam's vertices, along the path.
};

/// `stations` holds the distances along the seam at every half element.
SeamBand make_seam_band(const Outline& outline, const std::vector<double>& stations, int rows);

/// From a place on the path to the nearest boundary or gap, blended so that it is smooth. The
/// path's own kink counts as a boundary, and a tight bend shortens the scale too.
double local_scale(const Outline& outline, double distance);

/// ∫ ds / local_scale along the path, from `first` to `last`.
double scales_between(const Outline& outline, double first, double last);

/// Stations at every half element: `elements` of them from `first` to `last`, each the same share
/// of the local scale, and `spare` more beyond both.
std::vector<double> graded_stations(const Outline& outline, double first, double last, int elements,
                                    int spare);

/// A hexagon of `rings` rings of the band's lattice, slit from its rim to the origin along −x.
/// The edge length is 1 at the origin and changes by `growth` per unit length along x.
Mesh lattice_patch(int rings, double growth, bool quadratic);

}  // namespace weldcrack::mesh

#pragma once

#include <optional>
#include <vector>

#include "mesh/outline.hpp"
#include "mesh/region.hpp"
#include "mesh/seam_band.hpp"
#include "mesh/size_field.hpp"

namespace weldcrack::mesh {

/// What is left of an outline when a part of its body has a mesh already.
struct Remainder {
  std::vector<Curve> boundary;  ///< From the cut's first vertex round to its last.
  std::vector<Point> cut;       ///< The vertices that the part shares. They are numbered first.
};

/// What one mesh of an outline must hold.
struct MeshPlan {
  SizeField size;
  bool quadratic = true;
  /// Rising distances along the crack's path that must be vertices. The path ends at the last.
  std::vector<double> stops = {};
  bool open = true;
  bool singular_tip = false;
  /// Carries the path on from the last stop, open up to `band_tail` elements before its end.
  std::optional<SeamBand> band = {};
  int band_tail = 0;
  /// Further straight lines that no triangle may cross. They must keep clear of a curved path.
  std::vector<Curve> guides = {};
  /// The lengths of columns of elements that carry each loaded side on outwards.
  std::vector<double> extension = {};
  std::optional<Remainder> remainder = {};  ///< If set, only this is meshed, with no path.
};

Mesh build_mesh(const Outline& outline, const MeshPlan& plan);

/// A plan's triangles, with what it takes to fit them to a near outline.
struct FilledPlan {
  Triangulation mesh;
  Region region;
  std::vector<size_t> cuts;  ///< How many vertices divide each piece of a curve, in drawing order.
};

FilledPlan fill_plan(const Outline& outline, const MeshPlan& plan);

/// The triangles of a near outline, moved to fit this one without a call to Gmsh. Unset if the two
/// outlines have different parts, or lie too far apart.
std::optional<Triangulation> fitted_triangles(const Outline& outline, const MeshPlan& plan,
                                              const FilledPlan& near);

}  // namespace weldcrack::mesh

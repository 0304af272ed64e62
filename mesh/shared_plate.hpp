#pragma once

#include <optional>
#include <vector>

#include "mesh/mesh_plan.hpp"

/// At a sharp toe, the plate round the crack's path and on to its loaded end is the same whatever
/// the weld and the attachment are. It holds most of a seam's mesh, so joints share one mesh of it,
/// which is also condensed only once (fem/substructure.hpp).
///
///                        \  weld's face
///                         \  mouth
///     remainder  +---------*---------------------+
///               /         /                      |  loaded
///          cut /    path /     shared plate      |
///     --------+---------+------------------------+
namespace weldcrack::mesh {

/// Its own frame has the mouth at x = 0, and the back face at y = 0.
struct SharedPlate {
  double depth;
  double length;     ///< From the mouth to the loaded end.
  double top_width;  ///< From the mouth back to the cut, under the weld. One of a few fixed sizes.
  Point direction;   ///< Of the path.
  Side back;

  bool operator==(const SharedPlate&) const = default;

  [[nodiscard]] Outline outline() const { return outline_past_cut(0); }
  /// The plate as far as it is known to be plain, which grades the seam.
  [[nodiscard]] Outline surroundings() const { return outline_past_cut(top_width); }

 private:
  [[nodiscard]] Outline outline_past_cut(double margin) const;
};

/// The largest that leaves the rest of the outline well clear of the cut. Unset if the joint has no
/// such plain plate, as under a rounded toe or a curved path.
std::optional<SharedPlate> shared_plate_of(const Outline& outline);

/// What is left to mesh of an outline, beside these triangles of its shared plate. Unset if the
/// outline does not hold that plate.
std::optional<Remainder> remainder_of(const Outline& outline, const SharedPlate& shape,
                                      const Triangulation& plate);

/// The whole body, with the plate's triangles first and in their own order.
Triangulation joined(const Outline& outline, Triangulation plate, const Triangulation& remainder);

}  // namespace weldcrack::mesh

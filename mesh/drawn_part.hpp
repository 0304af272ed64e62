#pragma once

#include <set>
#include <span>

#include "core/messages.hpp"
#include "mesh/crack_start.hpp"
#include "mesh/loose_edges.hpp"

/// Tells the part that a crack starts on from all else that a drawing holds.
namespace weldcrack::mesh {

/// Something that a drawing shows, but whose edges are not known.
struct UnreadEntity {
  size_t entity;
  std::string place;  ///< In the file.
  std::string cause;
  Polyline points;  ///< Any that it is known to have. With none, it may lie anywhere.
};

/// An entity in one of its places. A block that is placed twice has each of its entities twice.
struct DrawnEntity {
  size_t line = 0;  ///< In the file.
  std::string layer = "0";
  size_t reference = 0;  ///< The entity that places its block.
};

struct Drawing {
  /// What the edges' and the references' numbers stand for. The first is the drawing itself.
  std::vector<DrawnEntity> entities{1};
  std::vector<LooseEdge> edges;
  std::vector<UnreadEntity> unread;
};

/// One way to settle a doubt. It is empty if that way will not do.
struct Remedy {
  std::set<std::string> layers;  ///< To read, or to leave out.
  std::set<size_t> lines;        ///< Of entities to leave out.
};

/// The first reason why the part is not certain. Its remedies also cover others of its kind on the
/// same layer. They leave out no layer that the part needs, and make no hole of a dashed loop.
struct Doubt {
  std::string cause;
  Remedy reading;
  Remedy leaving_out;
};

struct DrawnPart {
  std::vector<Corner> corners;
  std::optional<Doubt> doubt;  ///< With one, the corners are of no use.
  Remarks unused;              ///< What else the drawing holds.
};

/// Joins edges end to end. The part is the smallest loaded loop round the crack, with the loops and
/// gaps within it; so a sheet's border, other parts and open lines are left out. Whatever else
/// could change the section is a doubt. `direction` is a unit vector.
DrawnPart part_at(const Drawing& drawing, Point crack_start, Point direction,
                  const NamedEdges& named);

/// The first of the start's directions that leads into the metal, or else its first. With
/// `may_have_border`, a loop within another may be a part within a sheet's border, and not a hole.
/// Their loads decide that or, if there are none yet, their shapes.
double direction_into_metal(std::span<const Curve> edges, const CrackStart& start,
                            const NamedEdges& named, bool may_have_border);

}  // namespace weldcrack::mesh

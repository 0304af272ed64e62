#pragma once

#include <span>

#include "mesh/corner_loops.hpp"

namespace weldcrack::mesh {

/// Loads or fixes the edge through each point, and notes which edge that is. An edge is a whole
/// straight line or arc, however many pieces it has. Throws InputError, by the key load-at or
/// fixed-at, for a point that is further than `reach` from the boundary, is within `reach` of two
/// edges, or lies on an edge that has another support or load.
void mark_named_edges(std::vector<Loop>& loops, const NamedEdges& named, double reach,
                      Remarks& notes);

/// Among curves in any order and sense, those of the edge that passes nearest to a point. The
/// nearest comes first. Ends within `tolerance` of each other meet.
std::vector<Curve> edge_through(std::span<const Curve> curves, Point p, double tolerance);

}  // namespace weldcrack::mesh

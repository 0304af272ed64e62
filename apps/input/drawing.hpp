#pragma once

#include "apps/input/reading.hpp"
#include "apps/input/source.hpp"
#include "mesh/loose_edges.hpp"

namespace weldcrack::apps {

/// Every edge that a DXF drawing shows, in the case's units, before any part is chosen.
std::vector<mesh::LooseEdge> read_loose_edges(const Source& source, Reading& reading);

/// The part of a DXF drawing that a crack starts on, in the case's units. A layer's name gives the
/// kind of its edges, and for a load perhaps the traction too: `load 1 0`. What the drawing hides,
/// its dashed lines and its layers of annotation are left out. The direction is in degrees.
std::vector<mesh::Corner> read_drawing(const Source& source, Reading& reading,
                                       mesh::Point crack_start, double crack_direction);

/// What a table's cell or a drawing's layer calls an edge.
std::optional<mesh::EdgeKind> edge_kind(std::string_view name);

}  // namespace weldcrack::apps

#pragma once

#include "apps/input/reading.hpp"
#include "apps/input/source.hpp"
#include "mesh/drawn_part.hpp"

namespace weldcrack::apps {

/// Every edge that a DXF drawing shows, in the case's units, before any part is chosen.
std::vector<mesh::LooseEdge> read_loose_edges(const Source& source, Reading& reading);

/// The part of a DXF drawing that a crack starts on, in the case's units. A layer's name gives the
/// kind of its edges. What has two meanings is refused, with the flags that settle it.
std::vector<mesh::Corner> read_drawing(const Source& source, Reading& reading,
                                       mesh::Point crack_start, double crack_degrees,
                                       const mesh::NamedEdges& named);

/// What a table's cell or a drawing's layer calls an edge.
std::optional<mesh::EdgeKind> edge_kind(std::string_view name);

}  // namespace weldcrack::apps

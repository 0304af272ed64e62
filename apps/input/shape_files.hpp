#pragma once

#include "apps/input/table_reader.hpp"
#include "sif/assessment/as_built.hpp"

/// The files that give a joint's shape.
namespace weldcrack::apps {

/// From a table of corners, or from a DXF drawing.
std::vector<mesh::Corner> read_outline(const Source& source, Reading& reading);

/// A measured line of points.
std::vector<assessment::XY> read_scan(const Source& source, Reading& reading);

/// What a table's cell or a drawing's layer calls an edge.
std::optional<mesh::EdgeKind> edge_kind(std::string_view name);

}  // namespace weldcrack::apps

#pragma once

#include "apps/input/line_reader.hpp"
#include "apps/input/reading.hpp"
#include "mesh/corner.hpp"

namespace weldcrack::apps {

/// Throws InputError for a binary DXF or a DWG file.
bool is_dxf(const Source& source);

/// Joins a drawing's lines, arcs, circles and polylines into loops. A layer's name gives the kind
/// of its edges, and for a load perhaps the traction too: `load 1 0`.
std::vector<mesh::Corner> read_dxf(const Source& source, Reading& reading);

}  // namespace weldcrack::apps

#pragma once

#include "mesh/outline.hpp"

namespace weldcrack::mesh {

/// A whole section whose gaps end in round holes, each reaching just to the gap's tip, as the IIW
/// draws a root. A short gap becomes a slot. Nothing if they do not fit in the body.
std::optional<Outline> with_keyholes(Outline whole, double radius);

}  // namespace weldcrack::mesh

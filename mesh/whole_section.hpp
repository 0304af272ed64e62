#pragma once

#include "mesh/outline.hpp"

namespace weldcrack::mesh {

/// A half model joined to its image in x = 0, with the crack on its own side only.
Outline unfolded(const Outline& half);

}  // namespace weldcrack::mesh

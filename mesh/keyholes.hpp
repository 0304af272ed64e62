#pragma once

#include "mesh/outline.hpp"

namespace weldcrack::mesh {

/// In radii. A shorter gap within the body becomes one hole or slot.
constexpr double least_gap_for_two_holes = 4.5;

/// A section whose gaps end in round holes, each reaching just to the gap's tip, as the IIW
/// draws a root. A short gap becomes a slot, and must lie within the section. Nothing if they do
/// not fit in the body.
std::optional<Outline> with_keyholes(Outline whole, double radius);

}  // namespace weldcrack::mesh

#pragma once

#include "mesh/outline.hpp"

namespace weldcrack::mesh {

/// The user's own section, made ready to give the stress along the hollow that its crack's mouth
/// lies on or ends. A hollow is a run of free, concave curves with no corner between them. They are
/// marked `is_notch`, and the kinks that a curve has when drawn as short lines are rounded off.
/// Unset if the mouth lies on no hollow, or in a sharp corner. It is not for meshing a crack.
std::optional<Outline> with_hollow_marked(Outline outline);

}  // namespace weldcrack::mesh

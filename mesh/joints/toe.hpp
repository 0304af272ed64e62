#pragma once

#include "mesh/chains.hpp"
#include "mesh/joint_traits.hpp"

/// What every weld's toe shares: its rounding, its undercut, or its measured profile.
namespace weldcrack::mesh {

/// Throws InputError for an undercut or a radius that does not fit. `face` runs from the sharp toe
/// up the weld, in the joint's own units.
void validate_toe(const Joint& joint, const Curve& face);

/// Carries the plate's surface on to the toe and up the weld, as far in x as `face` goes.
void draw_toe(Chain& chain, const Joint& joint, const Curve& face);

/// Starts a toe crack at this share of the rounded toe, or else at the sharp one.
void set_toe_crack(Outline& outline, const Joint& joint, double mouth_share);

}  // namespace weldcrack::mesh

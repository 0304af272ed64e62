#pragma once

#include "sif/plane/model.hpp"

/// The path that a crack finds for itself: the one on which K_II is zero at every length.
///
/// The crack grows in steps. Each step guesses the angle at its end from the steps before, solves
/// that crack by the interaction integral, and turns the end by −2 K_II / K_I, which removes K_II
/// to first order (Cotterell and Rice, 1980). Within a step the angle follows a parabola through
/// the last three tips. The parabola is in the square root of the distance grown, because that is
/// how a crack first turns after a kink.
namespace weldcrack::sif {

/// The model with its free path under this load, after a straight notch that may have no length.
/// A path that never turns is left straight. So is that of a crack which the load closes at its
/// very start: it has no path of its own.
Model with_free_path(Model straight, const EndLoad& load, double notch, Accuracy accuracy);

/// The same path once more, in longer steps on coarser meshes than those of this accuracy. Each
/// step is also turned to one side by the angle that it may be out by, so the true path lies
/// between the left one and the right one.
Model with_displaced_path(const Model& free, const EndLoad& load, Accuracy accuracy, bool to_left);

}  // namespace weldcrack::sif

#pragma once

#include "sif/plan/plan.hpp"

/// The steps of resolve() that settle the flaw, in the order in which it takes them.
namespace weldcrack::assessment {

/// Checks the flaw's measured sizes, and sets its depth from them.
void resolve_sizes(LifeRequest& request, Plan& plan);

/// Fills in the shape, and drops the sizes that it cannot feel.
void resolve_shape(LifeRequest& request, Plan& plan);

/// Throws InputError unless a flaw that is buried, or goes through the wall, can be followed. The
/// request's shape is resolved.
void check_stages(const LifeRequest& request);

/// Throws InputError unless the request, whose shape is resolved, can take its free path.
void check_free_path(const LifeRequest& request);

/// For a flaw without a depth. Throws InputError if it has other measured sizes, since then no
/// usual depth serves.
void require_measured(const MeasuredFlaw& flaw);

/// Fills in the usual depth, and checks that the flaw fits.
void resolve_depth(LifeRequest& request, Plan& plan);

}  // namespace weldcrack::assessment

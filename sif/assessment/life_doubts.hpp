#pragma once

#include "sif/assessment/life_problem.hpp"

namespace weldcrack::assessment {

/// Warns of a life that may be far too long, or rest on one reading: a loading that seems to be
/// in another unit, one cycle that does most of the damage, supports that carry much of the life,
/// and a published model that outlives the computed K.
void add_doubts(const LifeProblem& problem, KModel model, const Trial& trial, Outcome& outcome);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/assessment/life_problem.hpp"

namespace weldcrack::assessment {

struct Solution {
  Trial trial;
  double value;  ///< Of the key that was solved for; a spectrum's largest range.
};

/// Answers the case's solve-for, on the side where the life is at least target-cycles. Throws
/// InputError, with the lives that can be had, if no value gives it.
Solution solve_inverse(const LifeProblem& problem, KModel model, const Inverse& question);

}  // namespace weldcrack::assessment

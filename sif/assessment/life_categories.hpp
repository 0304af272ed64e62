#pragma once

#include "sif/assessment/life_problem.hpp"

namespace weldcrack::assessment {

/// For the life in the problem's result, under its loading times `stress_scale`.
std::optional<Categories> categories_of(const LifeProblem& problem, double stress_scale);

}  // namespace weldcrack::assessment

#pragma once

#include "sif/assessment/life.hpp"

namespace weldcrack::assessment {

/// Fills in what the request's basis sets and the request leaves open, and lists it in the result.
void apply_basis(LifeRequest& request, LifeResult& result);

/// The JCSS code's mean a/c of a flaw at a toe.
constexpr double mean_toe_aspect = 0.62;

}  // namespace weldcrack::assessment

#pragma once

#include "sif/assessment/life.hpp"

namespace weldcrack::assessment {

/// Fills in what the request's basis sets and the request leaves open, and lists it in the result.
void apply_basis(LifeRequest& request, LifeResult& result);

inline life::NamedLaw law_of_basis(Basis basis) {
  return basis == Basis::design ? life::NamedLaw::basis_design : life::NamedLaw::jcss_mean;
}

/// The JCSS code's mean depth and a/c of a flaw at a toe.
constexpr double mean_toe_flaw_mm = 0.15;
constexpr double mean_toe_aspect = 0.62;

}  // namespace weldcrack::assessment

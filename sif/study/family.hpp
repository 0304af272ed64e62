#pragma once

#include "sif/study/study.hpp"

/// Whether a site belongs to the family of joints that the study's formula was fitted to.
namespace weldcrack::assessment {

/// The site's values of the formula's variables, but for a/w′. Throws InputError, naming the key,
/// if it is of another family or outside the ranges.
std::vector<double> place_in_family(const Study& study, const Site& site);

/// A formula is for one choice of supports and path. The sites that make another take the solved K
/// instead, so that the worst still leads. Throws as above if that leaves the formula no site.
void solve_outside_family(Study& study);

}  // namespace weldcrack::assessment

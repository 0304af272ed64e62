#pragma once

#include "sif/assessment/assess.hpp"
#include "sif/study/grow.hpp"
#include "sif/study/worst.hpp"

/// The verdict and the life of a study, and their parts. The other questions build on them.
namespace weldcrack::assessment {

AssessResult verdict_of(const Study& study);
LifeResult life_of(const Study& asked, bool with_sn_line = false);

/// The least life among the sites that decide.
double shortest_life(const Study& study);

/// The study with its unknown, or another, at this value. A stress range is the loading's largest.
Study with_value(Study study, Unknown unknown, double value);

/// The value of the study's unknown, on the side where the life is at least target-cycles. Throws
/// InputError, with the lives that can be had, if no value gives it.
double solve_inverse(const Study& study, Inverse question, Messages& notes);

/// Warns of a life that may be far too long, or that rests on one doubtful input.
void add_doubts(const Study& study, const Site& site, Outcome& outcome);

/// Where a life lies among the codes' details for steel. Unset if the crack does not fail.
std::optional<Categories> categories_of(const Study& study, const Site& site,
                                        const CrackLife& life);

}  // namespace weldcrack::assessment

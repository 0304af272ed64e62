#pragma once

#include "apps/input/case.hpp"

namespace weldcrack::apps {

/// The key `random`. Between semicolons, each item is one of
///
///     KEY=FAMILY(MEAN,COV)    KEY=FAMILY(MEAN,sd=DEVIATION)    KEY=uniform(LOW to HIGH)
///
/// With cov= or sd= alone, the mean is the key's value in the case.
std::vector<assessment::RandomVariable> read_random(Case& input);

}  // namespace weldcrack::apps

#pragma once

#include "apps/input/case.hpp"

namespace weldcrack::apps {

/// The key `random`. Between semicolons, each item is one of
///
///     KEY=FAMILY(MEAN,COV)    KEY=FAMILY(MEAN,sd=DEVIATION)    KEY=uniform(LOW to HIGH)
///
/// With cov= or sd= alone, the mean is the key's value in the case.
std::vector<assessment::RandomVariable> read_random(Case& input);

/// The text of that key, with each mean, deviation and end as with_own_unit() writes it.
std::string random_with_units(const std::string& text, const Units& units);

}  // namespace weldcrack::apps

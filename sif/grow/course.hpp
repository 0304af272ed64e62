#pragma once

#include "sif/grow/grow.hpp"

namespace weldcrack::assessment {

/// Follows one crack through its stages: buried, at the surface, and then through the wall or the
/// girder. Each stage starts with what the last one left, and judge() ends it.
Outcome follow_course(const Site& site, const Conditions& conditions);

}  // namespace weldcrack::assessment
